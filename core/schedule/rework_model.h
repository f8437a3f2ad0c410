#pragma once

#include "core/schedule/simulation_parameters.h"

namespace daha {

/// The luck of one run. It is tied to activities and dependencies, not positions, so two orders given the same
/// draw differ only by being different orders: common random numbers.
struct Draw {
    std::vector<double> durations;
    std::vector<double> costs;
    std::uint64_t reworkSeed = 0;
};

/// A project's estimates with the defaults filled in. Immutable.
struct ReworkModel {
    struct Item {
        Estimate duration;
        Estimate cost;
        double shareDone = 0; ///< What is done varies no more.
    };
    struct Risk {
        Index consumer;
        Index supplier;
        double probability;
        double addedWork; ///< The impact times the consumer's learning factor.
    };

    ReworkModel(const Project& project, const SimulationParameters& parameters);

    void draw(std::uint64_t seed, std::uint64_t run, Draw& into) const;
    [[nodiscard]] Draw likely() const;

    std::vector<Item> items;
    std::vector<Risk> risks; ///< One for each dependency, in the project's order of them.
    double fixedCost = 0;    ///< Of the groups and the plan as a whole.
    double correlation;
};

/// The value below which a share `quantile` of the triangular distribution lies.
double triangular(const Estimate& estimate, double quantile);

} // namespace daha
