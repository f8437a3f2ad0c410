#include "core/schedule/slack_horizons.h"

#include <algorithm>

namespace daha {
namespace {

void countByProject(std::vector<double>& horizons, const Project& project, const Timetable& times)
{
    const Network& network = times.network();
    const Outline outline(project);
    for (int row = 0; row < outline.size(); ++row) {
        if (!outline[row].isGroup() || outline[row].parent != Outline::none)
            continue;
        double horizon = network.start;
        for (const Index leaf : outline.leavesOf(row)) {
            if (network.nodes[leaf].role != Network::Role::Idle)
                horizon = std::max(horizon, times.shownFinish(leaf));
        }
        if (const auto deadline = outline.taskAt(project, row).deadline)
            horizon = std::max(horizon, network.timeOf(*deadline));
        for (const Index leaf : outline.leavesOf(row))
            horizons[leaf] = horizon;
    }
}

void closeOpenEnds(std::vector<double>& horizons, const Timetable& times)
{
    const Network& network = times.network();
    std::vector<bool> isFollowed(network.size());
    std::vector<bool> isSeen(network.bundleCount);
    for (Index consumer = 0; consumer < network.size(); ++consumer) {
        for (const Network::TimedLink& link : network.linksInto(consumer)) {
            const bool isBundle = link.bundle != Network::noBundle;
            if (network.nodes[consumer].role == Network::Role::Idle || (isBundle && isSeen[link.bundle]))
                continue;
            if (isBundle)
                isSeen[link.bundle] = true;
            for (const auto& [supplier, mark] : network.sourcesOf(link))
                isFollowed[supplier] = isFollowed[supplier] || !times.assumes(mark);
        }
    }
    for (Index activity = 0; activity < network.size(); ++activity) {
        if (!isFollowed[activity] && network.nodes[activity].role != Network::Role::Done)
            horizons[activity] = std::min(horizons[activity], times[activity].finish);
    }
}

} // namespace

bool hasOwnWayOfCountingSlack(const Timing& timing)
{
    const SlackRules& rules = timing.slack;
    return rules.openEndsAreCritical
           || (timing.start && (rules.finishBy || rules.countsByProject || timing.finishesInOwnHours));
}

std::vector<double> slackHorizonsOf(const Project& project, const Timetable& times)
{
    const SlackRules& rules = project.timing.slack;
    const bool isDated = project.timing.start.has_value();
    // A date that is missed already binds each activity as a deadline does.
    std::vector<double> horizons(project.size(), isDated && rules.finishBy
                                                     ? std::max(times.finish(), times.network().timeOf(*rules.finishBy))
                                                     : times.finish());
    if (isDated && rules.countsByProject)
        countByProject(horizons, project, times);
    if (rules.openEndsAreCritical)
        closeOpenEnds(horizons, times);
    return horizons;
}

} // namespace daha
