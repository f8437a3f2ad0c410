#include "ui/export/pdf_report.h"

#include "core/analysis/blocks.h"
#include "core/analysis/loops.h"
#include "core/objective/catalogue.h"
#include "core/search/parameters.h"
#include "ui/export/tables.h"
#include "ui/rendering/matrix_geometry.h"
#include "ui/rendering/picture.h"
#include "ui/rendering/wording.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace daha {
namespace {

constexpr std::size_t mostListed = 500;

QString tag(const QString& name, const QString& text)
{
    return QString("<%1>%2</%1>").arg(name, text.toHtmlEscaped());
}

QString table(const QStringList& headings, const std::vector<QStringList>& rows)
{
    QString html = "<table width='100%' cellspacing='0' cellpadding='4' border='1' style='border-collapse: collapse; "
                   "border-color: #ccc'><thead><tr bgcolor='#eef1f4'>";
    for (const QString& heading : headings)
        html += "<th align='left'>" + heading.toHtmlEscaped() + "</th>";
    html += "</tr></thead>";
    for (const QStringList& row : rows) {
        html += "<tr>";
        for (const QString& cell : row)
            html += tag("td", cell);
        html += "</tr>";
    }
    return html + "</table>";
}

QString measuresSection(const Project& project, const Graph& graph)
{
    const SearchParameters goal = SearchParameters::from(project.searchSettings);
    const std::vector<double> before = scoreAll(graph, loadedOrder(project), goal.objective, goal.weights);
    const std::vector<double> after = scoreAll(graph, project.order, goal.objective, goal.weights);
    std::vector<QStringList> rows;
    rows.reserve(measures().size());
    for (std::size_t i = 0; i < measures().size(); ++i)
        rows.push_back({toQt(measures()[i].label), displayNumber(before[i]), displayNumber(after[i]),
                        displayChange(before[i], after[i]), toQt(measures()[i].help)});
    return tag("h1", oneLine(project.title)) + tag("p", displaySize(project))
           + tag("h2", Ui::tr("Measures (lower is better)"))
           + table({Ui::tr("Measure"), Ui::tr("Before"), Ui::tr("After"), Ui::tr("Change"),
                    Ui::tr("What lowering it does")},
                   rows);
}

QString blocksSection(const Project& project)
{
    const std::vector<int> positions = positionsOf(project.order);
    std::vector<QStringList> rows;
    for (const Order& block : coupledBlocks(untornGraph(project), project.order)) {
        QStringList names;
        for (const Index activity : std::span(block).first(std::min(block.size(), mostListed)))
            names << oneLine(project.nameOf(activity));
        rows.push_back({displayNumber(countOf(block)), toQt(describePositions(block, positions)),
                        names.join("; ") + (block.size() > mostListed ? "; …" : "")});
    }
    return tag("h2", Ui::tr("Coupled blocks"))
           + (rows.empty()
                  ? tag("p", Ui::tr("The plan has no loops."))
                  : table({Ui::tr("Size"), Ui::tr("Positions"), Ui::tr("Activities that all need each other")}, rows));
}

QString assumptionsSection(const Project& project, const Graph& graph)
{
    const std::vector<Arc> marks = assumptionsOf(graph, project.order);
    std::vector<QStringList> rows;
    LoopFinder loops(graph, mostListed);
    for (const Arc& mark : std::span(marks).first(std::min(marks.size(), mostListed))) {
        rows.push_back({oneLine(project.nameOf(mark.consumer)), oneLine(project.nameOf(mark.supplier)),
                        displayNumber(mark.weight),
                        oneLine(loops.describe(project, mark.consumer, mark.supplier)).left(1500)});
    }
    QString html = tag("h2", Ui::tr("Assumptions to make"));
    if (marks.size() > mostListed)
        html += tag("p", Ui::tr("These are the first %1 of %2. Export the list of assumptions for all of them.")
                             .arg(displayNumber(mostListed), displayNumber(countOf(marks))));
    return html
           + (rows.empty()
                  ? tag("p", Ui::tr("None: every input arrives in time."))
                  : table({Ui::tr("Activity"), Ui::tr("Assumes the result of"), Ui::tr("Weight"), Ui::tr("Loop")},
                          rows));
}

class Pages
{
public:
    explicit Pages(QPdfWriter& writer) : m_writer(writer), m_painter(&writer), m_size(writer.width(), writer.height())
    {
    }

    void addText(const QString& html)
    {
        QTextDocument document;
        document.documentLayout()->setPaintDevice(&m_writer);
        document.setDefaultFont(drawingFont(12));
        document.setHtml(html);
        document.setPageSize(m_size);
        for (int page = 0; page < document.pageCount(); ++page) {
            turn();
            QAbstractTextDocumentLayout::PaintContext context;
            context.palette.setColor(QPalette::Text, Theme::light().ink);
            context.clip = QRectF({0, page * m_size.height()}, m_size);
            m_painter.translate(-context.clip.topLeft());
            m_painter.setClipRect(context.clip);
            document.documentLayout()->draw(&m_painter, context);
        }
    }

    void addPicture(const QString& caption, const Picture& picture)
    {
        constexpr double captionHeight = 24;
        turn();
        m_painter.setPen(Theme::light().ink);
        m_painter.setFont(drawingFont(18, true));
        m_painter.drawText(QRectF(0, 0, m_size.width(), captionHeight), caption);
        m_painter.translate(0, captionHeight);
        const double scale = std::min(
            {1.0, m_size.width() / picture.size.width(), (m_size.height() - captionHeight) / picture.size.height()});
        m_painter.scale(scale, scale);
        picture.paint(m_painter);
    }

private:
    void turn()
    {
        if (std::exchange(m_started, true))
            m_writer.newPage();
        m_painter.resetTransform();
        m_painter.setClipping(false);
    }

    QPdfWriter& m_writer;
    QPainter m_painter;
    QSizeF m_size;
    bool m_started = false;
};

} // namespace

std::string pdfReport(const Project& project, ViewOptions options)
{
    const Graph graph(project.size(), project.dependencies);
    return written([&](QIODevice& device) {
        QPdfWriter writer(&device);
        writer.setTitle(oneLine(project.title));
        writer.setCreator("DaHA Sequencer");
        writer.setResolution(96);
        writer.setPageLayout(
            {QPageSize(QPageSize::A4), QPageLayout::Landscape, {12, 12, 12, 12}, QPageLayout::Millimeter});
        Pages pages(writer);
        pages.addText(measuresSection(project, graph));
        pages.addPicture(Ui::tr("Before"), matrixPicture(project, loadedOrder(project), options, true));
        pages.addPicture(Ui::tr("After"), matrixPicture(project, project.order, options, true));
        pages.addText(blocksSection(project) + assumptionsSection(project, graph));
    });
}

} // namespace daha
