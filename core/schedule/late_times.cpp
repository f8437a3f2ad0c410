#include "core/schedule/late_times.h"

#include <algorithm>

namespace daha {
namespace {

/// Before its suppliers: lowers their latest starts so that the activity can start at `work`.
void pullSuppliers(const Timetable& times, Index activity, double work, std::vector<double>& latest)
{
    const Network& network = times.network();
    const Network::Node& node = network.nodes[activity];
    if (node.role == Network::Role::Idle || (!node.obeysLinks && node.role != Network::Role::Manual))
        return;
    for (const Network::Tie& tie : network.tiesOf(activity)) {
        const double origin = times.originOf(tie, tie.fromStart);
        if (origin == -Network::never)
            continue;
        const double limit =
            tie.clock->before(node.clock->startAt(work + (tie.toFinish ? times[activity].left : 0)), times.lagOf(tie));
        for (const auto& [supplier, mark] : network.sourcesOf(tie)) {
            const Network::Node& other = network.nodes[supplier];
            // A group starts with its first activity, and a start that has happened cannot slip.
            const bool setsTheStart = times[supplier].start <= origin && other.role != Network::Role::UnderWay;
            if (!times.assumes(mark) && (!tie.fromStart || setsTheStart))
                latest[supplier] =
                    std::min(latest[supplier], other.clock->workAt(limit) - (tie.fromStart ? 0 : times[supplier].left));
        }
    }
}

std::vector<double> startsBeforeFinish(const Timetable& times)
{
    const double finish = times.finish();
    std::vector<double> latest(times.network().size());
    for (Index activity = 0; activity < countOf(latest); ++activity)
        latest[activity] = times.network().nodes[activity].clock->workAt(finish) - times[activity].left;
    return latest;
}

void applyDates(const Project& project, const Timetable& times, std::vector<double>& latest)
{
    const Network& network = times.network();
    const Outline outline(project);
    for (Index activity = 0; activity < project.size(); ++activity) {
        const Network::Node& node = network.nodes[activity];
        const auto noLaterThan = [&](Moment date, bool isFinish) {
            if (node.role != Network::Role::Done && (isFinish || node.role != Network::Role::UnderWay))
                latest[activity] = std::min(latest[activity], node.clock->workAt(network.timeOf(date))
                                                                  - (isFinish ? times[activity].left : 0));
        };
        for (int row = outline.rowOfActivity(activity); row != Outline::none; row = outline[row].parent) {
            const Task& task = outline.taskAt(project, row);
            if (task.deadline)
                noLaterThan(*task.deadline, true);
            for (const DateLimit& limit : task.limits) {
                const bool isFinish = limit.edge == DateLimit::Edge::Finish;
                if (limit.bound != DateLimit::Bound::NoEarlier && (isFinish || !outline[row].isGroup()))
                    noLaterThan(limit.date, isFinish);
            }
        }
    }
}

/// Slides one activity after another as late as the resources allow, with the others where they are at the time.
/// None jumps over another: slack must hold for every smaller slip too.
class LateBookings
{
public:
    explicit LateBookings(const Timetable& times)
        : m_times(times), m_network(times.network()),
          m_uses(m_network.levels ? m_network.capacities.size() : 0, ResourceUse(m_network.tolerance))
    {
        for (Index activity = 0; activity < m_network.size() && !m_uses.empty(); ++activity)
            book(activity, times[activity].stint, 1);
    }

    double moveLate(Index activity, double work)
    {
        const Timetable::Slot& slot = m_times[activity];
        const WorkClock& clock = *m_network.nodes[activity].clock;
        if (m_uses.empty() || slot.left == 0 || work <= slot.stint)
            return work;
        book(activity, slot.stint, -1);
        for (const auto& [resource, units] : m_network.demandsOf(activity)) {
            if (const auto busy =
                    m_uses[resource].firstAbove(clock.startAt(slot.stint), clock.finishAt(work + slot.left),
                                                m_network.capacities[resource] - units))
                work = std::min(work, clock.workAt(busy->from) - slot.left);
        }
        work = std::max(work, slot.stint);
        book(activity, work, 1);
        return work;
    }

private:
    void book(Index activity, double work, double sign)
    {
        const WorkClock& clock = *m_network.nodes[activity].clock;
        for (const auto& [resource, units] : m_network.demandsOf(activity))
            m_uses[resource].add(clock.startAt(work), clock.finishAt(work + m_times[activity].left), sign * units);
    }

    const Timetable& m_times;
    const Network& m_network;
    std::vector<ResourceUse> m_uses;
};

/// The order of work backwards. With limits on, whatever finishes last comes first, as far as the links allow.
Order backwards(const Timetable& times)
{
    const Network& network = times.network();
    Order order = times.workflow().order();
    if (network.levels && network.policy == WorkPolicy::Ready) {
        std::vector<double> key(order.size(), -Network::never);
        for (const Index activity : order) {
            key[activity] = times[activity].finish;
            for (const Network::Tie& tie : network.tiesOf(activity)) {
                for (const auto& [supplier, mark] : network.sourcesOf(tie))
                    key[activity] = std::max(key[activity], times.assumes(mark) ? -Network::never : key[supplier]);
            }
        }
        std::ranges::stable_sort(order, {}, [&](Index activity) { return key[activity]; });
    }
    std::ranges::reverse(order);
    return order;
}

} // namespace

std::vector<double> latestStarts(const Project& project, const Timetable& times)
{
    const Network& network = times.network();
    std::vector<double> latest = startsBeforeFinish(times);
    if (project.timing.start)
        applyDates(project, times, latest);

    LateBookings bookings(times);
    double nextStart = Network::never;
    for (const Index activity : backwards(times)) {
        const Network::Node& node = network.nodes[activity];
        const bool startsInOrder = network.policy == WorkPolicy::InOrder && node.role == Network::Role::Planned;
        if (startsInOrder)
            latest[activity] = std::min(latest[activity], node.clock->workAt(nextStart));
        latest[activity] = bookings.moveLate(activity, latest[activity]);
        if (startsInOrder)
            nextStart = node.clock->startAt(latest[activity]);
        pullSuppliers(times, activity, latest[activity], latest);
    }
    return latest;
}

std::vector<double> startsJustInTime(const Project& project, const Timetable& times)
{
    std::vector<double> latest = startsBeforeFinish(times);
    for (const Index activity : backwards(times)) {
        const bool moves = project.activities[activity].mode == Mode::JustInTime;
        latest[activity] = moves ? std::max(latest[activity], times[activity].stint) : times[activity].stint;
        pullSuppliers(times, activity, latest[activity], latest);
    }
    return latest;
}

} // namespace daha
