#pragma once

#include "core/model/workflow.h"
#include "core/schedule/bookings.h"

namespace daha {

/// The times of one run, and the rules that place an activity among them: links, calendars, fixed dates, progress,
/// the policy and resource limits. The engine decides when each is placed.
class Timetable
{
public:
    static constexpr int nobody = -1;

    struct Slot {
        double start = 0; ///< When it first began.
        double finish = 0;
        /// For work that has begun: until when it holds back what follows its start. For other work: when it was ready.
        double onward = 0;
        double stint = 0;      ///< When its latest stretch of work began, as work on its own clock.
        double duration = 0;   ///< The whole of it, as work.
        double left = 0;       ///< What that stretch had to do.
        double linkedWork = 0; ///< The soonest that it could have begun with resources to spare.
        double overlap = 0;    ///< How much later its links would have it than its own date does, as work.
        int shortOf = nobody;  ///< The resource that held it back longest.
        double shortUntil = 0; ///< When that came free.
        bool isForced = false; ///< It starts without its resources, since waiting would break its fixed date.
    };

    enum class Limits : bool { Off, AsInNetwork };

    Timetable(const Network& network, const Order& listed, Limits limits = Limits::AsInNetwork);

    /// Forgets every time, and takes new durations in days.
    void reset(std::span<const double> durations);
    /// For playing the same run again as it unfolds in time. Resources are then taken in another order, so each
    /// activity remembers its turn, and starts no sooner than it did.
    void replay();
    /// Places everything, in the order of work. What has been placed before keeps its resources until its turn.
    void placeInTurn();
    /// As soon as all that it waits for allows, which must have been placed, and no sooner than `notBefore`.
    void place(Index activity, double notBefore = -Network::never);
    /// Ends its stretch of work at `time`, and returns what is left to do.
    double interrupt(Index activity, double time);
    /// Another stretch of that much work, from `time` or as soon after as resources allow.
    void resume(Index activity, double time, double work);

    // What planning arranges lasts through a reset.

    /// It will start no sooner than `time`; -never lets it go again.
    void release(Index activity, double time);
    /// Keeps its resources for it at the last time with room before its fixed date, whoever has priority. If there is
    /// none from the work `soonest` on, it keeps them just before that date.
    void reserve(Index activity, double soonest);
    void dropReservations() { m_reserved.clear(); }
    /// Takes the present times as the plan. From then on a fixed date or a manual task gives way to any delay beyond
    /// what the plan has, as it must when the work is really done.
    void settle() { m_planned = m_slots; }

    /// The work on its own clock from which its resources are kept for it before its turn; never if they are not.
    [[nodiscard]] double keptStint(Index activity) const;
    /// The last work at which a date that overrides its links lets it start; never if it has none.
    [[nodiscard]] double lastStint(Index activity) const;

    [[nodiscard]] const Network& network() const { return m_network; }
    [[nodiscard]] const Bookings& bookings() const { return m_bookings; }
    [[nodiscard]] const Workflow& workflow() const { return m_workflow; }
    [[nodiscard]] bool assumes(int mark) const { return m_assumed[mark] != 0; }
    [[nodiscard]] bool waitsFor(int mark) const
    {
        return !assumes(mark)
               && m_network.nodes[m_network.rework.termsByMark[mark].supplier].role != Network::Role::Idle;
    }
    [[nodiscard]] const Slot& operator[](Index activity) const { return m_slots[activity]; }
    /// When its latest stretch of work began.
    [[nodiscard]] double stintStart(Index activity) const;
    /// The moment that links from its start count from.
    [[nodiscard]] double startForLinks(Index activity) const
    {
        const bool isFromReadiness =
            m_network.linksCountFromReadiness && m_network.nodes[activity].role == Network::Role::Planned;
        return isFromReadiness ? m_slots[activity].onward : m_slots[activity].start;
    }
    /// Its finish as the user knows it. Work that was done out of turn passes later times on, but is over.
    [[nodiscard]] double shownFinish(Index activity) const;
    /// Its start and finish as the user knows them, also if it only spans others.
    [[nodiscard]] ResourceUse::Stretch shownSpan(Index activity) const;
    /// Of the whole plan.
    [[nodiscard]] double finish() const;

    /// The time that the link counts from, with its lag; -never if all its sources are assumed.
    [[nodiscard]] double timeOf(const Network::TimedLink& link) const;
    /// Likewise by the rest of a source that has begun; -never unless that is held back past the status date.
    [[nodiscard]] double timeByRest(const Network::TimedLink& link) const;
    /// Its lag as work on its clock.
    [[nodiscard]] double lagOf(const Network::TimedLink& link) const;
    /// The earliest start or the latest finish of its sources.
    [[nodiscard]] double originOf(const Network::TimedLink& link, bool start) const;
    /// The work on its own clock before which the link kept the activity from starting, when it was placed.
    [[nodiscard]] double boundOf(const Network::TimedLink& link) const
    {
        return m_bounds[&link - m_network.timedLinks.data()];
    }

private:
    /// The times before which an activity may not start, and may not finish.
    struct Bounds {
        double start;
        double finish;
    };

    /// The earliest start and the latest finish of a link's sources.
    [[nodiscard]] Bounds spanOfSources(const Network::TimedLink& link) const;
    void beginPass();
    void clear();
    Bounds boundsByLinks(Index activity);
    void placeDone(Index activity, const Bounds& links);
    void placeManual(Index activity, const Bounds& links, double notBefore);
    void placeMilestone(Index activity, const Bounds& bounds, bool givesWay);
    [[nodiscard]] double stintBy(Index activity, const Bounds& bounds) const;
    [[nodiscard]] double wayToGive(Index activity, double stint, double notBefore) const;
    /// A date on its finish says when to start by the work that was planned, since nobody knows their luck.
    [[nodiscard]] double plannedWork(Index activity) const
    {
        return (m_planned.empty() ? m_slots : m_planned)[activity].left;
    }
    void fit(Index activity, double keptUntil);
    void takeTurn(Index activity, double keptUntil);
    /// Takes the resources for its latest stretch of work, and gives back those from a time on.
    void book(Index activity);
    void bookFrom(Index activity, double stint);
    void unbook(Index activity, double from);

    const Network& m_network;
    Workflow m_workflow;
    std::vector<std::uint8_t> m_assumed; ///< By mark.
    std::vector<Slot> m_slots;
    std::vector<double> m_bounds; ///< By timed link.
    /// By bundle: the span of its sources, from when its first consumer is placed until the next pass begins.
    std::vector<std::optional<Bounds>> m_bundleSpans;
    double m_lastStart = 0; ///< For the policy of starting in order.

    bool m_levels;
    Bookings m_bookings;
    std::vector<bool> m_isBooked;

    // By activity, and empty until they are needed.
    std::vector<double> m_releases;
    std::vector<double> m_reserved;
    std::vector<Slot> m_planned;
    std::vector<Slot> m_turns; ///< For a replay.
};

} // namespace daha
