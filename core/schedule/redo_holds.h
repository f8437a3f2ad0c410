#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// Follows, through one run, which activities have work behind them that is being redone: a supplier that had finished
/// and was reopened, or any such work further up the chain of what they wait for.
class RedoHolds
{
public:
    /// From when finished work was reopened until it was done again.
    struct Redo {
        Index activity;
        double from;
        double to;
    };

    void reset(int activities);

    /// Each of these returns the activities for which isHeld() has changed by it.
    const Order& place(const Timetable& times, Index activity);
    const Order& reopen(const Timetable& times, Index activity, double time);
    const Order& finish(const Timetable& times, Index activity, double time);

    [[nodiscard]] bool isHeld(Index activity) const { return m_states[activity].holders > 0; }
    /// The first time from `time` on at which none of the redos so far holds the activity.
    double firstFreeTime(const Timetable& times, Index activity, double time);

    /// Those that are over, by when they ended.
    [[nodiscard]] const std::vector<Redo>& redos() const { return m_redos; }

private:
    struct State {
        int holders = 0; ///< Its suppliers that pass a hold on.
        /// What has never been placed keeps its consumers waiting anyway, so a hold need not spread beyond it.
        bool wasPlaced = false;
        bool passesOn = false;
        double reopened = Network::never;
    };

    const Order& spreadFrom(const Timetable& times, Index activity);
    bool leadsTo(const Timetable& times, Index supplier, Index consumer);

    std::vector<State> m_states;
    std::vector<Redo> m_redos;
    Order m_changed;
    Order m_reached;
    std::vector<bool> m_isReached;
};

} // namespace daha
