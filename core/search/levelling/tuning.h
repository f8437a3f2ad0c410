#pragma once

namespace daha {

/// The numbers of the search that levels resources, as the benchmark settled them.
struct LevellingTuning {
    int mostShifts = 4; ///< Of jobs in a child's list, before it is scheduled.
    double backwardShare =
        0.5; ///< Of the children start with a backward pass: some plans are far easier from their end.

    /// Past these, the grid's ticks grow coarser than the plan's durations.
    struct Grid {
        double mostTicksPerJob = 100; ///< On average. Placing a job takes time for each of its ticks.
        double mostCells = 8e6;       ///< Ticks times words, for each thread.
    } grid;

    int mostHeads = 64; ///< The earliest starts that the lower bound tries for one resource.

    // The time that is kept back, to schedule the result and find what each limit costs.
    int schedulesAfterwards = 16;
    double leastShareToSearch = 0.5;
};

inline constexpr LevellingTuning levellingTuning;

} // namespace daha
