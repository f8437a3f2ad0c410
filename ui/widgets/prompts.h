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
void showList(QWidget* parent, const QString& title, const std::vector<std::string>& lines);
QLabel* plainLabel(const QString& text = {});
QLabel* headingLabel(const QString& text = {});
QString bulleted(const std::vector<std::string>& lines);

/// Runs `action`, and shows the Error that it throws, if any. Returns whether it went through.
bool attempt(QWidget* parent, const std::function<void()>& action);

/// Waits for the worker's job, behind a progress dialog if it takes a while, and shows its failure. A cancelled job is
/// left to wind down by itself, so that the window is free at once.
void awaitJob(QWidget* parent, const QString& label, std::unique_ptr<Worker> worker);

/// Runs `work`, which must own all that it reads, off the interface thread. Empty if it failed or was cancelled.
template <typename Work>
auto runWithProgress(QWidget* parent, const QString& label, Work work)
{
    std::optional<std::invoke_result_t<Work, const Worker::Channel&>> result;
    auto worker = std::make_unique<Worker>();
    worker->start(std::move(work), [&result](auto value) { result = std::move(value); });
    awaitJob(parent, label, std::move(worker));
    return result;
}

/// The folder that the last file dialog ended in.
QString lastFolder();
QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter);

/// Asks for a file name and one of `formats`; the answer ends in that format's suffix. Empty if cancelled.
QString askFileToWrite(QWidget* parent, const QString& title, const QString& baseName, const ExportFormats& formats);

} // namespace daha
