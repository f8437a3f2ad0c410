#include "core/model/graph.h"

#include <algorithm>
#include <numeric>
#include <queue>

namespace daha {
namespace {

std::vector<Arc> arcsOf(const Dependencies& dependencies)
{
    std::vector<Arc> arcs;
    arcs.reserve(dependencies.size());
    for (const Dependency& dependency : dependencies)
        arcs.push_back({dependency.consumer, dependency.supplier, dependency.weight});
    return arcs;
}

/// The activities in the order that a depth-first walk along consumers leaves them. Iterative, for long chains.
Order finishingOrder(const Graph& graph)
{
    Order finished;
    std::vector<int> nextConsumer(graph.size(), -1);
    Order path;
    for (Index root = graph.size() - 1; root >= 0; --root) {
        if (nextConsumer[root] >= 0)
            continue;
        nextConsumer[root] = 0;
        path.push_back(root);
        while (!path.empty()) {
            const Index activity = path.back();
            const auto consumers = graph.consumers(activity);
            if (nextConsumer[activity] == countOf(consumers)) {
                finished.push_back(activity);
                path.pop_back();
            } else if (const Index next = consumers[nextConsumer[activity]++].activity; nextConsumer[next] < 0) {
                nextConsumer[next] = 0;
                path.push_back(next);
            }
        }
    }
    return finished;
}

} // namespace

Graph::Graph(int size, std::vector<Arc> arcs, int junctions)
    : m_size(size), m_junctions(junctions), m_starts(2 * size + 1)
{
    const auto cell = [](const Arc& arc) { return std::pair(arc.consumer, arc.supplier); };
    if (!std::ranges::is_sorted(arcs, {}, cell))
        std::ranges::stable_sort(arcs, {}, cell);
    m_arcs.reserve(arcs.size());
    for (const Arc& arc : arcs) {
        if (!m_arcs.empty() && cell(m_arcs.back()) == cell(arc)) {
            m_arcs.back().weight += arc.weight;
        } else {
            m_arcs.push_back(arc);
            ++m_starts[2 * arc.consumer + 1];
            ++m_starts[2 * arc.supplier + 2];
        }
    }
    std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
    m_neighbours.resize(2 * m_arcs.size());
    std::vector<int> next = m_starts;
    for (const Arc& arc : m_arcs) {
        const int supplierList = 2 * arc.consumer;
        const int consumerList = 2 * arc.supplier + 1;
        m_neighbours[next[supplierList]++] = {arc.supplier, arc.weight};
        m_neighbours[next[consumerList]++] = {arc.consumer, arc.weight};
    }
}

Graph::Graph(int size, const Dependencies& dependencies) : Graph(size, arcsOf(dependencies)) {}

double Graph::weight(Index consumer, Index supplier) const
{
    const auto row = suppliers(consumer);
    const auto found = std::ranges::lower_bound(row, supplier, {}, &Neighbour::activity);
    return found != row.end() && found->activity == supplier ? found->weight : 0;
}

double Graph::totalWeight() const
{
    return std::accumulate(m_arcs.begin(), m_arcs.end(), 0.0,
                           [](double sum, const Arc& arc) { return sum + arc.weight; });
}

Graph Graph::unweighted() const
{
    Graph copy = *this;
    for (Arc& arc : copy.m_arcs)
        arc.weight = 1;
    for (Neighbour& neighbour : copy.m_neighbours)
        neighbour.weight = 1;
    return copy;
}

std::vector<Graph> Graph::subgraphs(const std::vector<Order>& sets) const
{
    const std::vector<int> setOf = membership(sets, m_size);
    std::vector<Index> local(m_size);
    std::vector<Graph> graphs;
    for (const Order& set : sets) {
        for (int i = 0; i < countOf(set); ++i)
            local[set[i]] = i;
        std::vector<Arc> arcs;
        for (const Index activity : set) {
            for (const Neighbour& supplier : suppliers(activity)) {
                if (setOf[supplier.activity] == setOf[activity])
                    arcs.push_back({local[activity], local[supplier.activity], supplier.weight});
            }
        }
        graphs.emplace_back(countOf(set), std::move(arcs));
    }
    return graphs;
}

std::vector<int> Graph::blockNumbers() const
{
    return m_blockNumbers.empty() ? membership(stronglyConnected(*this), m_size) : m_blockNumbers;
}

Order Graph::withJunctions(const Order& order) const
{
    Order all(m_junctions);
    std::iota(all.begin(), all.end(), m_size - m_junctions);
    all.insert(all.end(), order.begin(), order.end());
    return all;
}

std::vector<Order> stronglyConnected(const Graph& graph)
{
    // Kosaraju's algorithm.
    std::vector<Order> components;
    std::vector<bool> placed(graph.size());
    for (Order roots = finishingOrder(graph); !roots.empty(); roots.pop_back()) {
        if (placed[roots.back()])
            continue;
        placed[roots.back()] = true;
        Order& component = components.emplace_back(1, roots.back());
        for (std::size_t i = 0; i < component.size(); ++i) {
            for (const Neighbour& supplier : graph.suppliers(component[i])) {
                if (!placed[supplier.activity]) {
                    placed[supplier.activity] = true;
                    component.push_back(supplier.activity);
                }
            }
        }
        std::ranges::sort(component);
    }
    return components;
}

std::vector<Order> blocksInOrder(const Graph& graph, const Order& listed)
{
    const Order order = graph.withJunctions(listed);
    const std::vector<int> blockOf = graph.blockNumbers();
    const std::vector<int> positions = positionsOf(order);
    std::vector<Order> members(blockOf.empty() ? 0 : std::ranges::max(blockOf) + 1);
    for (const Index activity : order)
        members[blockOf[activity]].push_back(activity);
    std::vector<int> waits(members.size());
    for (const Arc& arc : graph.arcs())
        waits[blockOf[arc.consumer]] += blockOf[arc.consumer] != blockOf[arc.supplier] ? 1 : 0;

    std::priority_queue<int, std::vector<int>, std::greater<>> ready; // the first position of each ready block
    for (int block = 0; block < countOf(members); ++block) {
        if (waits[block] == 0)
            ready.push(positions[members[block].front()]);
    }
    std::vector<Order> blocks;
    while (!ready.empty()) {
        const int block = blockOf[order[ready.top()]];
        ready.pop();
        for (const Index activity : members[block]) {
            for (const Neighbour& consumer : graph.consumers(activity)) {
                const int next = blockOf[consumer.activity];
                if (next != block && --waits[next] == 0)
                    ready.push(positions[members[next].front()]);
            }
        }
        if (!graph.isJunction(members[block].front()))
            blocks.push_back(std::move(members[block]));
    }
    return blocks;
}

std::vector<int> membership(const std::vector<Order>& sets, int size)
{
    std::vector<int> setOf(size, -1);
    for (int set = 0; set < countOf(sets); ++set) {
        for (const Index activity : sets[set])
            setOf[activity] = set;
    }
    return setOf;
}

Order chainOfNeeds(const Graph& graph, Index consumer, Index supplier)
{
    std::vector<Index> next(graph.size(), -1);
    next[supplier] = supplier;
    Order queue{supplier};
    for (std::size_t i = 0; i < queue.size() && next[consumer] < 0; ++i) {
        for (const Neighbour& neighbour : graph.consumers(queue[i])) {
            if (next[neighbour.activity] < 0) {
                next[neighbour.activity] = queue[i];
                queue.push_back(neighbour.activity);
            }
        }
    }
    if (next[consumer] < 0)
        return {};
    Order chain{consumer};
    while (chain.back() != supplier)
        chain.push_back(next[chain.back()]);
    return chain;
}

} // namespace daha
