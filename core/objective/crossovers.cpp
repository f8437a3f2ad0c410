#include "core/objective/crossovers.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

/// A Fenwick tree over rows.
class RowCounter
{
public:
    explicit RowCounter(int size) : m_tree(size + 1) {}

    void add(int row)
    {
        for (int node = row + 1; node < countOf(m_tree); node += node & -node)
            ++m_tree[node];
    }

    [[nodiscard]] int above(int row) const
    {
        int count = 0;
        for (int node = row; node > 0; node -= node & -node)
            count += m_tree[node];
        return count;
    }

private:
    std::vector<int> m_tree;
};

/// Shifts by swapping neighbours, each swap changing only the crossings that involve both of them.
class CrossoversShiftScorer : public ShiftScorer
{
public:
    CrossoversShiftScorer(const Graph& graph, double perMark, double perCrossing)
        : m_graph(graph), m_perMark(perMark), m_perCrossing(perCrossing)
    {
    }

    void reset(const Order& order) override
    {
        m_order = order;
        fillPositions(m_order, m_positions);
        m_lastSupplier = identityOrder(m_graph.size());
        for (const Arc& arc : m_graph.arcs()) {
            Index& last = m_lastSupplier[arc.consumer];
            if (last == arc.consumer || m_positions[arc.supplier] > m_positions[last])
                last = arc.supplier;
        }
    }

    void scoreShifts(int from, Range targets, std::span<double> changes) override
    {
        changes[from] = 0;
        for (int to = from + 1; to <= targets.last; ++to)
            changes[to] = changes[to - 1] + scoredSwap(to - 1);
        shift(targets.last, from);
        for (int to = from - 1; to >= targets.first; --to)
            changes[to] = changes[to + 1] + scoredSwap(to);
        shift(targets.first, from);
    }

    void shift(int from, int to) override
    {
        for (; from < to; ++from)
            swapWithNext(from);
        for (; from > to; --from)
            swapWithNext(from - 1);
    }

    [[nodiscard]] double workPerTarget(Accuracy /*accuracy*/) const override
    {
        return 30 + 25.0 * m_graph.arcCount() / m_graph.size();
    }

private:
    [[nodiscard]] bool needs(Index consumer, Index supplier) const { return m_graph.weight(consumer, supplier) > 0; }

    [[nodiscard]] int marksAbove(Index column, int row) const
    {
        return static_cast<int>(std::ranges::count_if(m_graph.consumers(column), [&](const Neighbour& consumer) {
            return m_positions[consumer.activity] < row;
        }));
    }

    /// The part of the score that rests on the activity at `position` coming before the next one.
    [[nodiscard]] double costOfPair(int position) const
    {
        const Index first = m_order[position];
        const Index second = m_order[position + 1];
        const bool feedback = needs(first, second);
        int crossings = 0;
        // The first row's marks cross the second row's line.
        const int secondReach = m_positions[m_lastSupplier[second]];
        for (const Neighbour& supplier : m_graph.suppliers(first)) {
            const int column = m_positions[supplier.activity];
            if (column > position + 1 && column < secondReach && !needs(second, supplier.activity))
                ++crossings;
        }
        // The first row's line crosses the second column's marks.
        if (!feedback && m_positions[m_lastSupplier[first]] > position + 1)
            crossings += marksAbove(second, position);
        // Lines that end in the second column cross the first column's marks.
        for (const Neighbour& consumer : m_graph.consumers(second)) {
            const int row = m_positions[consumer.activity];
            if (row < position && m_lastSupplier[consumer.activity] == second && !needs(consumer.activity, first))
                crossings += marksAbove(first, row);
        }
        return (feedback ? m_perMark : 0) + m_perCrossing * crossings;
    }

    double scoredSwap(int position)
    {
        const double before = costOfPair(position);
        swapWithNext(position);
        return costOfPair(position) - before;
    }

    void swapWithNext(int position)
    {
        const Index first = m_order[position];
        const Index second = m_order[position + 1];
        for (const Neighbour& consumer : m_graph.consumers(first)) {
            if (m_lastSupplier[consumer.activity] == second && consumer.activity != second)
                m_lastSupplier[consumer.activity] = first;
        }
        std::swap(m_order[position], m_order[position + 1]);
        std::swap(m_positions[first], m_positions[second]);
    }

    const Graph& m_graph;
    double m_perMark;
    double m_perCrossing;
    std::vector<Index> m_lastSupplier; ///< The activity itself if it needs nothing.
};

} // namespace

std::int64_t countCrossings(const Graph& graph, const Order& order)
{
    // Sweep the columns from the right, keeping the rows that have a mark further right.
    const std::vector<int> positions = positionsOf(order);
    RowCounter lines(graph.size());
    std::vector<bool> hasLine(graph.size());
    std::vector<int> rows;
    std::int64_t crossings = 0;
    for (int column = graph.size() - 1; column > 0; --column) {
        rows.clear();
        for (const Neighbour& consumer : graph.consumers(order[column])) {
            if (positions[consumer.activity] < column)
                rows.push_back(positions[consumer.activity]);
        }
        std::ranges::sort(rows);
        for (int i = 0; i < countOf(rows); ++i) {
            crossings += lines.above(column) - lines.above(rows[i] + 1);
            if (hasLine[rows[i]])
                crossings -= i; // this cell is not empty, so the i marks above it do not cross here
        }
        for (const int row : rows) {
            if (!hasLine[row])
                lines.add(row);
            hasLine[row] = true;
        }
    }
    return crossings;
}

CrossoversObjective::CrossoversObjective(const Graph& graph, double perMark, double perCrossing)
    : Objective(graph.unweighted()), m_perMark(perMark), m_perCrossing(perCrossing)
{
}

double CrossoversObjective::score(const Order& order) const
{
    const std::vector<int> positions = positionsOf(order);
    const auto marks = std::ranges::count_if(
        graph().arcs(), [&](const Arc& arc) { return positions[arc.supplier] > positions[arc.consumer]; });
    return m_perMark * static_cast<double>(marks) + m_perCrossing * static_cast<double>(countCrossings(graph(), order));
}

std::unique_ptr<ShiftScorer> CrossoversObjective::shiftScorer() const
{
    return std::make_unique<CrossoversShiftScorer>(graph(), m_perMark, m_perCrossing);
}

Objective::Scale CrossoversObjective::scale() const
{
    const double coarse = m_perMark + m_perCrossing * std::sqrt(graph().size());
    return {coarse, m_perCrossing > 0 ? std::min(coarse, 3 * m_perCrossing) : coarse};
}

} // namespace daha
