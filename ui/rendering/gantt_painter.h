#pragma once

#include "ui/rendering/gantt_geometry.h"
#include "ui/rendering/picture.h"

namespace daha {

/// What the user has picked on the screen, by line.
struct GanttSelection {
    std::optional<int> line;
    std::vector<int> chain{}; ///< From that line back, as far as it is listed.
};

/// Where all the links would be a thicket, a chart with a selection draws only those of its task and its chain.
void paintGantt(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, const Theme& theme,
                const GanttSelection* selection = nullptr);
/// How much of a resource is in use, under a chart of the same geometry.
void paintLoad(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, int resource, const Theme& theme);
/// Explains only what the chart shows.
Legend ganttLegend(const Gantt& gantt, const Theme& theme, double textSize);

Picture ganttPicture(const Project& project, const ViewOptions& options);
/// At 16:9, folded further if that lets the names be read.
Picture ganttSlide(const Project& project, const ViewOptions& options);

} // namespace daha
