#include "core/schedule/fixed_dates.h"

#include <algorithm>

namespace daha {

FixedDateTally::FixedDateTally(const Project& project, const Network& network)
{
    if (!project.timing.start)
        return;
    const Outline outline(project);
    const auto watch = [&](int row, DateLimit::Edge edge, Moment date) {
        Order leaves(outline.leavesOf(row).begin(), outline.leavesOf(row).end());
        std::erase_if(leaves, [&](Index leaf) { return project.activities[leaf].drivesNothing(); });
        const auto hasStarted = [&](Index leaf) { return network.nodes[leaf].hasStarted(); };
        const auto isDone = [&](Index leaf) { return network.nodes[leaf].role == Network::Role::Done; };
        if (std::ranges::all_of(leaves, isDone)
            || (edge == DateLimit::Edge::Start && std::ranges::any_of(leaves, hasStarted)))
            return;
        const double work = network.nodes[leaves.front()].clock->workAt(network.timeOf(date));
        m_watched.push_back({{outline.taskAt(project, row).uid, edge, date}, std::move(leaves), work});
    };
    for (int row = 0; row < outline.size(); ++row) {
        const Task& task = outline.taskAt(project, row);
        if (task.deadline)
            watch(row, DateLimit::Edge::Finish, *task.deadline);
        for (const DateLimit& limit : task.limits) {
            if (limit.bound != DateLimit::Bound::NoEarlier)
                watch(row, limit.edge, limit.date);
        }
        if (const Index activity = outline[row].activity; !outline[row].isGroup()
                                                          && network.nodes[activity].role == Network::Role::Manual
                                                          && !network.linksInto(activity).empty())
            watch(row, DateLimit::Edge::Start, project.activities[activity].manual->start);
    }
}

void FixedDateTally::add(const Timetable& times)
{
    const Network& network = times.network();
    for (Watched& watched : m_watched) {
        double start = Network::never;
        double finish = -Network::never;
        for (const Index leaf : watched.leaves) {
            start = std::min(start, times[leaf].start);
            finish = std::max(finish, times.shownFinish(leaf));
        }
        const double time = watched.date.edge == DateLimit::Edge::Start ? start : finish;
        watched.kept +=
            network.nodes[watched.leaves.front()].clock->workAt(time) <= watched.work + network.tolerance ? 1 : 0;
    }
}

void FixedDateTally::merge(const FixedDateTally& other)
{
    for (std::size_t i = 0; i < m_watched.size(); ++i)
        m_watched[i].kept += other.m_watched[i].kept;
}

std::vector<DateChance> FixedDateTally::chances(int runs) const
{
    std::vector<DateChance> chances;
    for (const Watched& watched : m_watched)
        chances.emplace_back(watched.date).chance = static_cast<double>(watched.kept) / runs;
    std::ranges::stable_sort(chances, {}, &DateChance::chance);
    return chances;
}

} // namespace daha
