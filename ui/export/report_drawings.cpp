#include "ui/export/report_drawings.h"

#include "ui/rendering/gantt_painter.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double keySize = 11;
constexpr int linesOnAPage = 46;
constexpr int mostNamedOnAPage = 66;

/// On one page if the names can be read there, and otherwise in tiles. Tiles without a mark are left out, and in a
/// huge matrix so are all that lie off the diagonal.
void addTiles(ReportPages& pages, const QString& caption, const MatrixScene& scene)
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
        return QString("%1–%2").arg(tile * side + 1).arg(std::min((tile + 1) * side, scene.size()));
    };
    for (const auto& [down, across] : tiles) {
        geometry.scroll = QPointF(across, down) * side * cell;
        const QString part =
            (isDiagonalOnly ? Ui::tr("%1: places %2 down, %3 across only") : Ui::tr("%1: places %2 down, %3 across"))
                .arg(caption, stretchOf(down), stretchOf(across));
        pages.addDrawing(tiles.size() == 1 ? caption : part, legend, [&](QPainter& painter) {
            painter.setClipRect(QRectF({0, 0}, geometry.viewport), Qt::IntersectClip);
            paintMatrix(painter, scene, geometry, Theme::light());
        });
    }
}

/// The whole of it on one page, without names if they would be too small to read.
void addWhole(ReportPages& pages, const QString& caption, const MatrixScene& scene)
{
    constexpr double numbersHeight = 30;
    constexpr double roomiestCell = 30;
    const Legend legend = Legend::of(scene, Theme::light(), keySize);
    const QSizeF room = pages.roomBeside(legend);
    const double cell = std::min(roomiestCell, (room.height() - numbersHeight) / scene.size());
    const auto geometry = MatrixGeometry::of(scene, cell, widestName(scene), room.width() - scene.size() * cell);
    const Picture matrix{geometry.wholeSize(),
                         [&](QPainter& painter) { paintMatrix(painter, scene, geometry, Theme::light()); }};
    if (geometry.showsNames())
        pages.addDrawing(caption, legend, matrix.paint);
    else // as shapes, so many marks would make a huge file
        pages.addDrawing(Ui::tr("%1 (the full report has the names)").arg(caption), legend,
                         [&](QPainter& painter) { painter.drawImage(QRectF({}, matrix.size), toImage(matrix)); });
}

} // namespace

void addMatrices(ReportPages& pages, const Project& project, ViewOptions options, ReportLength length)
{
    if (project.matrix().markCount() == 0)
        return;
    options.focus.clear();
    options.byTeam = false;
    options.foldBy.reset();
    options.findings = {};
    options.columnNames = false;
    options.keepsPlanNumbers = true;
    // Folding hides the order, so the whole matrix is better where the order is what matters.
    constexpr int mostTiled = 3 * linesOnAPage;
    const bool isFull = length == ReportLength::Full;
    const bool hadAssumptions = countAssumptions(project, loadedOrder(project)) > 0;
    const int mostUnfolded = hadAssumptions ? mostTiled : isFull ? linesOnAPage : mostNamedOnAPage;
    if ((options.outline ? !isFull : project.size() > mostUnfolded) && !project.groups.empty()) {
        options.outline = true;
        options.folded = foldedToFit(Outline(project), linesOnAPage);
    }
    const bool hasChanged = loadedOrder(project) != project.order;
    (isFull ? addTiles : addWhole)(pages,
                                   hasChanged ? Ui::tr("Who needs what: the new order") : Ui::tr("Who needs what"),
                                   {project, project.order, options});
    if (isFull && hasChanged && hadAssumptions)
        addTiles(pages, Ui::tr("Who needs what: before"), {project, loadedOrder(project), options});
}

void addGantt(ReportPages& pages, Gantt gantt, ReportLength length)
{
    constexpr int mostLines = 1500;
    constexpr double usualRow = 16;
    constexpr double tightestRow = 11;
    const bool isFull = length == ReportLength::Full;
    const Legend legend = ganttLegend(gantt, Theme::light(), keySize);
    const QSizeF room = pages.roomBeside(legend);
    const double height = room.height() - GanttGeometry::axisHeight;
    const auto mostOnOnePage = static_cast<int>(height / tightestRow);
    gantt.fold(foldedToFit(gantt.outline, isFull ? mostLines : mostOnOnePage));
    const bool hasCriticalWork = std::ranges::any_of(gantt.schedule.activities, &ScheduledTask::critical);
    if (!isFull && countOf(gantt.lines) > mostOnOnePage && hasCriticalWork) {
        gantt.options = {.inOrderOfWork = true, .criticalOnly = true};
        gantt.fold({});
    }
    const int lines = std::max(1, countOf(gantt.lines));
    const double rowHeight = isFull ? usualRow : std::clamp(height / lines, tightestRow, usualRow);
    const auto perPage = static_cast<int>(height / rowHeight + 1e-6);
    GanttGeometry geometry =
        GanttGeometry::fitting(gantt, {room.width(), GanttGeometry::axisHeight + perPage * rowHeight}, rowHeight);
    const int count = (lines + perPage - 1) / perPage;
    const QString title = gantt.options.criticalOnly ? Ui::tr("Schedule: the critical path") : Ui::tr("Schedule");
    for (int page = 0; page < (isFull ? count : 1); ++page) {
        geometry.scroll.setY(page * perPage * rowHeight);
        const QString caption = count == 1 ? title
                                : isFull   ? Ui::tr("%1, part %2 of %3").arg(title).arg(page + 1).arg(count)
                                           : Ui::plural("%1, its first %n tasks (the full report has all)",
                                                        "%1, its first task (the full report has all)", perPage)
                                               .arg(title);
        pages.addDrawing(caption, legend,
                         [&](QPainter& painter) { paintGantt(painter, gantt, geometry, Theme::light()); });
    }
}

} // namespace daha
