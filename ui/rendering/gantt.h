#pragma once

#include "core/schedule/schedule.h"
#include "ui/rendering/picture.h"

namespace daha {

/// The schedule of a project's present order, arranged for drawing. The project must outlive it.
class Gantt
{
public:
    static constexpr double rowHeight = 20;
    static constexpr double axisHeight = 26;

    explicit Gantt(const Project& project);

    /// Draws the rows that fall within `viewport` after scrolling, under an axis that stays put.
    void paint(QPainter& painter, QSizeF viewport, double scroll, const Theme& theme) const;
    static Legend legend(const Theme& theme, double textSize);

    [[nodiscard]] double height() const { return axisHeight + rowHeight * m_project.size(); }
    [[nodiscard]] double namesWidth() const { return m_namesWidth; }
    [[nodiscard]] QString summary() const;
    [[nodiscard]] QString describeRow(int position) const;

private:
    const Project& m_project;
    double m_defaultDuration;
    Schedule m_schedule;
    std::vector<int> m_assumptions; ///< By activity.
    double m_namesWidth;
};

Picture ganttPicture(const Project& project);

} // namespace daha
