#pragma once

#include "core/model/dependencies.h"

#include <functional>

namespace daha {

/// A dependency reduced to what scoring needs.
struct Arc {
    Index consumer = 0;
    Index supplier = 0;
    double weight = 1;
};

struct Neighbour {
    Index activity = 0;
    double weight = 1;
};

/// An immutable dependency graph with both directions at hand.
///
/// Its last nodes may be junctions, each of which stands between all the consumers and all the suppliers of a bundle.
/// They lie on no loop. Such a graph says who reaches whom, but cannot be scored.
class Graph
{
public:
    Graph() = default;

    /// Parallel arcs become one with the sum of their weights.
    Graph(int size, std::vector<Arc> arcs, int junctions = 0);
    Graph(int size, const Dependencies& dependencies);

    [[nodiscard]] int size() const { return m_size; }
    [[nodiscard]] int junctionCount() const { return m_junctions; }
    [[nodiscard]] bool isJunction(Index node) const { return node >= m_size - m_junctions; }
    /// An order of the activities, with the junctions at its head, where they hold nothing back.
    [[nodiscard]] Order withJunctions(const Order& order) const;
    [[nodiscard]] int arcCount() const { return countOf(m_arcs); }

    /// Sorted by consumer, then supplier.
    [[nodiscard]] const std::vector<Arc>& arcs() const { return m_arcs; }

    /// What `activity` needs, sorted by index.
    [[nodiscard]] std::span<const Neighbour> suppliers(Index activity) const { return slice(2 * activity, 1); }
    /// What needs `activity`, sorted by index.
    [[nodiscard]] std::span<const Neighbour> consumers(Index activity) const { return slice(2 * activity + 1, 1); }
    /// Its suppliers followed by its consumers.
    [[nodiscard]] std::span<const Neighbour> neighbours(Index activity) const { return slice(2 * activity, 2); }

    /// 0 where there is no such arc.
    [[nodiscard]] double weight(Index consumer, Index supplier) const;
    [[nodiscard]] double totalWeight() const;

    /// For each node, the place of its block among stronglyConnected().
    [[nodiscard]] std::vector<int> blockNumbers() const;
    /// For a graph that is asked for them again and again.
    void rememberBlockNumbers() { m_blockNumbers = blockNumbers(); }

    /// The same arcs, each with weight 1.
    [[nodiscard]] Graph unweighted() const;

    /// The graph within each of some disjoint sets of activities, numbered as the set lists them.
    [[nodiscard]] std::vector<Graph> subgraphs(const std::vector<Order>& sets) const;

private:
    [[nodiscard]] std::span<const Neighbour> slice(int list, int lists) const
    {
        return {m_neighbours.data() + m_starts[list], m_neighbours.data() + m_starts[list + lists]};
    }

    int m_size = 0;
    int m_junctions = 0;
    std::vector<Arc> m_arcs;
    std::vector<Neighbour> m_neighbours;
    std::vector<int> m_blockNumbers; ///< Empty unless they are remembered.
    std::vector<int> m_starts;       ///< Two lists per activity: suppliers, then consumers.
};

/// The strongly connected components, suppliers before consumers. Each lists its activities by index.
std::vector<Order> stronglyConnected(const Graph& graph);

/// Every activity in exactly one block: a set in which each needs every other, directly or not. The blocks come
/// suppliers first, and otherwise as close to `listed` as they can; each lists its activities as that does.
std::vector<Order> blocksInOrder(const Graph& graph, const Order& listed);

/// For each of `size` activities, the place of the set that holds it, or -1.
std::vector<int> membership(const std::vector<Order>& sets, int size);

/// A shortest chain in which each activity needs the next, from `consumer` to `supplier`; empty if there is none.
Order chainOfNeeds(const Graph& graph, Index consumer, Index supplier);

} // namespace daha
