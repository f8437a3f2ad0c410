#pragma once

#include "ui/document/worker.h"
#include "ui/export/exports.h"

#include <QStackedWidget>

class QLabel;
class QPlainTextEdit;
class QTableWidget;

namespace daha {

/// The picture, or the first rows or lines, of a file that is yet to be written. It is made in the background.
class ExportPreview : public QStackedWidget
{
    Q_OBJECT

public:
    ExportPreview();
    ~ExportPreview() override;

    void preview(const ExportFormat& format, const FileOptions& options);
    [[nodiscard]] bool isWorking() const { return m_worker->isRunning(); }

signals:
    /// Such as the size in pixels.
    void described(const QString& facts);

private:
    struct Sample;

    static Sample sampleOf(const ExportFormat& format, const FileOptions& options, const std::stop_token& stop);
    void display(const Sample& sample);

    QImage m_image;
    QLabel* m_message;
    QWidget* m_picture;
    QTableWidget* m_table;
    QPlainTextEdit* m_text;
    std::unique_ptr<Worker> m_worker = std::make_unique<Worker>();
};

} // namespace daha
