#include "core/schedule/schedule.h"

#include "core/model/limits.h"
#include "core/schedule/loads.h"
#include "core/schedule/slack.h"

#include <algorithm>

namespace daha {
namespace {

void refuseFarDates(const Project& project, const Timetable& times)
{
    const double first = minutesOf(*makeDate(limits::firstYear, 1, 1));
    const double last = minutesOf(*makeDate(limits::lastYear, 12, 31)) + minutesInDay;
    for (const Index activity : times.workflow().order()) {
        if (!(times[activity].start >= first && times[activity].finish < last))
            throw Error(Text::tr("%1 would fall outside the years %2 to %3, which are the limit. Check its duration, "
                                 "lags and calendar.")
                            .arg(inQuotes(project.nameOf(activity)), limits::firstYear, limits::lastYear));
    }
}

/// On one and the same day, only the time tells two moments apart.
std::string spokenApart(Moment moment, Moment other)
{
    return spokenDate(dateOf(moment)) + (dateOf(moment) == dateOf(other) ? " " + formatTimeOfDay(moment) : "");
}

/// A date that comes before its day's work leaves that day no use, and must not read as if it did.
std::string spokenFinishBy(Moment finishBy, Moment finish)
{
    return finishBy == dateOf(finishBy) ? std::string(Text::tr("the start of %1").arg(spokenDate(dateOf(finishBy))))
                                        : spokenApart(finishBy, finish);
}

/// Where a date of the row's own is missed, or holds only by breaking a link.
void warnOfMissedDates(Schedule& schedule, const Project& project, const Outline& outline, const Timetable& times,
                       int row)
{
    const Task& task = outline.taskAt(project, row);
    const Index activity = outline[row].activity;
    const bool isOpen =
        outline[row].isGroup()
        || (!project.activities[activity].drivesNothing() && !project.activities[activity].actuals.finish);
    if (!isOpen || (task.limits.empty() && !task.deadline))
        return;
    const std::string name = inQuotes(task.name);
    const Dates dates = *schedule.spanOf(project, outline, row).dates;
    const WorkClock& clock = *times.network().nodes[outline.leavesOf(row).front()].clock;
    const auto isLater = [&](Moment moment, Moment limit) {
        return clock.workAt(minutesOf(moment)) > clock.workAt(minutesOf(limit));
    };
    const auto day = [](Moment moment) { return spokenDate(dateOf(moment)); };

    if (task.deadline && isLater(dates.finish, *task.deadline))
        schedule.warnings.push_back(
            Text::tr("%1 finishes on %2, and misses its deadline of %3.")
                .arg(name, spokenApart(dates.finish, *task.deadline), spokenApart(*task.deadline, dates.finish)));
    for (const DateLimit& limit : task.limits) {
        if (limit.bound == DateLimit::Bound::NoEarlier)
            continue;
        const bool isStart = limit.edge == DateLimit::Edge::Start;
        const auto isBroken = [&](const Network::TimedLink& link) {
            return times.boundOf(link) > times[activity].stint + times.network().tolerance;
        };
        if (const Moment edge = isStart ? dates.start : dates.finish; isLater(edge, limit.date)) {
            if (outline[row].isGroup() || !isStart || !project.activities[activity].actuals.start)
                schedule.warnings.push_back(
                    (isStart ? Text::tr("%1 is to start by %2, but cannot start until %3.")
                             : Text::tr("%1 is to finish by %2, but cannot finish until %3."))
                        .arg(name, spokenApart(limit.date, edge), spokenApart(edge, limit.date)));
        } else if (!outline[row].isGroup() && !project.activities[activity].manual
                   && std::ranges::any_of(times.network().linksInto(activity), isBroken)) {
            schedule.warnings.push_back(Text::tr("%1 keeps its fixed date of %2, although its links cannot meet it.")
                                            .arg(name, day(limit.date)));
        }
    }
}

/// Where the plan misses the date by which it must finish, or its slack reaches past its finish to such a date.
void warnOfFinishBy(Schedule& schedule, const Project& project)
{
    const std::optional<Moment> finishBy = project.timing.slack.finishBy;
    const Moment finish = schedule.dates->finish;
    const auto reachesPastFinish = [](const ScheduledTask& task) { return task.slack > task.slackToFinish; };
    if (finishBy && finish > *finishBy)
        schedule.warnings.insert(schedule.warnings.begin(),
                                 Text::tr("The plan must finish by %1, but misses that date: it finishes on %2.")
                                     .arg(spokenFinishBy(*finishBy, finish), spokenApart(finish, *finishBy)));
    else if (std::ranges::any_of(schedule.activities, reachesPastFinish))
        schedule.warnings.push_back(
            finishBy ? Text::tr("Slack counts back from %1, by which the plan must finish. Using all of it moves the "
                                "finish from %2.")
                           .arg(spokenFinishBy(*finishBy, finish), spokenApart(finish, *finishBy))
                     : Text::tr("Slack counts back from the date by which each project must finish. Using all of it "
                                "moves the finish from %1.")
                           .arg(spokenDate(dateOf(finish))));
}

bool isHeldByOwnDate(const Timetable& times, Index activity)
{
    const Network& network = times.network();
    const double work = times[activity].stint - network.tolerance;
    return std::ranges::all_of(network.linksInto(activity),
                               [&](const Network::TimedLink& link) { return times.boundOf(link) < work; });
}

} // namespace

Order Schedule::chainTo(Index activity) const
{
    Order chain;
    std::vector<bool> isOnChain(activities.size()); // work that waits for a resource need not follow the order of work
    for (std::optional<Index> next = activity; next && !isOnChain[*next]; next = activities[*next].cause.other) {
        isOnChain[*next] = true;
        chain.push_back(*next);
    }
    return chain;
}

Index Schedule::lastToFinish(const Project& project) const
{
    const Workflow workflow(project.matrix(), project.order);
    return std::ranges::max(workflow.order(), {}, [&](Index activity) {
        const ScheduledTask& task = activities[activity];
        return std::tuple(!project.activities[activity].drivesNothing(),
                          task.dates ? minutesOf(task.dates->finish) : task.finish, workflow.ranks()[activity]);
    });
}

ScheduledTask Schedule::spanOf(const Project& project, const Outline& outline, int row) const
{
    const std::span<const Index> leaves = outline.leavesOf(row);
    const auto isActive = [&](Index leaf) { return project.activities[leaf].mode != Mode::Inactive; };
    const auto firstActive = std::ranges::find_if(leaves, isActive);
    ScheduledTask span = activities[firstActive == leaves.end() ? leaves.front() : *firstActive];
    for (const Index leaf : leaves) {
        const ScheduledTask& task = activities[leaf];
        if (!isActive(leaf))
            continue;
        span.start = std::min(span.start, task.start);
        span.finish = std::max(span.finish, task.finish);
        span.slack = std::min(span.slack, task.slack);
        span.critical = span.critical || task.critical;
        if (span.dates)
            span.dates = {std::min(span.dates->start, task.dates->start),
                          std::max(span.dates->finish, task.dates->finish)};
    }
    return span;
}

Schedule scheduleOf(const Project& project, const Order& order, SimulationParameters parameters, WithSlack withSlack)
{
    parameters.noRework = true;
    const Network network(project, parameters, Network::Need::Dates, Network::Marks::FewestNeeded);
    Engine engine(network, order);
    const Totals totals = engine.run(network.rework.likely()).value();
    const Timetable& times = engine.times();
    if (project.timing.start)
        refuseFarDates(project, times);

    const Outline outline(project, order);
    const std::vector<Slack> slack =
        withSlack == WithSlack::Yes ? slackOf(project, engine, order) : std::vector<Slack>(project.size());
    const std::vector<StartCause> causes = startCausesOf(times);
    Schedule schedule;
    schedule.activities.reserve(project.size());
    for (Index activity = 0; activity < project.size(); ++activity) {
        const Network::Node& node = network.nodes[activity];
        const auto [start, finish] = times.shownSpan(activity);
        ScheduledTask& task = schedule.activities.emplace_back(spanBetween(project, network, start, finish));
        if (node.role == Network::Role::UnderWay)
            task.resume = momentOf(times.stintStart(activity));
        task.slack = slack[activity].work / node.workPerDay;
        task.slackToFinish = slack[activity].workToFinish / node.workPerDay;
        task.freeSlack = slack[activity].freeWork / node.workPerDay;
        task.cause = causes[activity];
        task.critical = slack[activity].isCritical;
        task.delaysFinish = slack[activity].delaysFinish;
        for (const auto& [from, to] : project.timing.start ? gapsOf(project, times, activity) : Stretches())
            task.gaps.push_back({momentOf(from), momentOf(to)});
        task.heldByOwnDate = node.role == Network::Role::Planned && isHeldByOwnDate(times, activity);
    }

    schedule.length = totals.duration;
    schedule.cost = totals.cost;
    addLoads(schedule, project, times);
    if (network.levels)
        warnOfOverloads(schedule, project, times);
    if (project.timing.start) {
        schedule.dates = Dates{network.momentAfter(0), momentOf(times.finish())};
        for (const ScheduledTask& task : schedule.activities)
            schedule.dates->start = std::min(schedule.dates->start, task.dates->start);
        for (int row = 0; row < outline.size(); ++row)
            warnOfMissedDates(schedule, project, outline, times, row);
        warnOfFinishBy(schedule, project);
    }
    return schedule;
}

Schedule scheduleOf(const Project& project, WithSlack withSlack)
{
    return scheduleOf(project, project.order, *project.simulationSettings, withSlack);
}

} // namespace daha
