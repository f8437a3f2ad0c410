#pragma once

#include "core/search/proof/cover_lp.h"
#include "core/search/proof/cycle_finder.h"
#include "core/search/proof/tuning.h"

#include <limits>

namespace daha {

/// Bounds and proves the least feedback weight by branch and cut: choose the lightest arcs that cut every loop,
/// adding loops as they turn out to matter. It works in short steps, so it can take turns with the search.
class CycleProver
{
public:
    /// Every order's score is a multiple of `grain`; 0 if no such number is known. The problem has no tiers.
    CycleProver(const Problem& problem, double grain);

    /// One step. It may replace `best` with a better order.
    void advance(Individual& best, WorkMeter& meter);

    /// Whether more steps could raise the bound.
    [[nodiscard]] bool hasWork() const
    {
        return !m_open.empty() && m_open.size() < proofTuning.branching.mostOpenNodes;
    }

    [[nodiscard]] bool hasBranched() const { return !m_open.empty() && !m_open.back().fixings.empty(); }

    /// No order scores less than the lower of this and the last `best`.
    [[nodiscard]] double bound() const;

    /// Whether nothing beats `score`.
    [[nodiscard]] bool proves(double score) const { return reaches(bound(), score); }

private:
    struct Node {
        double bound = 0;
        std::vector<CoverLp::Fixing> fixings{};
        int parityRounds = 0;
    };
    [[nodiscard]] bool reaches(double bound, double score) const;
    [[nodiscard]] bool isFeasible(const Node& node) const;
    void roundSolution(Individual& best, WorkMeter& meter) const;
    void branch();
    void closeNode();

    const Problem& m_problem;
    double m_grain;
    CoverLp m_lp;
    CycleFinder m_finder;
    std::vector<Node> m_open{1}; ///< The last is in the LP; the others form a heap.
    double m_abandoned =
        std::numeric_limits<double>::infinity(); ///< The least bound of a node that the LP could not settle.
};

} // namespace daha
