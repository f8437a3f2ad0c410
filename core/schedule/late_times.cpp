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
        for (const Network::TimedLink& link : m_network.timedLinks) {
            if (link.bundle != Network::noBundle && !isSeen[link.bundle]) {
                isSeen[link.bundle] = true;
                m_bundlesEndingWith.emplace(std::ranges::max(m_network.sourcesOf(link), {}, rankOf).supplier, &link);
            }
        }
    }

    void countFrom(std::span<const double> horizons)
    {
        m_endsWithShifts = m_network.finishesInOwnHours;
        for (Index activity = 0; activity < m_network.size(); ++activity)
            m_latest[activity].finish = horizons[activity];
    }

    std::vector<double> run(const LatestLimit& limit)
    {
        const Order& order = m_times.workflow().order();
        std::vector<double> latest(order.size());
        for (const Index activity : Order(order.rbegin(), order.rend()))
            latest[activity] = settle(activity, limit);
        return latest;
    }

private:
    struct Ends {
        double start;
        double finish;
    };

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
            const Ends bounds = boundsForLinks(activity, stint);
            for (const Network::TimedLink& link : m_network.linksInto(activity)) {
                const double time = link.toFinish ? bounds.finish : bounds.start;
                if (link.bundle == Network::noBundle)
                    pull(link, time);
                else
                    lower(m_bundleTimes[link.bundle], time);
            }
        }
        return stint;
    }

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
        if (m_times[activity].left == 0 && node.role != Network::Role::Done)
            latest.start = latest.finish = std::min(latest.start, latest.finish);
    }

    [[nodiscard]] double stintWithinEnds(Index activity) const
    {
        const Network::Node& node = m_network.nodes[activity];
        const Timetable::Slot& slot = m_times[activity];
        const auto [start, finish] = m_latest[activity];
        const double byFinish = node.clock->workAt(finish) - slot.left;
        const bool marksAnyMoment = slot.left == 0 && !node.isStartMilestone;
        if (start == Network::never || marksAnyMoment)
            return byFinish;
        const bool isInTime =
            (node.hasStarted() ? slot.onward : m_times.startForLinks(activity)) <= start + m_network.tolerance;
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

    /// Those bounds, less what the plan's rules add to the time that a link asks for.
    [[nodiscard]] Ends boundsForLinks(Index activity, double stint) const
    {
        const Network::Node& node = m_network.nodes[activity];
        const WorkClock& clock = *node.clock;
        const double left = m_times[activity].left;
        Ends bounds = boundsFor(activity, stint);
        if (m_network.linksCountFromReadiness)
            lower(bounds.start, m_latest[activity].start);
        if (node.delay > 0) {
            const double undelayed = clock.lastStartBy(bounds.start - node.delay);
            bounds = {clock.startAt(undelayed), std::min(bounds.finish, clock.startAt(undelayed + left))};
        }
        if (m_network.finishesInOwnHours && node.role != Network::Role::Done && !node.isStartMilestone) {
            bounds.finish =
                m_endsWithShifts ? clock.finishAt(clock.workAt(bounds.finish)) : clock.inHoursBy(bounds.finish);
            bounds.start = left == 0 ? bounds.finish : bounds.start;
        }
        return bounds;
    }

    /// Makes the sources of the link early enough for it to count from no later than `time`.
    void pull(const Network::TimedLink& link, double time)
    {
        const double origin = m_times.originOf(link, link.fromStart);
        if (origin == -Network::never)
            return;
        if (link.lagLeft) {
            const Index supplier = m_network.sourcesOf(link).front().supplier;
            const bool isDone = m_network.nodes[supplier].role == Network::Role::Done;
            lower(isDone ? m_latest[supplier].finish : m_latest[supplier].start,
                  link.clock->before(time, *link.lagLeft));
            return;
        }
        const double limit = link.clock->before(time, m_times.lagOf(link));
        const bool isShareOfGroup = link.lagIsShare && link.sources.size() > 1;
        if (isShareOfGroup && m_caution == Caution::Hopeful)
            return;
        const bool hasStandIn = link.fromStart && canStartWithoutFirst(link, limit);
        for (const auto& [supplier, mark] : m_network.sourcesOf(link)) {
            const Timetable::Slot& slot = m_times[supplier];
            Ends& latest = m_latest[supplier];
            if (m_times.assumes(mark))
                continue;
            const bool startCanMove = !m_network.nodes[supplier].hasStarted();
            if (isShareOfGroup) {
                lower(latest.start, startCanMove ? m_times.startForLinks(supplier) : Network::never);
                lower(latest.finish, slot.finish);
            }
            if (!link.fromStart)
                lower(latest.finish, limit);
            else if (startCanMove && m_times.startForLinks(supplier) <= origin && !hasStandIn)
                lower(latest.start, limit);
        }
    }

    /// Whether the group starts by `limit` even if the first of it slips.
    [[nodiscard]] bool canStartWithoutFirst(const Network::TimedLink& link, double limit) const
    {
        int inTime = 0;
        for (const auto& [supplier, mark] : m_network.sourcesOf(link)) {
            if (m_times.assumes(mark) || m_times.startForLinks(supplier) > limit + m_network.tolerance)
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
    bool m_endsWithShifts = false;
    std::vector<Ends> m_latest;
    // A bundle pulls once, for the earliest of its consumers, when its last supplier's turn comes.
    std::vector<double> m_bundleTimes;
    std::multimap<Index, const Network::TimedLink*> m_bundlesEndingWith;
    double m_nextStart = Network::never; ///< For the policy of starting in order.
};

} // namespace

std::vector<double> latestStints(const Timetable& times, Caution caution, const LatestLimit& limit)
{
    return BackwardPass(times, caution).run(limit);
}

std::vector<double> latestStintsBy(const Timetable& times, std::span<const double> horizons)
{
    BackwardPass pass(times, Caution::Safe);
    pass.countFrom(horizons);
    return pass.run({});
}

} // namespace daha
