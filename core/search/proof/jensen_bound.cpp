#include "core/search/proof/jensen_bound.h"

#include "core/objective/span_objective.h"
#include "core/search/proof/precision.h"
#include "core/search/proof/tuning.h"

#include <algorithm>

namespace daha {

double jensenBound(const Problem& problem, const Order& start, const std::function<double(const Problem&)>& boundOf)
{
    const SpanCost* cost = problem.objective->spanCost();
    const Graph& graph = problem.objective->graph();
    if (!cost || cost->feedback.square <= 0 || graph.arcCount() > proofTuning.mostArcsForJensen)
        return 0;
    const auto leastOf = [&](const Quadratic& feedback) {
        const Problem simpler{std::make_shared<SpanObjective>(graph, SpanCost{feedback, {}}), problem.precedence,
                              start};
        return boundOf(simpler) - scoreBlur * simpler.objective->score(start);
    };
    const double weight = leastOf({1, 0, 0});
    if (weight <= 0)
        return 0;
    return weight * cost->feedback.at(std::clamp(leastOf({0, 1, 0}) / weight, 1.0, graph.size() - 1.0));
}

} // namespace daha
