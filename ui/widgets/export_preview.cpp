#include "ui/widgets/export_preview.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/prompts.h"

#include <QApplication>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QPlainTextEdit>
#include <QTableWidget>

#include <algorithm>

namespace daha {
namespace {

constexpr int sampledRows = 40;
constexpr int sampledColumns = 60;
constexpr std::size_t sampledBytes = 6000;
constexpr double sampledSide = 1400;

Sheet cornerOf(Sheet sheet)
{
    sheet.rows = std::min(sheet.rows, sampledRows);
    sheet.columns = std::min(sheet.columns, sampledColumns);
    sheet.row = [row = std::move(sheet.row)](int number) {
        std::vector<SheetCell> cells = row(number);
        std::erase_if(cells, [](const SheetCell& cell) { return cell.column >= sampledColumns; });
        return cells;
    };
    return sheet;
}

QString shownInCell(const SheetCell& cell)
{
    constexpr int longestShown = 40;
    if (const auto* text = std::get_if<std::string>(&cell.value))
        return shortened(*text, longestShown);
    if (const auto* number = std::get_if<double>(&cell.value))
        return displayNumber(*number);
    if (const auto* date = std::get_if<Date>(&cell.value))
        return displayDate(*date);
    const auto* moment = std::get_if<Moment>(&cell.value);
    return moment ? displayDate(*moment) + u' ' + toQt(formatTimeOfDay(*moment)) : QString();
}

} // namespace

struct ExportPreview::Sample {
    QImage image;
    std::vector<std::vector<SheetCell>> rows;
    int columns = 0;
    QString text;
    QString facts;
};

ExportPreview::ExportPreview()
    : m_message(plainLabel()),
      m_picture(new Canvas(tr("Preview"),
                           [this](QPainter& painter, const QRectF& area, const Theme&) {
                               QRectF place({}, QSizeF(m_image.size()).scaled(area.size(), Qt::KeepAspectRatio));
                               place.moveCenter(area.center());
                               const QSize pixels = (place.size() * devicePixelRatioF()).toSize();
                               painter.drawImage(
                                   place, m_image.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
                           })),
      m_table(new QTableWidget), m_text(new QPlainTextEdit)
{
    m_message->setAlignment(Qt::AlignCenter);
    m_table->setAccessibleName(tr("Preview"));
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setTabKeyNavigation(false);
    m_table->horizontalHeader()->hide();
    m_table->horizontalHeader()->setMinimumSectionSize(fontMetrics().height());
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    m_text->setAccessibleName(tr("Preview"));
    m_text->setReadOnly(true);
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    for (QWidget* each : std::initializer_list<QWidget*>{m_message, m_picture, m_table, m_text})
        addWidget(each);
    connect(m_worker.get(), &Worker::failed, m_message, &QLabel::setText);
}

ExportPreview::~ExportPreview()
{
    m_worker.release()->abandonTo(*QApplication::instance()); // closing the dialog must not wait for a large picture
}

ExportPreview::Sample ExportPreview::sampleOf(const ExportFormat& format, const FileOptions& options,
                                              const std::stop_token& stop)
{
    const FileWording sameAsTheFile;
    Sample sample;
    if (format.picture) {
        const Picture picture = format.picture(stop);
        sample.image = toImage(
            picture,
            std::max(1, static_cast<int>(picture.size.scaled(sampledSide, sampledSide, Qt::KeepAspectRatio).width())));
        if (const QSize pixels = pixelSizeOf(picture, options.pixelWidth); format.ending == ".png")
            sample.facts = tr("%1 × %2 pixels.").arg(pixels.width()).arg(pixels.height());
    } else if (format.sheet) {
        const Sheet whole = format.sheet(stop);
        const Sheet corner = cornerOf(whole);
        sample.facts = tr("Rows: %1. Columns: %2.").arg(displayNumber(whole.rows), displayNumber(whole.columns));
        sample.columns = corner.columns;
        if (format.ending == ".csv")
            sample.text = toQt(toCsv(corner, options.separator));
        for (int row = 0; row < corner.rows && sample.text.isEmpty(); ++row)
            sample.rows.push_back(corner.row(row));
    } else {
        sample.text = toQt(format.bytes(stop).substr(0, sampledBytes));
    }
    sample.facts = (sample.facts + u' ' + format.notice).trimmed();
    return sample;
}

void ExportPreview::preview(const ExportFormat& format, const FileOptions& options)
{
    m_worker->cancel();
    m_message->setText(tr("Making the preview…"));
    setCurrentWidget(m_message);
    emit described({});
    if (format.needsInterfaceThread)
        attempt(this, [&] { display(sampleOf(format, options, {})); });
    else
        m_worker->start(
            [format, options](const Worker::Channel& channel) { return sampleOf(format, options, channel.stop()); },
            [this](const Sample& sample) { display(sample); });
}

void ExportPreview::display(const Sample& sample)
{
    m_image = sample.image;
    m_text->setPlainText(QString(sample.text).remove(QChar::ByteOrderMark));
    m_table->clear();
    m_table->setRowCount(countOf(sample.rows));
    m_table->setColumnCount(sample.columns);
    for (int row = 0; row < countOf(sample.rows); ++row) {
        for (const SheetCell& cell : sample.rows[row])
            m_table->setItem(row, cell.column, new QTableWidgetItem(shownInCell(cell)));
    }
    m_table->resizeColumnsToContents();
    setCurrentWidget(!m_image.isNull() ? m_picture : sample.rows.empty() ? static_cast<QWidget*>(m_text) : m_table);
    emit described(sample.facts);
}

} // namespace daha
