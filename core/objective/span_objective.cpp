#include "core/objective/span_objective.h"

#include "core/model/scratch.h"
#include "core/objective/span_shift_scorer.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace daha {

SpanObjective::SpanObjective(Graph graph, const SpanCost& cost) : Objective(std::move(graph)), m_cost(cost)
{
    const int n = this->graph().size();
    for (int span = -n; span <= n; ++span)
        m_costBySpan.push_back(cost.at(span));
}

double SpanObjective::score(const Order& order) const
{
    Scratch<int> scratch(order.size());
    const std::span<const int> positions = positionsIn(scratch, order);
    const int n = graph().size();
    const std::span<const Arc> arcs = graph().arcs();
    const auto costOf = [&](const Arc& arc) {
        return arc.weight * m_costBySpan[n + positions[arc.supplier] - positions[arc.consumer]];
    };

    // Four sums let the processor overlap the additions.
    std::array<double, 4> sums{};
    std::size_t i = 0;
    for (; i + sums.size() <= arcs.size(); i += sums.size()) {
        for (std::size_t lane = 0; lane < sums.size(); ++lane)
            sums[lane] += costOf(arcs[i + lane]);
    }
    double total = sums[0] + sums[1] + sums[2] + sums[3];
    for (; i < arcs.size(); ++i)
        total += costOf(arcs[i]);

    if (m_cost.perColumn != 0 || m_cost.perRowFromFoot != 0) {
        for (const Arc& arc : arcs) {
            total += arc.weight
                     * (m_cost.perColumn * (positions[arc.supplier] + 1)
                        + m_cost.perRowFromFoot * (n - 1 - positions[arc.consumer]));
        }
    }
    return total;
}

std::unique_ptr<ShiftScorer> SpanObjective::shiftScorer() const
{
    return std::make_unique<SpanShiftScorer>(graph(), m_cost);
}

Objective::Scale weightScale(const Graph& graph)
{
    if (graph.arcCount() == 0)
        return {};
    double logSum = 0;
    for (const Arc& arc : graph.arcs())
        logSum += std::log(arc.weight);
    return {graph.totalWeight() / graph.arcCount(), std::exp(logSum / graph.arcCount())};
}

Objective::Scale SpanObjective::scale() const
{
    const auto [meanWeight, lightWeight] = weightScale(graph());
    const int typicalSpan = std::max(1, graph().size() / 4);
    const double drift = m_cost.perColumn + m_cost.perRowFromFoot;
    const double turning = m_cost.at(typicalSpan) - m_cost.at(-typicalSpan) + drift * typicalSpan;
    const double lengthening = m_cost.feedback.slopeAt(1) + drift;
    return {meanWeight * turning, lightWeight * (lengthening > 0 ? lengthening : turning)};
}

} // namespace daha
