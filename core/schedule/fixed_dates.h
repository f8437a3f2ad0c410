#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// A date that a task or group may not pass, with the share of runs in which it does not.
struct DateChance {
    Uid task;
    DateLimit::Edge edge;
    Moment date;
    double chance = 0;
};

/// Counts the runs that keep each deadline and fixed date still to come, and the start of each manual task that has
/// links into it. One instance serves one thread.
class FixedDateTally
{
public:
    FixedDateTally(const Project& project, const Network& network);

    void add(const Timetable& times);
    void merge(const FixedDateTally& other);
    /// The least likely first.
    [[nodiscard]] std::vector<DateChance> chances(int runs) const;

private:
    struct Watched {
        DateChance date;
        Order leaves;
        double work; ///< The date, on the clock of the first leaf.
        int kept = 0;
    };

    std::vector<Watched> m_watched;
};

} // namespace daha
