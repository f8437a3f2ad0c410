#include "core/schedule/planning.h"

#include "core/schedule/late_times.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

bool isMovable(const Network::Node& node)
{
    return node.role == Network::Role::Planned && !node.isPinned();
}

void placeAfresh(Timetable& times, std::span<const double> durations)
{
    times.reset(durations);
    times.placeInTurn();
}

/// Reserves for all work with a date, where there is room. Work that its links still push out of that room is given
/// the last time before its date, which they cannot push it beyond.
void reserveForDates(Timetable& times, std::span<const double> durations)
{
    const Network& network = times.network();
    Order dated = times.workflow().order();
    std::erase_if(dated, [&](Index activity) {
        return !isMovable(network.nodes[activity]) || !network.nodes[activity].hasOverridingDate();
    });
    std::ranges::stable_sort(dated, std::greater(), [&](Index activity) { return times.lastStint(activity); });
    std::vector<double> soonest(network.size());
    for (const Index activity : dated)
        soonest[activity] = times[activity].linkedWork;

    for (bool isPushedOut = true; isPushedOut;) {
        times.dropReservations();
        times.reset(durations);
        for (const Index activity : dated) {
            if (soonest[activity] == Network::never)
                times.reserve(activity, Network::never);
        }
        for (const Index activity : dated)
            times.reserve(activity, soonest[activity]);
        times.placeInTurn();
        isPushedOut = false;
        for (const Index activity : dated) {
            if (times[activity].isForced && times[activity].stint > times.keptStint(activity) + network.tolerance) {
                soonest[activity] = Network::never;
                isPushedOut = true;
            }
        }
    }
}

/// Moves the activities of one mode as late as they may go.
class LatePlacement
{
public:
    LatePlacement(Timetable& times, std::span<const double> durations, std::vector<double>& releases, Mode mode)
        : m_times(times), m_network(times.network()), m_durations(durations), m_releases(releases), m_mode(mode)
    {
    }

    void run()
    {
        const double finish = m_times.finish();
        const int forced = countForced(m_times);
        const auto holds = [&] {
            return std::abs(m_times.finish() - finish) <= m_network.tolerance && countForced(m_times) <= forced;
        };
        const std::vector<double> before = m_releases;
        const std::vector<double> stints = lateStints();
        for (Index activity = 0; activity < m_network.size(); ++activity) {
            if (goesLate(activity) && stints[activity] > m_times[activity].stint + m_network.tolerance)
                m_releases[activity] = m_network.nodes[activity].clock->finishAt(stints[activity]);
        }
        placeReleased();
        if (holds())
            return;
        // Other work has taken the room that was meant for late work, or has left the finish to it.
        placeAt(stints);
        if (holds())
            return;
        m_releases = before;
        placeReleased();
    }

private:
    [[nodiscard]] bool goesLate(Index activity) const
    {
        return m_network.nodes[activity].mode == m_mode && isMovable(m_network.nodes[activity]);
    }

    /// Late work, and what it may push along. With limits on, all else keeps the resources that it has.
    [[nodiscard]] std::vector<bool> whatMoves() const
    {
        const bool pushes = m_mode == Mode::AsLateAsPossible;
        std::vector<bool> moves(m_network.size(), pushes && !m_network.levels);
        const auto isPushing = [&](const Network::Source& source) {
            return moves[source.supplier] && !m_times.assumes(source.mark);
        };
        std::vector<std::optional<bool>> bundlePushes(m_network.bundleCount);
        const auto isPushedBy = [&](const Network::TimedLink& link) {
            std::optional<bool> own;
            std::optional<bool>& known = link.bundle == Network::noBundle ? own : bundlePushes[link.bundle];
            if (!known)
                known = std::ranges::any_of(m_network.sourcesOf(link), isPushing);
            return *known;
        };
        for (const Index activity : m_times.workflow().order()) {
            const bool canBePushed = pushes && isMovable(m_network.nodes[activity]);
            moves[activity] = moves[activity] || goesLate(activity)
                              || (canBePushed && std::ranges::any_of(m_network.linksInto(activity), isPushedBy));
        }
        return moves;
    }

    [[nodiscard]] std::vector<double> lateStints() const
    {
        const std::vector<bool> moves = whatMoves();
        Bookings bookings(m_network);
        for (Index activity = 0; activity < m_network.size(); ++activity)
            bookings.take(activity, m_times.stintStart(activity), m_times[activity].finish);
        return latestStints(m_times, Caution::Safe, [&](Index activity, double latest) {
            const Timetable::Slot& slot = m_times[activity];
            if (!moves[activity] || latest <= slot.stint)
                return slot.stint;
            if (slot.left == 0)
                return latest;
            const WorkClock& clock = *m_network.nodes[activity].clock;
            bookings.giveBack(activity, m_times.stintStart(activity), slot.finish);
            const double stint = bookings.lastFit(activity, {latest, slot.left}, slot.stint).value_or(slot.stint);
            bookings.take(activity, clock.startAt(stint), std::max(slot.finish, clock.finishAt(stint + slot.left)));
            return stint;
        });
    }

    void placeReleased()
    {
        for (Index activity = 0; activity < m_network.size(); ++activity)
            m_times.release(activity, m_releases[activity]);
        placeAfresh(m_times, m_durations);
    }

    /// Holds back whatever would start before its stint, so that everything finds the room that was worked out.
    void placeAt(const std::vector<double>& stints)
    {
        m_times.reset(m_durations);
        for (const Index activity : m_times.workflow().order()) {
            const Network::Node& node = m_network.nodes[activity];
            m_times.place(activity);
            const bool takesRoom = m_network.levels && node.demands.size() > 0 && isMovable(node);
            if (takesRoom && m_times[activity].stint < stints[activity] - m_network.tolerance) {
                m_releases[activity] = node.clock->finishAt(stints[activity]);
                m_times.release(activity, m_releases[activity]);
                m_times.place(activity);
            }
        }
    }

    Timetable& m_times;
    const Network& m_network;
    std::span<const double> m_durations;
    std::vector<double>& m_releases;
    Mode m_mode;
};

} // namespace

int countForced(const Timetable& times)
{
    return static_cast<int>(
        std::ranges::count_if(times.workflow().order(), [&](Index activity) { return times[activity].isForced; }));
}

void placeEarly(Timetable& times, std::span<const double> durations)
{
    times.dropReservations();
    placeAfresh(times, durations);
    if (times.network().levels && countForced(times) > 0)
        reserveForDates(times, durations);
}

void placeAsPlanned(Timetable& times, std::span<const double> durations)
{
    const Network& network = times.network();
    placeEarly(times, durations);
    std::vector<double> releases(network.size(), -Network::never);
    for (const Mode mode : {Mode::AsLateAsPossible, Mode::JustInTime}) {
        if (std::ranges::find(network.nodes, mode, &Network::Node::mode) != network.nodes.end())
            LatePlacement(times, durations, releases, mode).run();
    }
}

bool needsPlanning(const Network& network)
{
    return !network.rework.upkeeps.empty() || std::ranges::any_of(network.nodes, [](const Network::Node& node) {
        return isLate(node.mode) || node.role == Network::Role::Manual || node.hasOverridingDate()
               || node.finish.earliest > -Network::never;
    });
}

} // namespace daha
