#include "core/search/sequence.h"

#include "core/analysis/order_effect.h"
#include "core/objective/catalogue.h"
#include "core/search/balanced/front_search.h"
#include "core/search/balanced/outlook_wording.h"
#include "core/search/method.h"
#include "core/search/proof/precision.h"
#include "core/search/soonest_search.h"

#include <cmath>

namespace daha {

Precedence precedenceFor(const Project& project, const SearchParameters& parameters)
{
    return precedenceOf(project, parameters.unconstrained ? AvoidableFeedback::Allow : AvoidableFeedback::Forbid);
}

SequenceResult findOrder(const Project& project, const SearchParameters& parameters, const RunControl& control,
                         const ProgressCallback& report)
{
    return findOrderWithin(precedenceFor(project, parameters), project, parameters, control, report);
}

SequenceResult findOrderWithin(Precedence precedence, const Project& project, const SearchParameters& parameters,
                               const RunControl& control, const ProgressCallback& report)
{
    Problem problem{nullptr, std::move(precedence), project.order};
    SequenceResult result;
    if (const Measure* measure = findMeasure(parameters.objective)) {
        problem.objective = measure->make(Graph(project.size(), project.dependencies()), parameters.weights);
        result = runMethod(problem, parameters, control, report);
    } else if (parameters.objective == Goal::Balanced) {
        result = searchFront(project, problem.precedence, parameters, control, report);
        result.confirmation = describeFinish(*result.outlook);
        if (hasDurations(project))
            std::ranges::move(caveatsOf(project, simulationOf(project, parameters)),
                              std::back_inserter(result.warnings));
    } else {
        result = searchSoonest(project, problem.precedence, parameters, control, report);
    }
    if (clearlyLess(result.initial, result.value) && !result.outlook)
        result.warnings.push_back(Text::tr("The earlier order scored better only because it broke a constraint, listed "
                                           "other work above started work, or held feedback that lies on no loop."));
    result.seconds = control.elapsed();
    return result;
}

SequenceResult sequence(const Project& project, const SearchParameters& parameters, const RunControl& control,
                        const ProgressCallback& report)
{
    constexpr double shareForOutlook = 0.2;
    constexpr double mostSecondsForOutlook = 3;
    if (!findMeasure(parameters.objective) || !hasDurations(project) || orderEffectOf(project) == OrderEffect::None)
        return findOrder(project, parameters, control, report);

    const double share = std::min(shareForOutlook, mostSecondsForOutlook / control.limit().value_or(1));
    SequenceResult result = findOrder(project, parameters, control.shortened(1 - share), report);
    // A search that ends early, on a proof, must not leave the user waiting for the rest of a long limit.
    const auto seconds =
        control.limit() ? std::optional(std::clamp(*control.limit() - control.elapsed(), 1e-3, mostSecondsForOutlook))
                        : std::nullopt;
    try {
        result.outlook = weighFinish(project, precedenceFor(project, parameters), result.order, parameters,
                                     RunControl(control.stopToken(), seconds));
    } catch (const Error& error) { // the order stands, even if the plan cannot be scheduled
        result.warnings.push_back(Text::tr("The finish cannot be compared. %1").arg(error.what()));
    }
    result.seconds = control.elapsed();
    return result;
}

Snapshot snapshotOfRun(const Project& project, Order order, SearchSettings settings)
{
    settings.set(&SearchParameters::seed, settings->seed);
    const auto earlierRuns = std::ranges::count_if(
        project.snapshots, [](const Snapshot& snapshot) { return !snapshot.settings.given().empty(); });
    return {Text::tr("Run %1: %2").arg(earlierRuns + 1, infoOf(settings->objective).label), std::move(order),
            std::move(settings)};
}

std::string describeProof(const SequenceResult& result, Goal objective)
{
    if (result.optimal)
        return objective == Goal::Marks ? Text::tr("the fewest possible") : Text::tr("the best possible");
    if (!result.lowerBound || *result.lowerBound < result.value / 2) // true, but it would tell a manager nothing
        return {};
    const double gap = result.value - *result.lowerBound;
    if (gap <= 10 * scoreBlur * result.value)
        return Text::tr("the best possible, to within one part in a billion");
    if (objective == Goal::Scott) { // its units mean nothing to anyone, and nor does a wide gap
        constexpr double widestTold = 20;
        const double percent = std::ceil(1000 * gap / *result.lowerBound) / 10;
        return percent > widestTold ? "" : Text::tr("at most %1% above the best possible").arg(percent);
    }
    const double scale =
        std::pow(10, std::clamp(2 - std::floor(std::log10(gap)), 0.0, 308.0)); // three digits, rounded up
    return Text::tr("at most %1 above the best possible").arg(std::ceil(gap * scale - 1e-6) / scale);
}

} // namespace daha
