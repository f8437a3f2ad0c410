#include "core/search/dense/toll_table.h"

#include <algorithm>
#include <cmath>

namespace daha {

TollTable::TollTable(const Graph& graph) : m_size(graph.size()), m_tolls(static_cast<std::size_t>(batches()) * m_size)
{
    constexpr int bitsPerSum = 30; // one spare for rounding
    double heaviest = 0;
    for (Index activity = 0; activity < m_size; ++activity) {
        double sum = 0;
        for (const Neighbour& neighbour : graph.neighbours(activity))
            sum += neighbour.weight;
        heaviest = std::max(heaviest, sum);
    }
    int exponent = 0;
    std::frexp(heaviest, &exponent);
    const auto entry = [&](Index mover, Index passed) -> std::int32_t& {
        return m_tolls[static_cast<std::size_t>(mover / batch) * m_size + passed].of[mover % batch];
    };
    double squares = 0;
    for (const Arc& arc : graph.arcs()) {
        const double weight = std::round(std::ldexp(arc.weight, bitsPerSum - exponent));
        entry(arc.supplier, arc.consumer) += static_cast<std::int32_t>(weight);
        entry(arc.consumer, arc.supplier) -= static_cast<std::int32_t>(weight);
        squares += weight * weight;
    }
    m_spread = std::sqrt(2 * squares / m_size);
}

} // namespace daha
