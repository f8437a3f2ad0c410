#pragma once

#include "core/schedule/playout.h"
#include "core/schedule/statistics.h"

#include <stop_token>

namespace daha {

/// A feedback mark, with the mean days of rework and the mean cost that it causes in a run.
struct CostlyLoop {
    Index consumer = 0;
    Index supplier = 0;
    Totals caused;
};

struct Simulation {
    std::vector<double> durations; ///< By run.
    std::vector<double> costs;
    Summary duration;
    Summary cost;
    std::vector<CostlyLoop> loops; ///< The ten that cause the most days of rework.

    [[nodiscard]] int runs() const { return countOf(durations); }
};

/// Plays `order` out many times. A stop keeps the runs made so far, and there is always at least one.
/// `progress` gets a fraction on the calling thread. Throws an Error that names the loop if rework never dies out.
Simulation simulate(const Project& project, const Order& order, const SimulationParameters& parameters,
                    const std::stop_token& stop = {}, const std::function<void(double)>& progress = {});

/// A sentence on whether `after` finishes sooner than `before`, with the confidence interval, and one on cost.
/// Both must come from the same seed.
std::string describeDifference(const Simulation& before, const Simulation& after);

} // namespace daha
