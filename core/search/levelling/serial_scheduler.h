#pragma once

#include "core/search/levelling/time_grid.h"

namespace daha {

/// The serial scheme on a time grid: each job in turn starts as soon as its links and resources allow.
/// One instance serves one thread.
class SerialScheduler
{
public:
    enum class Direction : std::uint8_t { Forwards, Backwards };

    explicit SerialScheduler(const TimeGrid& grid);

    /// Returns the length in ticks. Backwards, time runs from the end and `list` must have consumers first.
    int schedule(const Order& list, Direction direction);

    /// Turns `list`, which was scheduled last, into one for the other direction: what ended last comes first.
    void turnRound(Order& list, Direction scheduled);

    /// Roughly the nanoseconds spent since the last call.
    double takeWork();

private:
    [[nodiscard]] int firstFit(const TimeGrid::Job& job, int start);

    const TimeGrid& m_grid;
    std::vector<std::uint64_t> m_free; ///< By word, then tick.
    std::vector<int> m_starts;
    std::vector<int> m_keys;
    std::vector<int> m_counts;
    Order m_sorted;
    int m_used; ///< The ticks that the last schedule touched.
    std::int64_t m_steps = 0;
};

} // namespace daha
