#pragma once

#include "core/model/random.h"
#include "core/search/problem.h"

namespace daha {

struct SubPopulation {
    Random random; ///< Its own stream, so that the thread it runs on makes no difference.
    std::vector<Individual> members{};
    int places = 0;  ///< How many members it should have, for a strategy that lets this vary.
    double work = 0; ///< Spent so far, in the strategy's own unit.
    int number = 0;  ///< Its place in the population.

    /// Best first; equals keep their places.
    void sort();

    /// Equation 2 over the members, which must be sorted.
    [[nodiscard]] double convergence() const;
};

using Population = std::vector<SubPopulation>;

/// The paper's equation 2: the best score over the mean score, and 1 when all are 0.
double convergenceRatio(double best, double mean);

/// Lines 11 to 17 of Algorithm 1, on sorted sub-populations in a ring: each keeps its odd ranks and takes the even
/// ranks of the next, except that it takes the next one's best in place of its second.
void hybridise(Population& population);

/// The same ring without that exception, so that no order is copied and none is lost.
void exchangeEvenRanks(Population& population);

/// The paper's proposal for future work: moves a share of the places of the sub-population with the worst best
/// member to the one with the best. Each keeps at least two.
void growByPromise(Population& population, double share);

/// Spearman's footrule: how far the activities lie from their places in another order, added up.
int distance(const std::vector<int>& positions, const std::vector<int>& otherPositions);

} // namespace daha
