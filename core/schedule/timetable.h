#pragma once

#include "core/model/workflow.h"
#include "core/schedule/network.h"
#include "core/schedule/resource_use.h"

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
        double stint = 0;      ///< When its latest stretch of work began, as work on its own clock.
        double duration = 0;   ///< The whole of it, as work.
        double left = 0;       ///< What that stretch had to do.
        double linkedWork = 0; ///< The soonest that it could have begun with resources to spare.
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
    /// As soon as all that it waits for allows, which must have been placed, and no sooner than `notBefore`.
    void place(Index activity, double notBefore = -Network::never);
    /// Ends its stretch of work at `time`, and returns what is left to do.
    double interrupt(Index activity, double time);
    /// Another stretch of that much work, from `time` or as soon after as resources allow.
    void resume(Index activity, double time, double work);

    [[nodiscard]] const Network& network() const { return m_network; }
    [[nodiscard]] const Workflow& workflow() const { return m_workflow; }
    [[nodiscard]] bool assumes(int mark) const { return m_assumed[mark] != 0; }
    [[nodiscard]] bool waitsFor(int mark) const
    {
        return !assumes(mark) && m_network.nodes[m_network.rework.risks[mark].supplier].role != Network::Role::Idle;
    }
    [[nodiscard]] const Slot& operator[](Index activity) const { return m_slots[activity]; }
    /// When its latest stretch of work began.
    [[nodiscard]] double stintStart(Index activity) const;
    /// Its finish as the user knows it. Work that was done out of turn passes later times on, but is over.
    [[nodiscard]] double shownFinish(Index activity) const;
    /// Its start and finish as the user knows them, also if it only spans others.
    [[nodiscard]] ResourceUse::Stretch shownSpan(Index activity) const;
    /// Of the whole plan.
    [[nodiscard]] double finish() const;

    /// The time that the tie counts from, with its lag; -never if all its sources are assumed.
    [[nodiscard]] double timeOf(const Network::Tie& tie) const;
    /// Its lag as work on its clock.
    [[nodiscard]] double lagOf(const Network::Tie& tie) const;
    /// The earliest start or the latest finish of its sources.
    [[nodiscard]] double originOf(const Network::Tie& tie, bool start) const;
    /// The work on its own clock before which the tie kept the activity from starting, when it was placed.
    [[nodiscard]] double boundOf(const Network::Tie& tie) const { return m_bounds[&tie - m_network.ties.data()]; }

private:
    void clear();
    void placeKnown(Index activity, double linked);
    void fit(Index activity);
    void fitBy(Index activity, double latestStint);
    /// Takes the resources for its latest stretch of work, and gives back those from a time on.
    void book(Index activity);
    void unbook(Index activity, double from);

    const Network& m_network;
    Workflow m_workflow;
    std::vector<std::uint8_t> m_assumed; ///< By mark.
    std::vector<Slot> m_slots;
    std::vector<Slot> m_turns;       ///< Empty unless this is a replay.
    std::vector<double> m_bounds;    ///< By tie.
    std::vector<ResourceUse> m_uses; ///< Empty unless the network levels.
    std::vector<bool> m_isBooked;
    double m_lastStart = 0; ///< For the policy of starting in order.
};

} // namespace daha
