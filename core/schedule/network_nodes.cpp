// What a Network knows of each activity by itself: its clock, its resources, its fixed dates and its progress.

#include "core/schedule/network.h"
#include "core/schedule/timetable.h"

#include <algorithm>

namespace daha {
namespace {

std::optional<Moment> statusDateOf(const Project& project, const Outline& outline, Index activity)
{
    for (int row = outline[outline.rowOfActivity(activity)].parent; row != Outline::none; row = outline[row].parent) {
        if (const auto own = project.groups[outline[row].group].statusDate)
            return own;
    }
    return project.timing.statusDate;
}

/// The days of its gaps that come after that much of its work.
double gapsAfter(const Activity& activity, double daysDone)
{
    constexpr double rounding = 1e-3;
    double days = 0;
    for (const auto& [after, length] : activity.gaps)
        days += after > daysDone + rounding ? length : 0;
    return days;
}

bool holdsBack(const DateLimit& limit)
{
    return limit.bound != DateLimit::Bound::NoLater;
}

/// Its own, or the start of a group that holds it.
bool hasDateToStartFrom(const Project& project, const Outline& outline, Index activity)
{
    for (int row = outline.rowOfActivity(activity); row != Outline::none; row = outline[row].parent) {
        const auto places = [&](const DateLimit& limit) {
            return holdsBack(limit) && (!outline[row].isGroup() || limit.edge == DateLimit::Edge::Start);
        };
        if (std::ranges::any_of(outline.taskAt(project, row).limits, places))
            return true;
    }
    return false;
}

} // namespace

void Network::addNode(const Project& project, const Outline& outline, Index activity)
{
    const Activity& own = project.activities[activity];
    Node& node = nodes.emplace_back();
    node.clock = clockOf(project, own.calendar, own.unit.elapsed);
    node.workPerDay = workPerDayOf(project, own.calendar, own.unit.elapsed);
    node.mode = own.mode;
    node.isOver = own.isFinished();
    node.isStartMilestone = own.isStartMilestone && !own.actuals.start;
    node.role = own.drivesNothing() ? Role::Idle : Role::Planned;
    if (node.role == Role::Planned) {
        node.fixedWork = gapsAfter(own, -never) * node.workPerDay;
        const bool isDelayed = m_isDated && !levels && !own.actuals.start && !own.actuals.finish && !own.manual;
        node.delay = isDelayed ? own.levellingDelay * minutesInDay : 0;
    }
    // Project and Planner leave a milestone at the plan's very start, even on a day off.
    const bool keepsMoment = linksCountFromReadiness || (project.timing.workMayPrecedeStart && own.isMilestone());
    node.start.earliest = keepsMoment ? start : node.clock->startAt(node.clock->workAt(start));
    node.start.earliest += node.delay;

    node.demands.first = countOf(demands);
    for (const auto& [resource, units, quote, key] : own.assignments) {
        if (capacities[resource] == never || units == 0 || node.role == Role::Idle)
            continue;
        auto same = std::ranges::find(demands.begin() + node.demands.first, demands.end(), resource, &Demand::resource);
        if (same == demands.end())
            same = demands.insert(same, {resource, 0});
        same->units = std::min(same->units + units, capacities[resource]);
    }
    node.demands.last = countOf(demands) - 1;

    if (!m_isDated)
        return;
    if (const auto begun = own.actuals.start ? own.actuals.start : own.actuals.finish)
        node.actualStart = timeOf(*begun);
    if (node.role == Role::Idle) {
        node.knownFinish = own.actuals.finish ? timeOf(*own.actuals.finish) : never;
        return;
    }
    if (const auto status = statusDateOf(project, outline, activity); status && project.timing.resumesAtStatusDate)
        node.dataDate = timeOf(*status);
    addFixedDates(node, project, outline, activity);
    addProgress(node, project, activity);
}

void Network::addFixedDates(Node& node, const Project& project, const Outline& outline, Index activity) const
{
    const bool isOpen = !project.activities[activity].actuals.finish;
    if (project.timing.slack.finishBy && isOpen)
        node.finishDue = timeOf(*project.timing.slack.finishBy);
    for (int row = outline.rowOfActivity(activity); row != Outline::none; row = outline[row].parent) {
        const Task& task = outline.taskAt(project, row);
        const bool isOwn = !outline[row].isGroup();
        if (task.deadline && isOpen)
            node.finishDue = std::min(node.finishDue, timeOf(*task.deadline));
        for (const DateLimit& limit : task.limits) {
            const bool isStart = limit.edge == DateLimit::Edge::Start;
            Window& window = isStart ? node.start : node.finish;
            // A group can hold its tasks back, but cannot say which of them is to finish last.
            if (holdsBack(limit) && (isOwn || isStart))
                window.earliest = std::max(window.earliest, timeOf(limit.date) + (isOwn ? 0 : node.delay));
            if (limit.bound == DateLimit::Bound::NoEarlier)
                continue;
            if (limit.overridesLinks && isOwn)
                window.latest = std::min(window.latest, timeOf(limit.date));
            double& due = isStart ? node.startDue : node.finishDue;
            if (isStart ? isOwn && !node.hasStarted() : isOpen)
                due = std::min(due, timeOf(limit.date));
        }
    }
}

void Network::addProgress(Node& node, const Project& project, Index activity) const
{
    const Activity& own = project.activities[activity];
    const Actuals& actuals = own.actuals;
    const double days = rework.items[activity].duration.likely;
    const double status =
        finishesInOwnHours && node.dataDate > -never ? node.clock->inHoursFrom(node.dataDate) : node.dataDate;

    if (actuals.finish) {
        node.role = Role::Done;
        node.knownStart = node.actualStart;
        node.knownFinish = timeOf(*actuals.finish);
        node.shareLeft = node.fixedWork = 0;
    } else if (own.mode == Mode::Manual && own.manual) {
        node.role = Role::Manual;
        node.knownStart = timeOf(own.manual->start);
        node.knownFinish = timeOf(own.manual->finish);
    } else if (actuals.start) {
        const double left = actuals.remaining.value_or(days * (1 - actuals.share));
        const double done = std::max(0.0, days - left);
        node.role = Role::UnderWay;
        node.knownStart = node.actualStart;
        node.shareLeft = days > 0 ? left / days : 1;
        node.fixedWork = ((days > 0 ? 0 : left) + gapsAfter(own, done)) * node.workPerDay;
        // With no word on when it goes on, it has run as planned so far.
        const double daysPast = done + gapsAfter(own, -never) - gapsAfter(own, done);
        const double unbroken = node.clock->after(node.knownStart, daysPast * node.workPerDay);
        const double resumed = actuals.resume ? timeOf(*actuals.resume) : -never;
        node.start = {std::max(resumed, status) > -never ? std::max({node.knownStart, resumed, status}) : unbroken};
        node.finish.latest = never;
    } else {
        node.start.earliest = std::max(node.start.earliest, status);
        node.start.latest = std::max(node.start.latest, status);
        node.finish.latest = std::max(node.finish.latest, status);
    }
    const bool endsChain =
        node.role == Role::Manual || (node.role == Role::Done && project.timing.finishedWorkEndsChains);
    node.obeysLinks = !node.hasStarted() || (project.timing.startedWorkWaits && !endsChain);
}

/// Frees from the plan's start what a link or a fixed date places. The days then count from where the first of it
/// falls with likely durations, and no luck starts it sooner.
void Network::letWorkPrecedeStart(const Project& project, const Outline& outline)
{
    const auto isBeforeStart = [&](const DateLimit& limit) {
        return holdsBack(limit) && (limit.edge == DateLimit::Edge::Finish || timeOf(limit.date) < plannedStart);
    };
    const auto leadsBack = [](const TimedLink& link) { return link.lag < 0 || (link.fromStart && link.toFinish); };
    const auto mayBeEarly = [&](const Task& task) { return std::ranges::any_of(task.limits, isBeforeStart); };
    if (start == plannedStart && std::ranges::none_of(timedLinks, leadsBack)
        && std::ranges::none_of(project.activities, mayBeEarly) && std::ranges::none_of(project.groups, mayBeEarly))
        return;

    // Project lets no link between two finishes lead back past the start.
    const auto places = [&](const TimedLink& link) {
        const int mark = sourcesOf(link).front().mark;
        return (link.fromStart || !link.toFinish)
               && (mark == dependencies.size() || dependencies.list()[mark].isLogic());
    };
    Order freed;
    for (Index activity = 0; activity < size(); ++activity) {
        Node& node = nodes[activity];
        const bool isPlaced =
            std::ranges::any_of(linksInto(activity), places) || hasDateToStartFrom(project, outline, activity);
        if (node.role != Role::Planned || !isPlaced)
            continue;
        freed.push_back(activity);
        node.start.earliest = node.dataDate;
        addFixedDates(node, project, outline, activity);
        node.start.latest = std::max(node.start.latest, node.dataDate);
        node.finish.latest = std::max(node.finish.latest, node.dataDate);
    }
    Timetable times(*this, project.order, Timetable::Limits::Off);
    times.reset(rework.likely().durations);
    times.placeInTurn();
    for (const Index activity : freed)
        start = std::min(start, times[activity].start);
    for (const Index activity : freed)
        nodes[activity].start.earliest = std::max(nodes[activity].start.earliest, start);
}

} // namespace daha
