#include "ui/export/pdf_report.h"

#include "core/analysis/blocks.h"
#include "core/analysis/structure.h"
#include "core/model/register.h"
#include "core/objective/catalogue.h"
#include "ui/export/answer.h"
#include "ui/export/register_wording.h"
#include "ui/export/report_summary.h"
#include "ui/export/shown_scores.h"
#include "ui/export/tables.h"
#include "ui/rendering/gantt_painter.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"

#include <QPdfWriter>

namespace daha {
namespace {

constexpr std::size_t mostListed = 500;
constexpr double keySize = 11;
constexpr int linesOnAPage = 46;

/// On one page if the names can be read there, and otherwise in tiles. Tiles without a mark are left out, and in a
/// huge matrix so are all that lie off the diagonal.
void addMatrix(ReportPages& pages, const QString& caption, const MatrixScene& scene)
{
    constexpr double readableCell = 10.5;
    constexpr double roomiestCell = 30;
    constexpr double numbersHeight = 36;
    constexpr std::size_t mostTiles = 40;
    const Legend legend = Legend::of(scene, Theme::light(), keySize);
    const QSizeF room = pages.roomBeside(legend);
    const double cell =
        std::clamp(std::floor(2 * (room.height() - numbersHeight) / scene.size()) / 2, readableCell, roomiestCell);
    const int side = std::min(scene.size(), static_cast<int>((room.height() - numbersHeight) / cell));
    MatrixGeometry geometry = MatrixGeometry::of(scene, cell, widestName(scene), room.width() - side * cell);
    geometry.viewport = {geometry.namesWidth + side * cell, geometry.headerHeight + side * cell};

    std::set<std::pair<int, int>> tiles;
    for (int row = 0; row < scene.size(); ++row) {
        tiles.emplace(row / side, row / side);
        for (const MatrixScene::Mark& mark : scene.marksIn(row, {0, scene.size() - 1}))
            tiles.emplace(row / side, mark.column / side);
    }
    const bool isDiagonalOnly = tiles.size() > mostTiles;
    std::erase_if(tiles, [&](const std::pair<int, int>& tile) { return isDiagonalOnly && tile.first != tile.second; });
    const auto stretchOf = [&](int tile) {
        return QString("%1–%2")
            .arg(scene.lines[tile * side].number)
            .arg(scene.lines[std::min((tile + 1) * side, scene.size()) - 1].number);
    };
    for (const auto& [down, across] : tiles) {
        geometry.scroll = QPointF(across, down) * side * cell;
        const QString part =
            (isDiagonalOnly ? Ui::tr("%1: rows %2, columns %3 only") : Ui::tr("%1: rows %2, columns %3"))
                .arg(caption, stretchOf(down), stretchOf(across));
        pages.addDrawing(tiles.size() == 1 ? caption : part, legend, [&](QPainter& painter) {
            painter.setClipRect(QRectF({0, 0}, geometry.viewport), Qt::IntersectClip);
            paintMatrix(painter, scene, geometry, Theme::light());
        });
    }
}

void addMatrices(ReportPages& pages, const Project& project, ViewOptions options)
{
    if (project.matrix().markCount() == 0)
        return;
    // Folding hides the order, so a few tiles are better where the order is what matters.
    constexpr int mostTiled = 3 * linesOnAPage;
    const int mostUnfolded = countAssumptions(project, loadedOrder(project)) > 0 ? mostTiled : linesOnAPage;
    if (!options.outline && project.size() > mostUnfolded && !project.groups.empty()) {
        options.outline = true;
        options.folded = foldedToFit(Outline(project), linesOnAPage);
    }
    const bool hasChanged = loadedOrder(project) != project.order;
    addMatrix(pages, hasChanged ? Ui::tr("Who needs what: the new order") : Ui::tr("Who needs what"),
              {project, project.order, options});
    if (hasChanged && countAssumptions(project, loadedOrder(project)) > 0)
        addMatrix(pages, Ui::tr("Who needs what: before"), {project, loadedOrder(project), options});
}

void addGantt(ReportPages& pages, Gantt gantt, const Simulation* rework)
{
    constexpr int mostLines = 1500;
    constexpr double rowHeight = 16;
    if (rework)
        gantt.addRework(*rework);
    gantt.fold(foldedToFit(gantt.outline, mostLines));
    const Legend legend = ganttLegend(gantt, Theme::light(), keySize);
    const QSizeF room = pages.roomBeside(legend);
    const auto perPage = static_cast<int>((room.height() - GanttGeometry::axisHeight) / rowHeight);
    GanttGeometry geometry =
        GanttGeometry::fitting(gantt, {room.width(), GanttGeometry::axisHeight + perPage * rowHeight}, rowHeight);
    const int count = (countOf(gantt.lines) + perPage - 1) / perPage;
    for (int page = 0; page < count; ++page) {
        geometry.scroll.setY(page * perPage * rowHeight);
        pages.addDrawing(count == 1 ? Ui::tr("Schedule") : Ui::tr("Schedule, part %1 of %2").arg(page + 1).arg(count),
                         legend, [&](QPainter& painter) { paintGantt(painter, gantt, geometry, Theme::light()); });
    }
}

QString milestonesSection(const Project& project, const ReportFacts& facts)
{
    std::vector<QStringList> rows;
    for (const auto& [activity, forecast] : facts.risk&& facts.risk->hasSpread()
                                                ? facts.risk->present.milestones
                                                : std::vector<std::pair<Index, Forecast>>()) {
        if (rows.size() < mostListed)
            rows.push_back({oneLine(project.nameOf(activity)), displayPoint(forecast.p50), displayPoint(forecast.p80)});
    }
    return rows.empty()
               ? QString()
               : htmlTag("h2", Ui::tr("Milestones"))
                     + htmlTable({Ui::tr("Milestone"), Ui::tr("At least 5 in 10 by"), Ui::tr("At least 8 in 10 by")},
                                 rows);
}

QString blocksSection(const Project& project)
{
    const std::vector<int> positions = positionsOf(project.order);
    std::vector<QStringList> rows;
    for (const Order& block : coupledBlocks(couplingGraph(project), project.order)) {
        QStringList names;
        for (const Index activity : std::span(block).first(std::min(block.size(), mostListed)))
            names << oneLine(project.nameOf(activity));
        rows.push_back({displayNumber(countOf(block)), toQt(describePositions(block, positions)),
                        names.join("; ") + (block.size() > mostListed ? "; …" : "")});
    }
    return rows.empty()
               ? QString()
               : htmlTag("h2", Ui::tr("Coupled blocks"))
                     + htmlTable({Ui::tr("Size"), Ui::tr("Positions"), Ui::tr("Activities that all need each other")},
                                 rows);
}

/// A column that no row has anything for is left out.
QString registerSection(const Project& project, const ReportFacts& facts)
{
    constexpr int longestWords = 300;
    const std::vector<RegisterEntry>& entries = facts.assumptions;
    if (entries.empty())
        return {};
    const bool hasCosts = facts.risk && facts.risk->present.cost.greatest > 0;
    const bool isWeighted =
        std::ranges::any_of(entries, [](const RegisterEntry& entry) { return entry.mark.weight != 1; });
    QStringList headings{Ui::tr("Activity"),     Ui::tr("Assumes the result of"),
                         Ui::tr("What passes"),  Ui::tr("Value assumed"),
                         Ui::tr("Owner"),        Ui::tr("State"),
                         Ui::tr("Weight"),       Ui::tr("Needed"),
                         Ui::tr("Known"),        Ui::tr("Days at stake"),
                         Ui::tr("Cost at stake")};
    std::vector<QStringList> rows;
    for (const auto& [mark, needed, known, stake] : std::span(entries).first(std::min(entries.size(), mostListed))) {
        rows.push_back({oneLine(project.nameOf(mark.consumer)), oneLine(project.nameOf(mark.supplier)),
                        shortened(mark.words->subject, longestWords), shortened(mark.words->value, longestWords),
                        shortened(ownerOf(project, mark), longestWords), displayState(mark.state),
                        isWeighted ? displayNumber(mark.weight) : QString(), displayWhen(needed), displayWhen(known),
                        stake ? displayTenths(stake->duration) : QString(),
                        stake && hasCosts ? displayCost(stake->cost, project.currency) : QString()});
    }
    for (int column = countOf(headings) - 1; column >= 0; --column) {
        if (std::ranges::any_of(rows, [&](const QStringList& row) { return !row[column].isEmpty(); }))
            continue;
        headings.removeAt(column);
        for (QStringList& row : rows)
            row.removeAt(column);
    }
    QStringList sentences{describeStates(entries)};
    if (entries.front().stake)
        sentences << Ui::tr("What is at stake is what each adds to the mean finish and cost until it is confirmed.")
                  << facts.stakesCaveat;
    if (entries.size() > mostListed)
        sentences
            << Ui::tr("These are the first %1. Export the register for all of them.").arg(displayNumber(mostListed));
    return htmlTag("h2", Ui::tr("Register of assumptions")) + htmlTag("p", sentences.join(u' ').simplified())
           + htmlTable(headings, rows);
}

QString scoresSection(const Project& project)
{
    if (!project.matrix().canListEveryMark())
        return {};
    const std::vector<double> before = ShownScores::of(project, loadedOrder(project)).values;
    const ShownScores present = ShownScores::of(project, project.order);
    const std::vector<double>& after = present.values;
    const bool compares =
        loadedOrder(project) != project.order && scoresShowGain(project, loadedOrder(project), project.order);
    std::vector<QStringList> rows;
    for (std::size_t i = 0; i < measures().size(); ++i) {
        const QStringList values = compares ? QStringList{displayNumber(before[i]), displayNumber(after[i]),
                                                          displayChange(before[i], after[i])}
                                            : QStringList{displayNumber(after[i])};
        rows.push_back(QStringList{toQt(measures()[i].label)} + values + QStringList{toQt(measures()[i].help)});
    }
    const QStringList headings =
        compares ? QStringList{Ui::tr("Before"), Ui::tr("After"), Ui::tr("Change")} : QStringList{Ui::tr("Score")};
    return htmlTag("h2", Ui::tr("Scores of the matrix (lower is better)"))
           + htmlTable(QStringList{Ui::tr("Measure")} + headings + QStringList{Ui::tr("What it measures")}, rows)
           + htmlTag("p", present.note());
}

} // namespace

std::string pdfReport(const Project& project, const ViewOptions& options, const Finishes* finishes,
                      const std::stop_token& stop)
{
    const ReportFacts facts = ReportFacts::of(project, finishes, stop);
    return written([&](QIODevice& device) {
        QPdfWriter writer(&device);
        writer.setTitle(oneLine(project.title));
        writer.setCreator("DaHA Sequencer");
        writer.setResolution(96);
        writer.setPageLayout(
            {QPageSize(QPageSize::A4), QPageLayout::Landscape, {12, 12, 12, 10}, QPageLayout::Millimeter});
        ReportPages pages(writer, stop);
        addSummaryPage(pages, project, facts);
        addMatrices(pages, project, options);
        if (facts.gantt)
            addGantt(pages, *facts.gantt, options.rework && facts.risk ? &facts.risk->present : nullptr);
        if (const Legend none(Theme::light(), keySize); facts.risk && !facts.risk->present.drivers.empty())
            pages.addDrawing(Ui::tr("What drives the date"), none, [&](QPainter& painter) {
                paintTornado(painter, {{0, 0}, pages.roomBeside(none)}, project, facts.risk->present, Theme::light());
            });
        pages.addText(milestonesSection(project, facts) + registerSection(project, facts) + blocksSection(project)
                      + scoresSection(project));
    });
}

} // namespace daha
