#pragma once

#include "core/schedule/simulation_parameters.h"

namespace daha {

/// The luck of one run. It is tied to activities and dependencies, not positions, so two orders given the same
/// draw differ only by being different orders: common random numbers.
struct Draw {
    std::vector<double> durations;
    std::vector<double> costs;
    std::uint64_t reworkSeed = 0;
    /// By activity, unless empty: the share of its work that a change from outside has it do again. Only Engine reads
    /// it.
    std::vector<double> redone{};
};

/// A project's estimates with the defaults filled in. Immutable.
struct ReworkModel {
    struct Item {
        Estimate duration;
        Estimate cost;
        double shareDone = 0;  ///< What is done varies no more.
        double costPerDay = 0; ///< What it costs more for each day that its duration is above the likely one.
    };
    /// A mark's chance of rework and its size, with the defaults filled in.
    struct Terms {
        Index consumer;
        Index supplier;
        double probability;
        double addedWork; ///< The impact times the consumer's learning factor.
        AssumptionState state = AssumptionState::Open;

        /// Its chance where work does not wait for it, after the supplier has put it to the test that often.
        [[nodiscard]] double chanceIfAssumed(std::uint32_t tosses = 0) const
        {
            if (state == AssumptionState::Confirmed)
                return 0;
            return state == AssumptionState::Wrong && tosses == 0 ? 1 : probability;
        }
    };

    /// Doing everything again is taken to be a little quicker than doing it first.
    static constexpr double mostRework = 0.9;
    /// A run in which work has finished this often is taken to be endless.
    static int mostFinishes(int activities) { return 50'000 + 200 * activities; }

    ReworkModel(const Project& project, const SimulationParameters& parameters, const Dependencies& marks = {});

    void draw(std::uint64_t seed, std::uint64_t run, Draw& into) const;
    [[nodiscard]] Draw likely() const;

    /// An activity that only spans others, and is paid for by the time that it lasts.
    struct Upkeep {
        Index activity;
        double cost; ///< For its span in the schedule.
    };

    std::vector<Item> items;
    std::vector<Upkeep> upkeeps;
    std::vector<Terms> termsByMark;
    double fixedCost = 0; ///< Of the groups and the plan as a whole.
    double correlation;
};

/// The value below which a share `quantile` of the triangular distribution lies.
double triangular(const Estimate& estimate, double quantile);

} // namespace daha
