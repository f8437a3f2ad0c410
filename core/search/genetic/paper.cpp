#include "core/search/genetic/paper.h"

#include "core/search/genetic/paper_strategy.h"

namespace daha {

Outcome runPaper(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                 const ProgressCallback& report)
{
    Outcome outcome;
    const std::optional<double> bound = problem.objective->lowerBound();
    const auto offer = [&](const Individual& candidate) {
        if (outcome.best.order.empty() || candidate.score < outcome.best.score)
            outcome.best = candidate;
        return clearlyLess(std::max(parameters.target.value_or(0), bound.value_or(0)), outcome.best.score);
    };
    int attempt = 0;
    const auto onRound = [&](const Round& round) {
        const bool goOn = offer(round.best);
        ++outcome.hybridisations;
        attempt += round.hybridisations == 1 ? 1 : 0;
        const double fraction = static_cast<double>(round.hybridisations) / parameters.maxHybridisations;
        if (report)
            report({outcome.hybridisations, control.elapsed(), outcome.best, round.mean, round.convergence, fraction,
                    round.bests, round.distance, bound, attempt});
        return goOn;
    };

    PaperStrategy strategy(problem, parameters, control);
    Random seeds(parameters.seed);
    while (offer(runDaha(strategy, seeds, control, {onRound})) && strategy.hasEvaluationsLeft()
           && !control.mustStop()) {
    }
    outcome.optimal = !clearlyLess(bound.value_or(0), outcome.best.score);
    outcome.work = strategy.evaluations();
    outcome.lowerBound = outcome.optimal ? outcome.best.score : bound;
    return outcome;
}

} // namespace daha
