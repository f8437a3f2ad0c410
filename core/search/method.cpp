#include "core/search/method.h"

#include "core/model/parallel.h"
#include "core/objective/catalogue.h"
#include "core/search/enhanced/enhanced.h"
#include "core/search/genetic/paper.h"
#include "core/search/proof/precision.h"

namespace daha {
namespace {

Ending endingOf(const SequenceResult& result, const SearchParameters& parameters, const RunControl& control)
{
    constexpr double nearlyAll = 0.9;
    if (result.optimal)
        return Ending::Proven;
    if (control.stopToken().stop_requested())
        return Ending::Stopped;
    if (parameters.target && !clearlyLess(*parameters.target, result.value))
        return Ending::TargetReached;
    if (control.limit() && control.elapsed() >= nearlyAll * *control.limit())
        return Ending::OutOfTime;
    if (parameters.method == Method::Paper)
        return result.hybridisations >= parameters.maxHybridisations || parameters.evaluations
                   ? Ending::LastHybridisation
                   : Ending::Converged;
    return Ending::NoMoreGain;
}

} // namespace

SequenceResult runMethod(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                         const ProgressCallback& report)
{
    Outcome outcome;
    withThreads(parameters.threads, [&] {
        outcome = (parameters.method == Method::Paper ? runPaper : runEnhanced)(problem, parameters, control, report);
    });

    // A tie keeps the user's order: nothing should move for no gain.
    if (Individual own = problem.admit(problem.initial); !clearlyLess(outcome.best.score, own.score))
        outcome.best = std::move(own);
    SequenceResult result;
    result.order = std::move(outcome.best.order);
    result.initial = tidy(problem.objective->score(problem.initial));
    result.value = tidy(outcome.best.score);
    if (outcome.optimal || result.value == 0)
        outcome.lowerBound = result.value;
    if (const Measure* measure = findMeasure(parameters.objective); measure && outcome.lowerBound) {
        const std::vector<double>& defaults = infoOf(measure->goal).defaultWeights;
        const auto terms = std::span(parameters.weights.empty() ? defaults : parameters.weights).first(defaults.size());
        const bool carried = carriesProof(problem.objective->graph(), terms, result.value);
        result.optimal = carried && (outcome.optimal || result.value == 0);
        const double bound = std::min(result.value, *outcome.lowerBound);
        // Below the normal numbers, rounding is no longer a share of the value.
        const double blur = scoreBlur * result.value + std::numeric_limits<double>::min();
        result.lowerBound = result.optimal ? result.value : carried ? tidy(bound) : std::max(0.0, bound - blur);
    } else if (problem.objective->lowerBound() && outcome.lowerBound) {
        result.optimal = outcome.optimal;
        result.lowerBound = result.optimal ? result.value : std::min(result.value, tidy(*outcome.lowerBound));
    }
    result.hybridisations = outcome.hybridisations;
    result.work = outcome.work;
    result.ending = endingOf(result, parameters, control);
    return result;
}

} // namespace daha
