#pragma once

#include "ui/rendering/gantt.h"

#include <QRectF>

namespace daha {

/// Where everything of a Gantt chart lies in a viewport. The names and the axis stay put as the bars scroll.
struct GanttGeometry {
    static constexpr double axisHeight = 24;
    static constexpr double padding = 16; ///< Before the first bar and after the last.
    static constexpr double nameSize = 12;
    static constexpr double handleWidth = 16;
    static constexpr double smallestRowWithNames = 10;

    struct Column {
        GanttColumn kind;
        double width;
    };

    QSizeF viewport;
    double rowHeight = 20;
    double numbersWidth = 0;
    double namesWidth = 0; ///< With the numbers.
    std::vector<Column> columns{};
    double columnsWidth = 0;
    double firstDay = 0;
    double perDay = 1;
    QPointF scroll{};

    /// With the whole span in view.
    static GanttGeometry fitting(const Gantt& gantt, QSizeF viewport, double rowHeight = 20);

    [[nodiscard]] double barsLeft() const { return namesWidth + columnsWidth; }
    [[nodiscard]] double x(double day) const { return barsLeft() + padding + (day - firstDay) * perDay - scroll.x(); }
    [[nodiscard]] double dayAt(double place) const
    {
        return firstDay + (place + scroll.x() - barsLeft() - padding) / perDay;
    }
    [[nodiscard]] double top(int line) const { return axisHeight + line * rowHeight - scroll.y(); }
    [[nodiscard]] int lineAt(double y) const;
    [[nodiscard]] QRectF handleRect(int line, int level) const;
};

QString titleOf(GanttColumn column);

} // namespace daha
