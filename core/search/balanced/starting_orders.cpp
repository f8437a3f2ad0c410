#include "core/search/balanced/starting_orders.h"

#include "core/model/mark_edits.h"
#include "core/objective/catalogue.h"
#include "core/search/balanced/tuning.h"
#include "core/search/levelling/levelled_objective.h"
#include "core/search/method.h"

#include <algorithm>

namespace daha {
namespace {

constexpr auto startTuning = balancedTuning.start;

SequenceResult runBriefly(const Problem& problem, Goal objective, const SearchParameters& parameters,
                          const RunControl& control)
{
    const SearchParameters brief{.objective = objective,
                                 .seed = parameters.seed,
                                 .threads = parameters.threads,
                                 .effort = startTuning.shareOfEffort * parameters.effort};
    std::optional<double> seconds;
    if (control.limit())
        seconds =
            std::clamp(startTuning.shareOfLimit * (*control.limit() - control.elapsed()), 0.0, startTuning.mostSeconds);
    return runMethod(problem, brief, RunControl(control.stopToken(), seconds), {});
}

} // namespace

std::pair<Order, FewestAssumptions> seekFewest(const FrontProblem& front, const SearchParameters& parameters,
                                               const RunControl& control)
{
    const Project& project = front.project;
    const Problem problem{findMeasure(Goal::Marks)->make(Graph(project.size(), project.dependencies())),
                          front.precedence, project.order};
    SequenceResult result = runBriefly(problem, Goal::Marks, parameters, control);
    const int found = countAssumptions(project, result.order);
    // Logic that a constraint forces to point back counts as marks, but is no assumption.
    const double bound = result.lowerBound.value_or(0) - std::max(0.0, result.value - found);
    return {std::move(result.order), FewestAssumptions{found, std::max(0, static_cast<int>(std::ceil(bound - 1e-6)))}};
}

std::optional<Order> levelledLike(const FrontProblem& front, const Order& order, const SearchParameters& parameters,
                                  const RunControl& control)
{
    if (!front.rowsMatter || front.simulation.policy != WorkPolicy::Ready || parameters.method == Method::Paper)
        return std::nullopt;
    const std::vector<int> positions = positionsOf(order);
    const Project& project = front.project;
    const bool hasGroupLinks =
        std::ranges::any_of(project.links, [&](const Link& link) { return project.matrix().isOnGroup(link); });
    std::vector<Dependency> assumed;
    for (const Dependency& d : project.dependencies()) {
        if (positions[d.supplier] < positions[d.consumer])
            continue;
        if (d.isLogic() || hasGroupLinks) // it may be one that cannot be left out
            return std::nullopt;
        assumed.push_back(d);
    }
    Project loopless = project;
    removeMarks(loopless, assumed, CutLinks::Split);
    const Problem problem{std::make_shared<LevelledObjective>(loopless, front.simulation, order),
                          precedenceOf(loopless, AvoidableFeedback::Forbid), order};
    return runBriefly(problem, Goal::Duration, parameters, control).order;
}

} // namespace daha
