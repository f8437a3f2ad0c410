#include "core/search/sequence.h"

#include "core/objective/catalogue.h"
#include "core/search/method.h"
#include "core/search/proof/precision.h"
#include "core/search/soonest_search.h"

#include <cmath>

namespace daha {

SequenceResult sequence(const Project& project, const SearchParameters& parameters, const RunControl& control,
                        const ProgressCallback& report)
{
    Problem problem{
        nullptr, precedenceOf(project, parameters.unconstrained ? AvoidableFeedback::Allow : AvoidableFeedback::Forbid),
        project.order};
    SequenceResult result;
    if (const Measure* measure = findMeasure(parameters.objective)) {
        problem.objective = measure->make(Graph(project.size(), project.dependencies), parameters.weights);
        result = runMethod(problem, parameters, control, report);
    } else {
        result = searchSoonest(project, std::move(problem), parameters, control, report);
    }
    if (clearlyLess(result.initial, result.value))
        result.warnings.push_back(Text::tr("The earlier order scored better only because it broke a constraint or held "
                                           "feedback that lies on no loop."));
    result.seconds = control.elapsed();
    return result;
}

Snapshot snapshotOfRun(const Project& project, Order order, Settings settings)
{
    const SearchParameters parameters = SearchParameters::from(settings);
    settings["seed"] = std::to_string(parameters.seed);
    const auto& goals = SearchParameters::table().info("objective").choices;
    const auto earlierRuns =
        std::ranges::count_if(project.snapshots, [](const Snapshot& snapshot) { return !snapshot.settings.empty(); });
    return {Text::tr("Run %1: %2")
                .arg(earlierRuns + 1, std::ranges::find(goals, parameters.objective, &Choice::name)->label),
            std::move(order), std::move(settings)};
}

std::string describeProof(const SequenceResult& result, std::string_view objective)
{
    if (result.optimal)
        return objective == "marks" ? Text::tr("the fewest possible") : Text::tr("the best possible");
    if (!result.lowerBound || *result.lowerBound < result.value / 2) // true, but it would tell a manager nothing
        return {};
    const double gap = result.value - *result.lowerBound;
    if (gap <= 10 * scoreBlur * result.value)
        return Text::tr("the best possible, to within one part in a billion");
    if (objective == "scott") { // its units mean nothing to anyone, and nor does a wide gap
        constexpr double widestTold = 20;
        const double percent = std::ceil(1000 * gap / *result.lowerBound) / 10;
        return percent > widestTold ? "" : Text::tr("at most %1% above the best possible").arg(percent);
    }
    const double scale =
        std::pow(10, std::clamp(2 - std::floor(std::log10(gap)), 0.0, 308.0)); // three digits, rounded up
    return Text::tr("at most %1 above the best possible").arg(std::ceil(gap * scale - 1e-6) / scale);
}

} // namespace daha
