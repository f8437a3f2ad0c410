#include "core/search/dense/swap_delta_table.h"

#include "core/search/dense/tuning.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace daha {

DeltaScale::DeltaScale(const Graph& graph) : m_graph(graph)
{
    // Swap deltas for passing suppliers and consumers differ in sign, so any sum of them lies between their two totals.
    for (Index activity = 0; activity < graph.size(); ++activity) {
        for (const auto& side : {graph.suppliers(activity), graph.consumers(activity)}) {
            double sum = 0;
            for (const Neighbour& neighbour : side)
                sum += neighbour.weight;
            m_heaviestSide = std::max(m_heaviestSide, sum);
        }
    }
}

template <typename Delta>
int DeltaScale::exponent() const
{
    if (m_heaviestSide == 0)
        return 0;
    const int roomForRounding = m_graph.size();
    const double room = std::numeric_limits<Delta>::max() - roomForRounding;
    const int power = std::ilogb(room) - std::ilogb(m_heaviestSide);
    return std::ldexp(m_heaviestSide, power) <= room ? power : power - 1;
}

bool DeltaScale::suitsNarrowDeltas() const
{
    const auto shareReaching = [&](double delta) {
        const double weight = std::ldexp(delta, -exponent<NarrowDelta>());
        const auto count = std::ranges::count_if(m_graph.arcs(), [&](const Arc& arc) { return arc.weight >= weight; });
        return static_cast<double>(count) / std::max(1, m_graph.arcCount());
    };
    return shareReaching(denseTuning.narrow.leastMedian) >= 0.5
           && shareReaching(denseTuning.narrow.leastOfHeaviestTenth) >= 0.1;
}

template <typename Delta>
SwapDeltaTable<Delta>::SwapDeltaTable(const DeltaScale& scale)
    : m_size(scale.graph().size()), m_pitch(batches() | 1), m_deltas(m_pitch * m_size)
{
    const Graph& graph = scale.graph();
    const int exponent = scale.exponent<Delta>();
    const auto entry = [&](Index mover, Index passed) -> Delta& {
        return laneOf(std::span(m_deltas).subspan(passed * m_pitch), mover);
    };
    double squares = 0;
    for (const Arc& arc : graph.arcs()) {
        const auto weight = static_cast<Delta>(std::round(std::ldexp(arc.weight, exponent)));
        entry(arc.supplier, arc.consumer) += weight;
        entry(arc.consumer, arc.supplier) -= weight;
        squares += static_cast<double>(weight) * weight;
    }
    m_spread = std::sqrt(2 * squares / m_size);
}

template class SwapDeltaTable<NarrowDelta>;
template class SwapDeltaTable<WideDelta>;

} // namespace daha
