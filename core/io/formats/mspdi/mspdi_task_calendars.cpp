#include "core/io/formats/mspdi/mspdi_task_calendars.h"

#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/formats/mspdi/mspdi_values.h"
#include "core/model/joint_calendars.h"
#include "core/model/limits.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

bool canBeWorked(const Calendar& calendar)
{
    try {
        validate(calendar);
    } catch (const Error&) {
        return false;
    }
    return std::ranges::any_of(calendar.week, [](const Shifts& shifts) { return !shifts.empty(); });
}

/// How many tasks have just their duration between their stored dates.
int countFitting(const Element& project, const Calendar& calendar)
{
    const WorkClock clock(calendar);
    return static_cast<int>(std::ranges::count_if(project.child("Tasks").children, [&](const Element& task) {
        const auto start = parseMoment(task["Start"]);
        const auto finish = parseMoment(task["Finish"]);
        const auto span = mspdi::parseSpan(task["Duration"]);
        return start && finish && span && std::abs(clock.workBetween(*start, *finish) - 60 * span->hours) < 1;
    }));
}

} // namespace

MspdiTaskCalendars::MspdiTaskCalendars(const Element& project, PlanBuilder& plan, double hoursPerDay,
                                       std::string keyPrefix)
    : m_project(project), m_plan(plan), m_hoursPerDay(hoursPerDay), m_keyPrefix(std::move(keyPrefix))
{
    const std::string& named = project["CalendarUID"];
    const std::string& uid = named.empty() ? project.child("Calendars").child("Calendar")["UID"] : named;
    m_holidays = judgeHolidays(uid);
    m_projectsOwn = placeOf(uid).value_or(0);
    if (plan.timing.calendars.empty() && hoursPerDay != usualHoursPerDay)
        plan.addCalendar(Calendar::standard(hoursPerDay), project.place());
}

/// Nothing but the stored dates tells such a holiday from a true one of two days.
TwoDayHolidays MspdiTaskCalendars::judgeHolidays(const std::string& uid) const
{
    const auto written = readMspdiCalendar(m_project, uid, m_hoursPerDay, TwoDayHolidays::AsWritten);
    const auto cut = readMspdiCalendar(m_project, uid, m_hoursPerDay, TwoDayHolidays::SecondDayOnly);
    const bool mayBeCut = written && written != cut && canBeWorked(*written);
    return mayBeCut && countFitting(m_project, *cut) > countFitting(m_project, *written) ? TwoDayHolidays::SecondDayOnly
                                                                                         : TwoDayHolidays::AsWritten;
}

const std::optional<Calendar>& MspdiTaskCalendars::timesOf(const std::string& uid)
{
    const auto [entry, isNew] = m_times.try_emplace(uid);
    if (isNew)
        entry->second = readMspdiCalendar(m_project, uid, m_hoursPerDay, m_holidays);
    return entry->second;
}

std::optional<int> MspdiTaskCalendars::placeOf(const std::string& uid)
{
    if (!timesOf(uid))
        return std::nullopt;
    const auto [entry, isNew] = m_places.try_emplace(uid);
    if (isNew) {
        if (m_plan.timing.calendars.empty() && m_plan.size() > 0)
            m_plan.addCalendar(Calendar::standard(m_hoursPerDay), {});
        Calendar calendar = *timesOf(uid);
        calendar.key = m_keyPrefix + uid;
        entry->second = m_plan.addCalendar(std::move(calendar), m_project.child("Calendars").place());
    }
    return entry->second;
}

int MspdiTaskCalendars::of(const Element& task, const std::set<std::string>& workers)
{
    const std::optional<int> own = placeOf(task["CalendarUID"]);
    const bool heedsWorkers = !workers.empty() && !task.flag("IgnoreResourceCalendar")
                              && task.code("Type", mspdi::fixedUnitsType) != mspdi::fixedDurationType;
    if (!heedsWorkers)
        return own.value_or(m_projectsOwn);
    const auto [entry, isNew] = m_joined.try_emplace({own, workers});
    if (isNew)
        entry->second = join(own, workers);
    return entry->second;
}

int MspdiTaskCalendars::join(std::optional<int> own, const std::set<std::string>& workers)
{
    const int usual = own.value_or(m_projectsOwn);
    const Calendar usualTimes = m_plan.timing.calendar(usual);
    const auto workersTimes = [&](const std::string& uid) -> const Calendar& {
        return timesOf(uid) && canBeWorked(*timesOf(uid)) ? *timesOf(uid) : usualTimes;
    };
    const auto keepsUsualTimes = [&](const std::string& uid) { return workersTimes(uid).hasSameTimesAs(usualTimes); };
    if (std::ranges::all_of(workers, keepsUsualTimes) || !canBeWorked(usualTimes))
        return usual;

    Calendar times = workersTimes(*workers.begin());
    std::vector<std::string> names;
    for (const std::string& uid : workers) {
        times = whenEitherWorks(times, workersTimes(uid));
        names.push_back(workersTimes(uid).name);
    }
    times.name = joined(names, ", ");
    if (own) {
        times = whenBothWork(times, usualTimes);
        times.name = usualTimes.name + " + " + times.name;
    }
    // Where they share no time, Project too goes by the task's own.
    if (!canBeWorked(times) || workAlike(times, usualTimes))
        return usual;
    const std::vector<Calendar>& known = m_plan.timing.calendars;
    const auto same = std::ranges::find_if(known, [&](const Calendar& other) { return other.hasSameTimesAs(times); });
    if (same != known.end())
        return static_cast<int>(same - known.begin());
    if (timesOf(*workers.begin()) && workAlike(times, *timesOf(*workers.begin())))
        return placeOf(*workers.begin()).value_or(usual);
    if (known.empty())
        m_plan.addCalendar(usualTimes, {});
    // The file's own calendars come first, and a plan may be read without the others.
    constexpr int mostJoined = limits::calendars / 2;
    if (countOf(known) >= mostJoined) {
        m_plan.context().leaveOut(Text::tr("the calendars of resources that work at different times on one task"));
        return usual;
    }
    return m_plan.addCalendar(std::move(times), m_project.child("Calendars").place());
}

const WorkClock& MspdiTaskCalendars::clockOf(const Activity& activity)
{
    static const WorkClock steady;
    if (activity.unit.elapsed)
        return steady;
    const int calendar = activity.calendar;
    const auto [entry, isNew] = m_clocks.try_emplace(calendar);
    if (isNew && canBeWorked(m_plan.timing.calendar(calendar)))
        entry->second = WorkClock(m_plan.timing.calendar(calendar));
    return entry->second;
}

} // namespace daha
