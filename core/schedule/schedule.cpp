#include "core/schedule/schedule.h"

#include <algorithm>

namespace daha {

Schedule scheduleOf(const Project& project, double defaultDuration)
{
    const std::vector<int> positions = positionsOf(project.order);
    const auto durationOf = [&](Index activity) {
        return project.activities[activity].duration.value_or(Estimate::exactly(defaultDuration)).likely;
    };

    // Every type of link comes down to a least distance between the two starts.
    const auto forEachForwardLink = [&](Index consumer, auto visit) {
        for (const Dependency& dependency : project.dependencies.row(consumer)) {
            if (positions[dependency.supplier] > positions[consumer])
                continue;
            for (const Link& link : dependency.effectiveLinks()) {
                const bool fromFinish = link.type == LinkType::FinishStart || link.type == LinkType::FinishFinish;
                const bool toFinish = link.type == LinkType::FinishFinish || link.type == LinkType::StartFinish;
                const double lag = link.lagIsPercent ? link.lag / 100 * durationOf(dependency.supplier) : link.lag;
                visit(dependency.supplier,
                      lag + (fromFinish ? durationOf(dependency.supplier) : 0) - (toFinish ? durationOf(consumer) : 0));
            }
        }
    };

    Schedule schedule{std::vector<ScheduledActivity>(project.size())};
    for (const Index activity : project.order) {
        ScheduledActivity& dates = schedule.activities[activity];
        forEachForwardLink(activity, [&](Index supplier, double distance) {
            dates.start = std::max(dates.start, schedule.activities[supplier].start + distance);
        });
        dates.finish = dates.start + durationOf(activity);
        schedule.length = std::max(schedule.length, dates.finish);
    }

    std::vector<double> latestStart(project.size(), schedule.length);
    for (int position = project.size() - 1; position >= 0; --position) {
        const Index activity = project.order[position];
        const double latest = std::min(latestStart[activity], schedule.length - durationOf(activity));
        forEachForwardLink(activity, [&](Index supplier, double distance) {
            latestStart[supplier] = std::min(latestStart[supplier], latest - distance);
        });
        const double slack = latest - schedule.activities[activity].start;
        schedule.activities[activity].slack = slack > 1e-10 * schedule.length ? slack : 0;
    }
    return schedule;
}

} // namespace daha
