#include "core/search/dense/swap_delta_table.h"

#include "core/search/dense/tuning.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace daha {
namespace {

/// The greatest power of two by which the weights may be multiplied. A power of two keeps whole weights exact.
template <typename Delta>
int scaleExponent(const Graph& graph)
{
    // Swap deltas for passing suppliers and consumers differ in sign, so any sum of them lies between their two totals.
    double heaviest = 0;
    for (Index activity = 0; activity < graph.size(); ++activity) {
        for (const auto& side : {graph.suppliers(activity), graph.consumers(activity)}) {
            double sum = 0;
            for (const Neighbour& neighbour : side)
                sum += neighbour.weight;
            heaviest = std::max(heaviest, sum);
        }
    }
    if (heaviest == 0)
        return 0;
    const int roomForRounding = graph.size();
    const double room = std::numeric_limits<Delta>::max() - roomForRounding;
    const int exponent = std::ilogb(room) - std::ilogb(heaviest);
    return std::ldexp(heaviest, exponent) <= room ? exponent : exponent - 1;
}

} // namespace

bool suitsNarrowDeltas(const Graph& graph)
{
    const int exponent = scaleExponent<NarrowDelta>(graph);
    const auto shareReaching = [&](double delta) {
        const double weight = std::ldexp(delta, -exponent);
        const auto count = std::ranges::count_if(graph.arcs(), [&](const Arc& arc) { return arc.weight >= weight; });
        return static_cast<double>(count) / std::max(1, graph.arcCount());
    };
    return shareReaching(denseTuning.narrow.leastMedian) >= 0.5
           && shareReaching(denseTuning.narrow.leastOfHeaviestTenth) >= 0.1;
}

template <typename Delta>
SwapDeltaTable<Delta>::SwapDeltaTable(const Graph& graph)
    : m_size(graph.size()), m_pitch(batches() | 1), m_deltas(m_pitch * m_size)
{
    const int exponent = scaleExponent<Delta>(graph);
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
