#include "core/search/levelling/serial_scheduler.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace daha {

SerialScheduler::SerialScheduler(const TimeGrid& grid)
    : m_grid(grid), m_free(grid.capacities.size() * grid.horizon), m_starts(grid.size()), m_keys(grid.size()),
      m_sorted(grid.size()), m_used(grid.horizon)
{
}

/// Tries each window from its far end, so that a tick without room rules out every start up to it.
int SerialScheduler::firstFit(const TimeGrid::Job& job, int start)
{
    const int words = countOf(job.demands);
    std::int64_t steps = 0;
    for (int next = 0, fitting = 0; fitting < words; next = next + 1 == words ? 0 : next + 1) {
        const auto [word, units] = job.demands[next];
        const std::uint64_t* const free = m_free.data() + std::ptrdiff_t{word} * m_grid.horizon;
        const int before = start;
        for (int known = start, tick = start + job.duration - 1; tick >= known; ++steps) {
            if (((free[tick] - units) & TimeGrid::guards) == TimeGrid::guards) {
                --tick;
            } else {
                known = start + job.duration;
                start = tick + 1;
                tick += job.duration;
            }
        }
        fitting = start == before ? fitting + 1 : 1;
    }
    m_steps += steps;
    return start;
}

int SerialScheduler::schedule(const Order& list, Direction direction)
{
    const bool isForwards = direction == Direction::Forwards;
    const auto rowOf = [&](int word) { return m_free.data() + std::ptrdiff_t{word} * m_grid.horizon; };
    for (int word = 0; word < countOf(m_grid.capacities); ++word)
        std::fill_n(rowOf(word), m_used, m_grid.capacities[word]);
    for (const auto& [from, to, demand] :
         isForwards ? std::span(m_grid.bookings) : std::span<const TimeGrid::Booking>()) {
        for (std::uint64_t& free : std::span(rowOf(demand.word) + from, to - from)) {
            // Fixed work may ask for more than there is, which leaves none.
            const std::uint64_t left = free - demand.units;
            const std::uint64_t enough = left & TimeGrid::guards;
            free = TimeGrid::guards | (left & (enough - (enough >> (TimeGrid::bitsPerResource - 1))));
        }
    }

    int length = 0;
    for (const Index index : list) {
        const TimeGrid::Job& job = m_grid.jobs[index];
        int start = isForwards ? job.release : 0;
        for (const auto& [other, gap] : job.gaps[isForwards ? 0 : 1])
            start = std::max(start, m_starts[other] + gap);
        start = m_starts[index] = firstFit(job, start);
        for (const auto [word, units] : job.demands) {
            for (std::uint64_t& free : std::span(rowOf(word) + start, job.duration))
                free -= units;
        }
        length = std::max(length, start + job.duration);
    }
    constexpr int cellsClearedPerStep = 4;
    m_steps += std::ssize(m_grid.capacities) * m_used / cellsClearedPerStep;
    m_used = length;
    return length;
}

void SerialScheduler::turnRound(Order& list, Direction scheduled)
{
    // With an overlap a consumer can end before its supplier, but must not change places with it.
    m_counts.assign(m_used + 2, 0);
    for (const Index index : list) {
        const TimeGrid::Job& job = m_grid.jobs[index];
        int key = m_starts[index] + job.duration;
        for (const TimeGrid::Gap& gap : job.gaps[scheduled == Direction::Forwards ? 0 : 1])
            key = std::max(key, m_keys[gap.other]);
        ++m_counts[(m_keys[index] = key) + 1];
    }
    std::partial_sum(m_counts.begin(), m_counts.end(), m_counts.begin());
    for (const Index index : list)
        m_sorted[m_grid.size() - 1 - m_counts[m_keys[index]]++] = index;
    list.swap(m_sorted);
    constexpr int stepsPerJob = 20;
    m_steps += m_used / 2 + stepsPerJob * m_grid.size();
}

double SerialScheduler::takeWork()
{
    constexpr double workPerStep = 2.5;
    return workPerStep * static_cast<double>(std::exchange(m_steps, 0));
}

} // namespace daha
