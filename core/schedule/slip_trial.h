#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// What is known of an activity's slack, as work on its own clock.
struct SlackBounds {
    Index activity;
    double sure;
    double most;
    bool isCritical = false;

    [[nodiscard]] bool isSettled() const { return sure >= most; }
};

/// Finds slack as a user would: by making an activity longer, and later, and scheduling again.
class SlipTrials
{
public:
    /// `early` is the result of placeEarly() for those durations. Both must outlive this.
    SlipTrials(const Timetable& early, std::span<const double> durations);

    /// Narrows the bounds by about that many trials at most, and returns how many it took. Threads may call it at once.
    int narrow(SlackBounds& bounds, int mostTrials) const;

private:
    const Timetable& m_early;
    std::span<const double> m_durations;
    double m_stepInDays;
};

} // namespace daha
