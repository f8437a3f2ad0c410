#include "core/search/enhanced/part_search.h"

#include "core/model/parallel.h"
#include "core/objective/span_objective.h"
#include "core/search/proof/chord_prover.h"
#include "core/search/proof/exact.h"

#include <utility>

namespace daha {

PartSearch::PartSearch(const Problem& problem, const SearchParameters& parameters, double grain,
                       const RunControl& control)
    : m_problem(problem), m_parameters(parameters), m_grain(grain), m_control(control), m_improvers(problem),
      m_variedRestart(problem, Approach::VariedRestart), m_best(problem.admit(problem.initial))
{
}

bool PartSearch::proven() const
{
    return m_solved || !clearlyLess(m_problem.objective->lowerBound().value_or(0), m_best.score)
           || (m_prover && m_prover->proves(m_best.score));
}

std::optional<double> PartSearch::lowerBound() const
{
    if (proven())
        return m_best.score;
    if (m_chordBound > 0)
        return m_chordBound;
    return m_prover ? std::optional(m_prover->bound()) : m_problem.objective->lowerBound();
}

bool PartSearch::proofInSight() const
{
    if (!m_prover || !m_prover->hasWork())
        return false;
    const EnhancedTuning::Proofs& proofs = enhancedTuning.proofs;
    const double gap = m_best.score - m_prover->bound();
    const bool isYoung = !m_prover->hasBranched() && m_proofWork < proofs.mostWorkWhileYoung
                         && m_problem.objective->graph().arcCount() < proofs.mostArcsWhileYoung;
    return gap <= std::max((isYoung ? proofs.gapInSightWhileYoung : proofs.gapInSight) * m_best.score, 2 * m_grain);
}

/// As much again while a proof looks possible, and little otherwise.
double PartSearch::proversShare() const
{
    const EnhancedTuning::Proofs& proofs = enhancedTuning.proofs;
    if (m_proofWork < proofs.trialWork)
        return 1;
    if (!proofInSight())
        return proofs.shareOutOfSight;
    const bool isOverdue = m_prover->hasBranched() && m_proofWork > proofs.workToClose;
    return isOverdue ? proofs.shareOnceOverdue : 1;
}

double PartSearch::difficulty() const
{
    return std::pow(m_problem.size(), 2);
}

void PartSearch::offer(const Individual& candidate)
{
    if (clearlyLess(candidate.score, m_best.score))
        m_best = candidate;
}

void PartSearch::solveIfWithin(double work)
{
    // How long a search of prefixes takes is known only afterwards, so one that gave up is not soon tried again.
    if (const auto usual = chordWork(m_problem); usual && !proven() && std::max(*usual, 2 * m_workGivenUp) <= work) {
        WorkMeter meter(m_control);
        const ChordProof proof = proveByChords(m_problem, m_best, work, meter);
        offer(proof.best);
        m_solved = proof.isComplete;
        m_chordBound = std::max(m_chordBound, proof.bound);
        m_workGivenUp = work;
    }
    if (const auto needed = exactWork(m_problem); proven() || !needed || *needed > work)
        return;
    WorkMeter meter(m_control);
    if (const auto solution = solveExactly(m_problem, meter)) {
        offer(*solution);
        m_solved = true;
    }
}

/// The prover earns work as the search spends it.
void PartSearch::prove()
{
    const SpanCost* cost = m_problem.objective->spanCost();
    if (!cost || !cost->isFeedbackWeight() || m_problem.objective->graph().arcCount() > enhancedTuning.proofs.mostArcs
        || m_control.mustStop())
        return;
    if (!m_prover)
        m_prover = std::make_unique<CycleProver>(m_problem, m_grain);
    m_proofAllowance += (m_searchWork - std::exchange(m_creditedWork, m_searchWork)) * proversShare();
    WorkMeter meter(m_control);
    while (m_proofWork + meter.work() < m_proofAllowance && m_prover->hasWork() && !proven() && !m_control.mustStop())
        m_prover->advance(m_best, meter);
    m_proofWork += meter.work();
}

Individual PartSearch::search(Improvers& improvers, const Budget& budget, Random& seeds, const RoundReport& report)
{
    const double workBefore = m_searchWork;
    MemeticStrategy strategy(m_problem, m_parameters, improvers, budget, m_control);
    const auto onRound = [&](const Round& round) {
        m_searchWork = workBefore + strategy.work();
        offer(round.best);
        return report(round) && !proven();
    };
    Individual found = runDaha(strategy, seeds, m_control, {onRound, [&] { prove(); }});
    offer(found);
    prove();
    return found;
}

double PartSearch::run(Budget budget, Random& seeds, const RoundReport& report)
{
    const double bestBefore = m_best.score;
    if (m_confirmations >= enhancedTuning.agreementsBeforeVariedRestart && hasVariedRestart(m_problem)) {
        budget.work /= 2;
        Budget firstHalf = budget;
        if (budget.deadline) {
            // The speed so far counts the waits for the prover, which the many first starts do not have.
            const double seconds = (*budget.deadline - m_control.elapsed()) / 2;
            firstHalf = {std::max(budget.work, workPerSecond * threadSlots() * seconds), *budget.deadline - seconds};
        }
        bool goOn = true;
        const Individual other =
            search(m_variedRestart, firstHalf, seeds, [&](const Round& round) { return goOn = report(round); });
        if (!goOn || proven() || m_control.mustStop())
            return other.score;
    }
    const Individual found = search(m_improvers, budget, seeds, report);
    if (clearlyLess(m_best.score, found.score))
        m_confirmations = 0;
    else
        m_confirmations = clearlyLess(found.score, bestBefore) ? 1 : m_confirmations + 1;
    return found.score;
}

} // namespace daha
