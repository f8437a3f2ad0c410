#pragma once

#include "ui/rendering/gantt.h"
#include "ui/rendering/picture.h"

namespace daha {

/// Where everything of a Gantt chart lies in a viewport. The names and the axis stay put as the bars scroll.
struct GanttGeometry {
    static constexpr double axisHeight = 24;
    static constexpr double padding = 16; ///< Before the first bar and after the last.

    QSizeF viewport;
    double rowHeight = 20;
    double namesWidth = 0;
    double datesWidth = 0; ///< Of each of the two columns of dates; 0 where there is no room for them.
    double firstDay = 0;
    double perDay = 1;
    QPointF scroll{};

    /// With the whole span in view.
    static GanttGeometry fitting(const Gantt& gantt, QSizeF viewport, double rowHeight = 20);

    [[nodiscard]] double barsLeft() const { return namesWidth + 2 * datesWidth; }
    [[nodiscard]] double x(double day) const { return barsLeft() + padding + (day - firstDay) * perDay - scroll.x(); }
    [[nodiscard]] double dayAt(double place) const
    {
        return firstDay + (place + scroll.x() - barsLeft() - padding) / perDay;
    }
    [[nodiscard]] double top(int line) const { return axisHeight + line * rowHeight - scroll.y(); }
    [[nodiscard]] int lineAt(double y) const;
    [[nodiscard]] QRectF handleRect(int line, int level) const;
};

void paintGantt(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, const Theme& theme);
/// How much of a resource is in use, under a chart of the same geometry.
void paintLoad(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, int resource, const Theme& theme);
/// Explains only what the chart shows.
Legend ganttLegend(const Gantt& gantt, const Theme& theme, double textSize);

Picture ganttPicture(const Project& project, const ViewOptions& options);
/// At 16:9, folded further if that lets the names be read.
Picture ganttSlide(const Project& project, const ViewOptions& options);

} // namespace daha
