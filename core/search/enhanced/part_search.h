#pragma once

#include "core/search/enhanced/memetic_strategy.h"
#include "core/search/enhanced/tuning.h"
#include "core/search/proof/cycle_prover.h"

namespace daha {

/// All that the enhanced method knows of one part: its best order, and how far it is from a proof.
class PartSearch
{
public:
    /// `grain` is as for CycleProver.
    PartSearch(const Problem& problem, const SearchParameters& parameters, double grain, const RunControl& control);

    /// Says whether to go on.
    using RoundReport = std::function<bool(const Round&)>;

    /// DaHA from fresh orders, with the prover taking turns. Returns the score that this run found.
    double run(Budget budget, Random& seeds, const RoundReport& report);

    /// Solves the part outright if that takes no more than `work`.
    void solveIfWithin(double work);

    [[nodiscard]] const Individual& best() const { return m_best; }
    [[nodiscard]] double work() const { return m_searchWork + m_proofWork; }
    [[nodiscard]] bool proven() const;
    [[nodiscard]] std::optional<double> lowerBound() const;

    /// How many runs in a row have ended on the best score.
    [[nodiscard]] int confirmations() const { return m_confirmations; }

    /// Whether the bound is near enough for a proof to be worth waiting for.
    [[nodiscard]] bool proofInSight() const;

    /// Proportional to the budget that the part deserves.
    [[nodiscard]] double difficulty() const;

private:
    Individual search(Improvers& improvers, const Budget& budget, Random& seeds, const RoundReport& report);
    void offer(const Individual& candidate);
    [[nodiscard]] double proversShare() const;
    void prove();

    const Problem& m_problem;
    const SearchParameters& m_parameters;
    double m_grain;
    const RunControl& m_control;
    Improvers m_improvers;
    Improvers m_variedRestart;
    Individual m_best;
    bool m_solved = false;
    double m_chordBound = 0;
    double m_workGivenUp = 0;
    int m_confirmations = 0;
    std::unique_ptr<CycleProver> m_prover;
    double m_searchWork = 0;
    double m_creditedWork = 0; ///< The search work that the prover has already earned its allowance from.
    double m_proofWork = 0;
    double m_proofAllowance = enhancedTuning.proofs.firstAllowance;
};

} // namespace daha
