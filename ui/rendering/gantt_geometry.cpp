#include "ui/rendering/gantt_geometry.h"

#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double indentPerLevel = 11;
constexpr double widthPerLetter = 0.58 * GanttGeometry::nameSize;

double widthOf(const Gantt& gantt, GanttColumn column)
{
    constexpr double dateWidth = 80;
    constexpr double figureWidth = 48;
    constexpr double widestId = 120;
    if (column == GanttColumn::Id) {
        const auto length = [](const Activity& activity) { return activity.id.size(); };
        const std::size_t longest = length(std::ranges::max(gantt.project.activities, {}, length));
        return std::clamp(widthPerLetter * static_cast<double>(longest + 2), 2 * GanttGeometry::handleWidth, widestId);
    }
    return gantt.isDated() && (column == GanttColumn::Start || column == GanttColumn::Finish) ? dateWidth : figureWidth;
}

bool tellsAnything(const Gantt& gantt, GanttColumn column)
{
    const auto hasOwnId = [&](int row) {
        const std::string& id = gantt.outline.taskAt(gantt.project, row).id;
        return !id.empty() && id != std::to_string(row + 1);
    };
    if (column == GanttColumn::Id)
        return std::ranges::any_of(gantt.lines, hasOwnId);
    if (column == GanttColumn::Done)
        return std::ranges::any_of(gantt.project.activities, &Activity::hasProgress);
    return column == GanttColumn::Slack || gantt.isDated();
}

std::set<GanttColumn> columnsWithin(const Gantt& gantt, double room)
{
    std::set<GanttColumn> columns;
    for (const GanttColumn column :
         {GanttColumn::Finish, GanttColumn::Slack, GanttColumn::Start, GanttColumn::Id, GanttColumn::Done}) {
        if (tellsAnything(gantt, column) && widthOf(gantt, column) <= room) {
            room -= widthOf(gantt, column);
            columns.insert(column);
        }
    }
    return columns;
}

} // namespace

GanttGeometry GanttGeometry::fitting(const Gantt& gantt, QSizeF viewport, double rowHeight)
{
    constexpr double namesShare = 0.34;
    constexpr double leastBarsShare = 0.36;
    constexpr double leastBarsWidth = 270;
    GanttGeometry geometry{viewport, rowHeight};
    if (rowHeight >= smallestRowWithNames) {
        double widest = 70;
        for (const int row : gantt.lines)
            widest = std::max(widest, indentPerLevel * gantt.levelOf(row)
                                          + widthPerLetter * static_cast<double>(gantt.labelOf(row).size())
                                                * (gantt.outline[row].isGroup() ? 1.15 : 1));
        geometry.numbersWidth = widthPerLetter * static_cast<double>(std::to_string(gantt.outline.size()).size()) + 4;
        geometry.namesWidth =
            std::min(geometry.numbersWidth + widest + 2.5 * handleWidth, namesShare * viewport.width());
        const double room =
            viewport.width() - geometry.namesWidth - std::max(leastBarsWidth, leastBarsShare * viewport.width());
        for (const GanttColumn column : gantt.options.columns ? *gantt.options.columns : columnsWithin(gantt, room))
            geometry.columnsWidth += geometry.columns.emplace_back(Column{column, widthOf(gantt, column)}).width;
    }
    geometry.firstDay = gantt.first;
    geometry.perDay = std::max(viewport.width() - geometry.barsLeft() - 2 * padding, 10.0) / (gantt.last - gantt.first);
    return geometry;
}

int GanttGeometry::lineAt(double y) const
{
    return static_cast<int>(std::floor((y - axisHeight + scroll.y()) / rowHeight));
}

QRectF GanttGeometry::handleRect(int line, int level) const
{
    return {numbersWidth + std::min(level * indentPerLevel, namesWidth / 4), top(line), handleWidth, rowHeight};
}

QString titleOf(GanttColumn column)
{
    return QStringList{Ui::tr("Id"), Ui::tr("Start"), Ui::tr("Finish"), Ui::tr("Slack"),
                       Ui::tr("Done")}[static_cast<int>(column)];
}

} // namespace daha
