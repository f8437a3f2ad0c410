#include "core/schedule/late_times.h"

#include <algorithm>
#include <map>

namespace daha {
namespace {

/// The exact inverse of Timetable::place(). It keeps times and not work, since a moment outside one activity's working
/// hours may lie inside the next one's.
class BackwardPass
{
public:
    BackwardPass(const Timetable& times, Caution caution)
        : m_times(times), m_network(times.network()), m_caution(caution),
          m_latest(m_network.size(), {Network::never, times.finish()}),
          m_bundleTimes(m_network.bundleCount, Network::never)
    {
        const auto rankOf = [&](const Network::Source& source) { return times.workflow().ranks()[source.supplier]; };
        std::vector<bool> isSeen(m_network.bundleCount);
        for (const Network::Tie& tie : m_network.ties) {
            if (tie.bundle != Network::noBundle && !isSeen[tie.bundle]) {
                isSeen[tie.bundle] = true;
                m_bundlesEndingWith.emplace(std::ranges::max(m_network.sourcesOf(tie), {}, rankOf).supplier, &tie);
            }
        }
    }

    /// All its consumers must have been settled.
    double settle(Index activity, const LatestLimit& limit)
    {
        const Network::Node& node = m_network.nodes[activity];
        for (auto [entry, last] = m_bundlesEndingWith.equal_range(activity); entry != last; ++entry) {
            if (const double time = m_bundleTimes[entry->second->bundle]; time < Network::never)
                pull(*entry->second, time);
        }
        applyDates(activity);
        const double allowed = stintWithinEnds(activity);
        const double stint = limit ? limit(activity, allowed) : allowed;
        if (node.role == Network::Role::Planned && m_network.policy == WorkPolicy::InOrder)
            m_nextStart = boundsFor(activity, stint).start;
        if (node.role != Network::Role::Idle && (node.obeysLinks || node.role == Network::Role::Manual)) {
            const Ends bounds = boundsFor(activity, stint);
            for (const Network::Tie& tie : m_network.tiesOf(activity)) {
                const double time = tie.toFinish ? bounds.finish : bounds.start;
                if (tie.bundle == Network::noBundle)
                    pull(tie, time);
                else
                    lower(m_bundleTimes[tie.bundle], time);
            }
        }
        return stint;
    }

private:
    struct Ends {
        double start;
        double finish;
    };

    static void lower(double& time, double most) { time = std::min(time, most); }

    void applyDates(Index activity)
    {
        const Network::Node& node = m_network.nodes[activity];
        Ends& latest = m_latest[activity];
        // A date is missed only once some working time has passed.
        if (node.startDue < Network::never)
            lower(latest.start, node.clock->startAt(node.clock->workAt(node.startDue)));
        if (node.finishDue < Network::never)
            lower(latest.finish, node.clock->startAt(node.clock->workAt(node.finishDue)));
        if (node.role == Network::Role::Planned)
            lower(latest.start, m_nextStart);
        if (m_times[activity].left == 0 && !node.hasStarted())
            latest.start = latest.finish = std::min(latest.start, latest.finish);
    }

    [[nodiscard]] double stintWithinEnds(Index activity) const
    {
        const Network::Node& node = m_network.nodes[activity];
        const Timetable::Slot& slot = m_times[activity];
        const auto [start, finish] = m_latest[activity];
        const double byFinish = node.clock->workAt(finish) - slot.left;
        const bool marksAnyMoment = slot.left == 0 && !node.isStartMilestone;
        if (start == Network::never || node.hasStarted() || marksAnyMoment)
            return byFinish;
        const bool isInTime = slot.start <= start + m_network.tolerance;
        return std::min(std::max(node.clock->lastStartBy(start), isInTime ? slot.stint : -Network::never), byFinish);
    }

    /// The latest times that links may ask of its start and its finish, if it is to start by `stint`.
    [[nodiscard]] Ends boundsFor(Index activity, double stint) const
    {
        const Network::Node& node = m_network.nodes[activity];
        const Timetable::Slot& slot = m_times[activity];
        const double start = node.clock->startAt(stint);
        const double finish = m_latest[activity].finish;
        if (slot.left == 0) {
            const double moment = std::min(start, finish);
            return {moment, moment};
        }
        // A link to its finish can keep its resources beyond its hours, when others may want them.
        const bool keepsResources = m_network.levels && node.demands.size() > 0 && m_caution == Caution::Safe;
        const double end = keepsResources ? std::max(node.clock->finishAt(stint + slot.left), slot.finish) : finish;
        return {start, std::min({end, finish, node.clock->startAt(stint + slot.left)})};
    }

    /// Makes the sources of the tie early enough for it to count from no later than `time`.
    void pull(const Network::Tie& tie, double time)
    {
        const double origin = m_times.originOf(tie, tie.fromStart);
        if (origin == -Network::never)
            return;
        const double limit = tie.clock->before(time, m_times.lagOf(tie));
        const bool isShareOfGroup = tie.lagIsShare && tie.sources.size() > 1;
        if (isShareOfGroup && m_caution == Caution::Hopeful)
            return;
        const bool hasStandIn = tie.fromStart && canStartWithoutFirst(tie, limit);
        for (const auto& [supplier, mark] : m_network.sourcesOf(tie)) {
            const Timetable::Slot& slot = m_times[supplier];
            Ends& latest = m_latest[supplier];
            if (m_times.assumes(mark))
                continue;
            if (isShareOfGroup)
                latest = {std::min(latest.start, slot.start), std::min(latest.finish, slot.finish)};
            if (!tie.fromStart)
                lower(latest.finish, limit);
            else if (slot.start <= origin && !hasStandIn)
                lower(latest.start, limit);
        }
    }

    /// Whether the group starts by `limit` even if the first of it slips.
    [[nodiscard]] bool canStartWithoutFirst(const Network::Tie& tie, double limit) const
    {
        int inTime = 0;
        for (const auto& [supplier, mark] : m_network.sourcesOf(tie)) {
            if (m_times.assumes(mark) || m_times[supplier].start > limit + m_network.tolerance)
                continue;
            if (m_network.nodes[supplier].hasStarted())
                return true;
            ++inTime;
        }
        return m_caution == Caution::Hopeful && inTime > 1;
    }

    const Timetable& m_times;
    const Network& m_network;
    Caution m_caution;
    std::vector<Ends> m_latest;
    // A bundle pulls once, for the earliest of its consumers, when its last supplier's turn comes.
    std::vector<double> m_bundleTimes;
    std::multimap<Index, const Network::Tie*> m_bundlesEndingWith;
    double m_nextStart = Network::never; ///< For the policy of starting in order.
};

} // namespace

std::vector<double> latestStints(const Timetable& times, Caution caution, const LatestLimit& limit)
{
    BackwardPass pass(times, caution);
    const Order& order = times.workflow().order();
    std::vector<double> latest(order.size());
    for (const Index activity : Order(order.rbegin(), order.rend()))
        latest[activity] = pass.settle(activity, limit);
    return latest;
}

} // namespace daha
