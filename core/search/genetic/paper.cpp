#include "core/search/genetic/paper.h"

#include "core/search/genetic/paper_strategy.h"

namespace daha {

Outcome runPaper(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                 const ProgressCallback& report)
{
    Outcome outcome;
    const auto offer = [&](const Individual& candidate) {
        if (outcome.best.order.empty() || candidate.score < outcome.best.score)
            outcome.best = candidate;
        return clearlyLess(parameters.target.value_or(0), outcome.best.score);
    };
    const auto onRound = [&](const Round& round) {
        const bool goOn = offer(round.best);
        ++outcome.hybridisations;
        const double fraction = static_cast<double>(round.hybridisations) / parameters.maxHybridisations;
        if (report)
            report({outcome.hybridisations, control.elapsed(), outcome.best, round.mean, round.convergence, fraction});
        return goOn;
    };

    PaperStrategy strategy(problem, parameters, control);
    Random seeds(parameters.seed);
    while (offer(runDaha(strategy, seeds, control, {onRound})) && strategy.hasEvaluationsLeft()
           && !control.mustStop()) {
    }
    outcome.optimal = outcome.best.score == 0;
    outcome.work = strategy.evaluations();
    if (outcome.optimal)
        outcome.lowerBound = 0;
    return outcome;
}

} // namespace daha
