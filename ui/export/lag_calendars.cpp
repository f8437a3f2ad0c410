#include "ui/export/lag_calendars.h"

#include "core/model/links.h"
#include "core/model/work_clock.h"

#include <cmath>
#include <map>

namespace daha {
namespace {

class LagRestater
{
public:
    LagRestater(const Project& project, const Schedule& schedule)
        : m_project(project), m_schedule(schedule), m_outline(project)
    {
    }

    [[nodiscard]] const Outline& outline() const { return m_outline; }

    /// The ends are rows of the outline.
    void restate(LinkTiming& link, int consumerRow, int supplierRow)
    {
        const std::optional<Index> consumer = m_outline.leafAt(consumerRow);
        const std::optional<Index> supplier = m_outline.leafAt(supplierRow);
        const int ours = m_project.lagCalendarOf(consumer, supplier);
        const int theirs = consumer ? m_project.activities[*consumer].calendar : 0;
        if (link.lag == 0 || link.unit.elapsed || ours == theirs)
            return;
        const Dates source = *m_schedule.spanOf(m_project, m_outline, supplierRow).dates;
        const double edge = minutesOf(link.isFromStart() ? source.start : source.finish);
        const auto endOn = [&](int calendar) {
            return clockOf(calendar).after(edge, link.lagIsPercent ? link.lag / 100 * workOf(supplier, source, calendar)
                                                                   : link.lag * minutesPerDayOf(calendar));
        };
        const double end = endOn(ours);
        const WorkClock& clock = clockOf(theirs);
        const double work = clock.workAt(end) - clock.workAt(edge);
        // Work starts at the next working time anyway. Anything else may fall where its calendar has none.
        const bool startsWork = consumer && !link.isToFinish() && !m_project.activities[*consumer].isMilestone()
                                && !m_project.activities[*consumer].unit.elapsed;
        const auto serves = [&](double other) {
            return std::abs(startsWork ? clock.workAt(other) - clock.workAt(end) : other - end) < unnoticedMinutes;
        };
        if (serves(endOn(theirs)))
            return;
        link = serves(clock.after(edge, work))
                   ? LinkTiming{link.type, work / minutesPerDayOf(theirs), false, link.unit}
                   : LinkTiming{link.type, (end - edge) / minutesInDay, false, {TimeUnit::Size::Days, true}};
    }

private:
    static constexpr double unnoticedMinutes = 0.05;

    [[nodiscard]] double minutesPerDayOf(int calendar) const
    {
        return 60 * m_project.timing.calendar(calendar).hoursPerDay;
    }

    /// What a lag in per cent is a share of, in minutes of that calendar.
    double workOf(std::optional<Index> supplier, const Dates& dates, int calendar)
    {
        const Activity* activity = supplier ? &m_project.activities[*supplier] : nullptr;
        if (activity && activity->duration && activity->calendar == calendar && !activity->unit.elapsed)
            return activity->duration->likely * minutesPerDayOf(calendar);
        return clockOf(calendar).workAt(minutesOf(dates.finish)) - clockOf(calendar).workAt(minutesOf(dates.start));
    }

    const WorkClock& clockOf(int calendar)
    {
        return m_clocks.try_emplace(calendar, m_project.timing.calendar(calendar)).first->second;
    }

    const Project& m_project;
    const Schedule& m_schedule;
    Outline m_outline;
    std::map<int, WorkClock> m_clocks;
};

} // namespace

void countLagsOnSuccessors(Project& project, const Schedule& schedule)
{
    if (project.timing.lagCalendar == Timing::LagCalendar::Successor)
        return;
    LagRestater restater(project, schedule);
    const Outline& outline = restater.outline();
    std::vector<Link> links = *project.links.list();
    for (Link& link : links) {
        if (link.isException())
            continue;
        LinkTiming timing = link.timing();
        restater.restate(timing, outline.rowOf(link.consumer), outline.rowOf(link.supplier));
        link.setTiming(timing);
    }
    setLinks(project, std::move(links));
    project.timing.lagCalendar = Timing::LagCalendar::Successor;
}

} // namespace daha
