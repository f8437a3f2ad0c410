#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// A loop-free plan with limited resources, in whole ticks of time and whole units, which can be scheduled many
/// times faster than by the engine. Immutable.
///
/// For most plans it gives the engine's own length. Where calendars, fixed dates or odd fractions get in the way it is
/// only close, and serves to suggest orders.
struct TimeGrid {
    /// An activity starts at least `gap` after the other does. Seen backwards in time, that is said of finishes.
    struct Gap {
        Index other;
        int gap;
    };
    /// The units of up to four resources, 16 bits each, so that one subtraction tries them all.
    struct Demand {
        int word;
        std::uint64_t units;
    };
    struct Booking {
        int from;
        int to;
        Demand demand;
    };
    struct Job {
        int duration = 0;
        int release = 0;
        std::array<std::vector<Gap>, 2> gaps; ///< Forwards, and backwards in time.
        std::vector<Demand> demands;
    };

    static constexpr int resourcesPerWord = 4;
    static constexpr int bitsPerResource = 16;
    /// The top bit of each resource, which a subtraction clears when there are too few units.
    static constexpr std::uint64_t guards = 0x8000'8000'8000'8000;

    /// `order` must list every supplier before its consumers.
    TimeGrid(const Network& network, const Order& order);

    [[nodiscard]] int size() const { return countOf(jobs); }
    /// No schedule takes fewer ticks.
    [[nodiscard]] int lowerBound() const;

    std::vector<Job> jobs;
    std::vector<std::uint64_t> capacities; ///< By word.
    std::vector<Booking> bookings;         ///< Of work that cannot move.
    std::vector<int> heads;                ///< By job: the soonest start by links alone.
    std::vector<int> tails;                ///< The least time from its start to the end.
    int horizon = 0;                       ///< No schedule is longer.
    double daysPerTick = 1;
    double unlimitedDays = 0; ///< The engine's length with resources to spare.
    bool isExact = true;

private:
    int ticksOf(double days);
    void packResources(const Network& network);
    void addGaps(const Network& network, const Timetable& times, Index activity);
};

} // namespace daha
