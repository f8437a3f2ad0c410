#pragma once

#include "core/model/search_settings.h"
#include "core/search/local/improver.h"

namespace daha {

/// How the enhanced method spends a budget of work on a problem.
struct Recipe {
    using Crossover = void (*)(const Order& first, const Order& second, Random& random, Order& child);

    int subPopulations = 1;
    int size = 1; ///< Of each sub-population.
    Effort founder;
    Effort child;
    double mutationProbability = 0;
    double spread = 0; ///< The least distance between survivors at first, as a share of that between the founders.
    double fade = 1;   ///< That distance falls with the remaining share of the budget, to this power.
    Crossover crossover = nullptr; ///< With the mutation, for an improver that has none of its own.
};

/// A search settles where good orders are most numerous, and so can miss a better one every time. A varied restart
/// uses another kind of search, whose orders stay independent for longer.
enum class Approach : std::uint8_t { Usual, VariedRestart };

bool hasVariedRestart(const Problem& problem);

/// The local search that suits the problem's objective and density.
std::unique_ptr<Improver> makeImprover(const Problem& problem, Approach approach);

/// `sweeps` is the budget in sweeps of that local search. `chains` is how many orders should be in work at once,
/// to keep that many threads busy.
Recipe recipeFor(const Problem& problem, const SearchParameters& parameters, double sweeps, int chains,
                 Approach approach);

} // namespace daha
