#pragma once

#include "ui/document/worker.h"
#include "ui/export/exports.h"

#include <QMessageBox>

class QLabel;

namespace daha {

/// Dialogs and labels that show any text as it is, never as markup.
void showError(QWidget* parent, const QString& message);
QMessageBox::StandardButton ask(QWidget* parent, const QString& question, const QString& detail,
                                QMessageBox::StandardButtons buttons,
                                const std::map<QMessageBox::StandardButton, QString>& labels = {});
QLabel* plainLabel(const QString& text = {});
QLabel* headingLabel(const QString& text = {});
QString bulleted(const std::vector<std::string>& lines);

/// Runs `action`, and shows the Error that it throws, if any. Returns whether it went through.
bool attempt(QWidget* parent, const std::function<void()>& action);

/// Runs `work` off the interface thread and waits for it, behind a progress dialog if it takes a while.
/// Returns false if the user cancelled or it failed, which is then shown.
bool runWithProgress(QWidget* parent, const QString& label, const std::function<void(const Worker::Channel&)>& work);

/// The folder that the last file dialog ended in.
QString lastFolder();
QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter);

/// Asks for a file name and one of `formats`; the answer ends in that format's suffix. Empty if cancelled.
QString askFileToWrite(QWidget* parent, const QString& title, const QString& baseName, const ExportFormats& formats);

/// Asks for a file and writes it on the interface thread, as charts need.
void exportSmall(QWidget* parent, const QString& baseName, const ExportFormats& formats);

} // namespace daha
