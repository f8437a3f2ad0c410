#pragma once

#include "core/model/folding.h"
#include "core/model/work_clock.h"
#include "core/schedule/schedule.h"
#include "core/schedule/simulation.h"
#include "ui/rendering/view_options.h"

#include <QStringList>

namespace daha {

/// A project's schedule, arranged for drawing. Places on its axis are in days: calendar days since 1970 for a plan
/// with dates, and otherwise working days.
class Gantt
{
public:
    struct Bar {
        ScheduledTask when;
        double from = 0;
        double to = 0;
        double slackTo = 0;
        int assumptions = 0;
        double reworkDays = 0; ///< The mean, once a simulation has been added.
        double reworkTo = 0;
        std::optional<std::pair<double, double>> baseline{}; ///< From and to, before the last update.
    };
    /// Between two visible lines.
    struct Arrow {
        int from;
        int to;
        bool fromStart;
        bool toFinish;
        bool isAssumed;

        auto operator<=>(const Arrow&) const = default;
    };

    /// Throws an Error if the plan cannot be scheduled.
    Gantt(Project shown, Folded folded, GanttOptions ganttOptions = {});

    void fold(Folded folded);
    /// Gives each bar a tail as long as its mean rework. The dates stay as they are.
    void addRework(const Simulation& simulation);
    [[nodiscard]] bool isFolded(int row) const { return !options.criticalOnly && m_folded.contains(outline[row].uid); }
    [[nodiscard]] int levelOf(int row) const { return options.inOrderOfWork ? 0 : outline[row].level; }
    /// The line that shows the row, or else the group that hides it; empty if there is none.
    [[nodiscard]] std::optional<int> lineOf(int row) const;
    /// What a column says of a row.
    [[nodiscard]] QString cellOf(int row, GanttColumn column) const;
    [[nodiscard]] bool showsBaseline() const;
    [[nodiscard]] bool isDated() const { return schedule.dates.has_value(); }
    [[nodiscard]] QString labelOf(int row) const;
    [[nodiscard]] static double placeOf(Moment moment) { return minutesOf(moment) / minutesInDay; }
    /// Where that many working days since the start are over.
    [[nodiscard]] double placeAfter(double days) const;
    [[nodiscard]] bool isDayOff(double day) const;
    /// A row of the outline in words.
    [[nodiscard]] QString describeRow(int row) const;

    Project project;
    Outline outline;
    Schedule schedule;
    GanttOptions options;
    std::vector<Bar> bars;  ///< By row of the outline.
    std::vector<int> lines; ///< The rows that are visible.
    std::vector<Arrow> arrows;
    double first = 0;
    double last = 0;

private:
    [[nodiscard]] std::vector<int> listedRows() const;
    void addBaseline();

    QStringList m_labels;
    Folded m_folded;
    std::vector<int> m_lineOfRow; ///< -1 for one that is not listed.
    WorkClock m_clock;
};

/// When the plan finishes and what that rests on, in a sentence or two.
QString describeSchedule(const Project& project, const Schedule& schedule);
/// "Fitter is overloaded from 7 Jan 2030 to 9 Jan 2030: 2 needed, of 1."
QString describeOverload(const Project& project, const Overload& overload);
/// "Waits 3 working days for Fitter, busy with Wiring."; empty if it waits for no resource.
QString describeWait(const Project& project, const ScheduledTask& task);

} // namespace daha
