#include "core/schedule/loads.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace daha {
namespace {

void addOverloads(Schedule& schedule, const Project& project, const Network& network, int resource,
                  const ResourceUse& use)
{
    const std::vector<ResourceUse::Step>& steps = use.steps();
    std::optional<double> since;
    double peak = 0;
    for (const ResourceUse::Step& step : std::span(steps).subspan(1)) {
        const auto [from, units] = std::pair(step.from, step.units);
        schedule.loads[resource].push_back({network.daysAt(from), units < unitsTolerance ? 0 : units});
        if (units > network.capacities[resource] + unitsTolerance) {
            peak = since ? std::max(peak, units) : units;
            since = since.value_or(from);
        } else if (const auto start = std::exchange(since, std::nullopt)) {
            schedule.overloads.push_back({resource, spanBetween(project, network, *start, from), peak});
        }
    }
}

} // namespace

ScheduledTask spanBetween(const Project& project, const Network& network, double start, double finish)
{
    ScheduledTask task;
    task.start = network.daysAt(start);
    task.finish = network.daysAt(finish);
    if (project.timing.start)
        task.dates = Dates{momentOf(start), momentOf(finish)};
    return task;
}

Stretches gapsOf(const Project& project, const Timetable& times, Index activity)
{
    const Network::Node& node = times.network().nodes[activity];
    const Timetable::Slot& slot = times[activity];
    Stretches stretches;
    if (node.role != Network::Role::Planned && node.role != Network::Role::UnderWay)
        return stretches;
    // From the end, since the gaps before the work that remains are over.
    double laterGaps = 0;
    for (const Gap& gap : project.activities[activity].gaps | std::views::reverse) {
        const double workAfter = std::max(0.0, slot.duration - gap.after * node.workPerDay);
        const double to = slot.stint + slot.left - workAfter - laterGaps;
        laterGaps += gap.length * node.workPerDay;
        if (laterGaps > node.fixedWork + times.network().tolerance)
            break;
        stretches.insert(stretches.begin(), {node.clock->finishAt(to - gap.length * node.workPerDay),
                                             std::min(slot.finish, node.clock->startAt(to))});
    }
    return stretches;
}

void addLoads(Schedule& schedule, const Project& project, const Timetable& times)
{
    const Network& network = times.network();
    std::vector<ResourceUse> uses(project.resources.size(), ResourceUse(network.tolerance));
    std::vector<Order> users(uses.size());
    for (const Index activity : times.workflow().order()) {
        if (network.nodes[activity].role == Network::Role::Idle || times[activity].left == 0)
            continue;
        for (const Assignment& assignment : project.activities[activity].assignments) {
            uses[assignment.resource].add(times.stintStart(activity), times[activity].finish, assignment.units);
            for (const auto& [from, to] : gapsOf(project, times, activity))
                uses[assignment.resource].add(from, to, -assignment.units);
            users[assignment.resource].push_back(activity);
        }
    }
    schedule.loads.resize(uses.size());
    for (int resource = 0; resource < countOf(uses); ++resource) {
        if (network.capacities[resource] < Network::never)
            addOverloads(schedule, project, network, resource, uses[resource]);
        std::ranges::stable_sort(users[resource], {}, [&](Index user) { return times[user].finish; });
    }

    for (Index activity = 0; activity < project.size(); ++activity) {
        const Timetable::Slot& slot = times[activity];
        if (slot.shortOf == Timetable::nobody)
            continue;
        ScheduledTask::Wait wait{slot.shortOf, (slot.stint - slot.linkedWork) / network.nodes[activity].workPerDay, {}};
        const Order& others = users[slot.shortOf];
        for (auto other = std::ranges::lower_bound(others, slot.shortUntil - network.tolerance, {},
                                                   [&](Index user) { return times[user].finish; });
             other != others.end() && times[*other].finish <= slot.shortUntil + network.tolerance; ++other)
            wait.busyWith.push_back(*other);
        if (!wait.busyWith.empty())
            schedule.activities[activity].cause.other = wait.busyWith.back();
        schedule.activities[activity].wait = std::move(wait);
    }
}

void warnOfOverloads(Schedule& schedule, const Project& project, const Timetable& times)
{
    const Network& network = times.network();
    for (const Index index : times.workflow().order()) {
        const Activity& activity = project.activities[index];
        if (network.nodes[index].role == Network::Role::Idle || times[index].left == 0)
            continue;
        std::map<int, double> needs;
        for (const Assignment& assignment : activity.assignments)
            needs[assignment.resource] += assignment.units;
        for (const auto& [resource, units] : needs) {
            const std::string name = inQuotes(project.resources[resource].name);
            const auto overlaps = [&, own = resource](const Overload& overload) {
                return overload.resource == own && overload.when.start < schedule.activities[index].finish
                       && schedule.activities[index].start < overload.when.finish;
            };
            if (units > network.capacities[resource] + unitsTolerance)
                schedule.warnings.push_back(
                    Text::tr("%1 needs %2 of %3, but the capacity is only %4.")
                        .arg(inQuotes(activity.name), units, name, network.capacities[resource]));
            else if ((times[index].isForced || network.nodes[index].isPinned())
                     && std::ranges::any_of(schedule.overloads, overlaps))
                schedule.warnings.push_back(Text::tr("%1 cannot keep its fixed dates without overloading %2.")
                                                .arg(inQuotes(activity.name), name));
        }
    }
}

} // namespace daha
