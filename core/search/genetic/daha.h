#pragma once

#include "core/search/genetic/population.h"
#include "core/search/run_control.h"

#include <functional>

namespace daha {

/// The state of a run at one hybridisation.
struct Round {
    int hybridisations = 0;
    Individual best;           ///< The best found so far.
    double mean = 0;           ///< The mean score of the sub-populations' best members.
    double convergence = 0;    ///< Equation 2 across those members.
    std::vector<double> bests; ///< Their scores.
    double distance = 0;       ///< As in Progress.
};

/// What differs between the published algorithm and the enhanced one.
class Strategy
{
public:
    virtual ~Strategy() = default;

    [[nodiscard]] virtual int subPopulations() const = 0;

    /// These two run in parallel on different sub-populations. Each leaves the members sorted, and at least one
    /// of them even when the run is stopped.
    virtual void initialise(SubPopulation& subPopulation) = 0;
    virtual void applyGa(SubPopulation& subPopulation) = 0;

    virtual void hybridise(Population& population) = 0;
    [[nodiscard]] virtual bool finished(const Population& population, const Round& round) = 0;
    virtual void localSearch(Individual& best) = 0;
};

/// How the caller of runDaha takes part in it.
struct RoundHooks {
    /// Called on the caller's thread at each hybridisation. Returning false ends the run.
    std::function<bool(const Round&)> report;
    /// Optional: work of the caller's that runs beside each round's sub-populations.
    std::function<void()> alongside{};
};

/// Algorithm 1 of Cook and Coates. Returns the best order found.
Individual runDaha(Strategy& strategy, Random& seeds, const RunControl& control, const RoundHooks& hooks);

} // namespace daha
