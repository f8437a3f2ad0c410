#include "ui/export/report_pages.h"

#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/missing_letters.h"

#include <QAbstractTextDocumentLayout>
#include <QTextDocument>

namespace daha {
namespace {

constexpr double captionHeight = 28;
constexpr double footerHeight = 16;
constexpr double gap = 6;

void layOut(QTextDocument& document, QPaintDevice& device, const QString& html, double textSize)
{
    document.documentLayout()->setPaintDevice(&device);
    document.setDefaultFont(drawingFont(textSize));
    document.setDefaultStyleSheet("h1 { margin-bottom: 2px } h3 { margin-top: 12px; margin-bottom: 2px } p, ul { "
                                  "margin-top: 2px; margin-bottom: 2px }");
    document.setIndentWidth(16);
    document.setHtml(html);
    MissingLetters::noteDrawn(html);
}

void paintPart(QPainter& painter, const QTextDocument& document, const QRectF& part)
{
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, Theme::light().ink);
    context.clip = part;
    painter.save();
    painter.translate(-part.topLeft());
    painter.setClipRect(part);
    document.documentLayout()->draw(&painter, context);
    painter.restore();
}

} // namespace

QString htmlTag(const QString& name, const QString& text)
{
    return text.isEmpty() && name != "td" ? QString() : QString("<%1>%2</%1>").arg(name, text.toHtmlEscaped());
}

QString htmlList(const QStringList& items)
{
    QString html;
    for (const QString& item : items)
        html += htmlTag("li", item);
    return html.isEmpty() ? html : "<ul>" + html + "</ul>";
}

QString htmlTable(const QStringList& headings, const std::vector<QStringList>& rows)
{
    QString html = "<table width='100%' cellspacing='0' cellpadding='4' border='1' style='border-collapse: collapse; "
                   "border-color: #ccc'><thead><tr bgcolor='#eef1f4'>";
    for (const QString& heading : headings)
        html += "<th align='left'>" + heading.toHtmlEscaped() + "</th>";
    html += "</tr></thead>";
    for (const QStringList& row : rows) {
        html += "<tr>";
        for (const QString& cell : row)
            html += htmlTag("td", cell);
        html += "</tr>";
    }
    return html + "</table>";
}

ReportPages::ReportPages(QPainter& painter, QSizeF size, std::function<void()> newPage, std::stop_token stop)
    : m_painter(painter), m_upright(painter.transform()), m_newPage(std::move(newPage)),
      m_size(size - QSizeF(0, footerHeight)), m_stop(std::move(stop))
{
}

QSizeF ReportPages::roomBeside(const Legend& legend) const
{
    return {m_size.width(), m_size.height() - captionHeight - gap - legend.heightFor(m_size.width())};
}

void ReportPages::addText(const QString& html)
{
    QTextDocument document;
    layOut(document, *m_painter.device(), html, 12);
    document.setPageSize(m_size);
    for (int page = 0; page < document.pageCount(); ++page) {
        turn();
        paintPart(m_painter, document, {{0, page * m_size.height()}, m_size});
    }
}

void ReportPages::addSpread(const QString& html, const std::function<void(QPainter&, const QRectF&)>& draw)
{
    constexpr int largestText = 14;
    constexpr int smallestText = 8;
    const double width = m_size.width() / 2;
    QTextDocument document;
    for (int size = largestText;
         size == largestText || (size >= smallestText && document.size().height() > m_size.height()); --size) {
        layOut(document, *m_painter.device(), html, size);
        document.setTextWidth(width - 2 * gap);
    }
    turn();
    paintPart(m_painter, document, {0, 0, width, m_size.height()});
    draw(m_painter, {width + gap, gap, width - gap, m_size.height() - 2 * gap});
}

void ReportPages::addDrawing(const QString& caption, const Legend& legend, const std::function<void(QPainter&)>& draw)
{
    turn();
    const QRectF room({0, captionHeight}, roomBeside(legend));
    m_painter.setPen(Theme::light().ink);
    paintFittedText(m_painter, {0, 0, m_size.width(), captionHeight - gap}, caption, 17, true);
    legend.paint(m_painter, room.translated(0, room.height() + gap));
    m_painter.setClipRect(room);
    m_painter.translate(room.topLeft());
    draw(m_painter);
}

void ReportPages::turn()
{
    if (m_stop.stop_requested())
        throw Cancelled();
    if (m_pages++ > 0)
        m_newPage();
    m_painter.setTransform(m_upright);
    m_painter.setClipping(false);
    m_painter.setPen(Theme::light().faintInk);
    m_painter.setFont(drawingFont(10));
    m_painter.drawText(QRectF(0, m_size.height(), m_size.width(), footerHeight), Qt::AlignRight | Qt::AlignBottom,
                       QString::number(m_pages));
}

} // namespace daha
