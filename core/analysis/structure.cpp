#include "core/analysis/structure.h"

#include "core/analysis/blocks.h"
#include "core/model/precedence.h"

#include <algorithm>
#include <set>

namespace daha {
namespace {

/// Walks breadth first from `start`, calling found(from, to) for each activity as it is first reached.
template <typename Found>
void walk(const Graph& graph, Index start, bool towardsSuppliers, Found found)
{
    std::vector<bool> seen(graph.size());
    seen[start] = true;
    Order queue{start};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        const Index from = queue[i];
        for (const Neighbour& next : towardsSuppliers ? graph.suppliers(from) : graph.consumers(from)) {
            if (!seen[next.activity]) {
                seen[next.activity] = true;
                queue.push_back(next.activity);
                found(from, next.activity);
            }
        }
    }
}

std::vector<Reach> reachFrom(const Graph& graph, Index chosen, bool towardsSuppliers)
{
    std::vector<Reach> reach(graph.size(), Reach::None);
    walk(graph, chosen, towardsSuppliers, [&](Index /*from*/, Index to) { reach[to] = Reach::Indirect; });
    const auto nextTo = [&](Index node) { return towardsSuppliers ? graph.suppliers(node) : graph.consumers(node); };
    for (const Neighbour& next : nextTo(chosen)) {
        for (const Neighbour& direct : graph.isJunction(next.activity) ? nextTo(next.activity) : std::span(&next, 1))
            reach[direct.activity] = Reach::Direct;
    }
    reach.resize(graph.size() - graph.junctionCount());
    return reach;
}

/// Whether the consumer would still need the supplier, indirectly, without their own arc.
bool hasDetour(const Graph& graph, Index consumer, Index supplier)
{
    std::vector<bool> seen(graph.size());
    seen[consumer] = true;
    Order queue{consumer};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (const Neighbour& next : graph.suppliers(queue[i])) {
            if (next.activity == supplier || seen[next.activity])
                continue;
            if (graph.weight(next.activity, supplier) > 0)
                return true;
            seen[next.activity] = true;
            queue.push_back(next.activity);
        }
    }
    return false;
}

int largestBlockWithout(const Graph& graph, Index consumer, Index supplier)
{
    std::vector<Arc> arcs = graph.arcs();
    std::erase_if(arcs, [&](const Arc& arc) { return arc.consumer == consumer && arc.supplier == supplier; });
    return countOf(std::ranges::max(stronglyConnected(Graph(graph.size(), std::move(arcs))), {}, &Order::size));
}

} // namespace

Graph couplingGraph(const Project& project)
{
    return project.matrix().graphOf(
        [](const Dependency& dependency) { return dependency.state == AssumptionState::Open; });
}

Order partitionOf(const Project& project)
{
    Order order = partitioned(couplingGraph(project), project.order);
    order = Workflow(project.matrix(), order).order();
    precedenceOf(project, AvoidableFeedback::Allow).repair(order);
    return order;
}

std::vector<Range> bandsOf(const Graph& graph, const Order& order)
{
    std::vector<int> positions(graph.size(), -1); // of those met so far; a junction has that of its last supplier
    std::vector<Range> bands;
    for (int position = 0; position < countOf(order); ++position) {
        const auto inBand = [&](const Neighbour& supplier) {
            return bands.back().contains(positions[supplier.activity]);
        };
        if (bands.empty() || std::ranges::any_of(graph.suppliers(order[position]), inBand))
            bands.push_back({position, position});
        else
            bands.back().last = position;
        positions[order[position]] = position;
        for (const Neighbour& consumer : graph.consumers(order[position])) {
            if (graph.isJunction(consumer.activity))
                positions[consumer.activity] = position;
        }
    }
    return bands;
}

Influence influenceOf(const Graph& graph, Index chosen)
{
    return {reachFrom(graph, chosen, true), reachFrom(graph, chosen, false)};
}

std::vector<Tear> tearingAdvice(const Project& project, const std::stop_token& stop)
{
    const Graph whole = couplingGraph(project);
    const std::vector<Order> blocks = coupledBlocks(whole, project.order);
    const std::vector<Graph> graphs = whole.subgraphs(blocks);
    std::vector<Tear> tears;
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        // A tree out of one activity and a tree into it hold the block together, so only their arcs can split it.
        const Graph& graph = graphs[block];
        std::set<std::pair<Index, Index>> candidates;
        walk(graph, 0, true, [&](Index from, Index to) { candidates.emplace(from, to); });
        walk(graph, 0, false, [&](Index from, Index to) { candidates.emplace(to, from); });
        for (const auto& [consumer, supplier] : candidates) {
            if (stop.stop_requested())
                throw Cancelled();
            const Arc arc{blocks[block][consumer], blocks[block][supplier], graph.weight(consumer, supplier)};
            if (!project.matrix().find(arc.consumer, arc.supplier)->isLogic() && !hasDetour(graph, consumer, supplier))
                tears.push_back({arc, graph.size(), largestBlockWithout(graph, consumer, supplier)});
        }
    }
    std::ranges::stable_sort(
        tears, {}, [](const Tear& tear) { return std::pair(tear.largestAfter - tear.blockSize, tear.arc.weight); });
    return tears;
}

Order movedBetween(const Order& before, const Order& after)
{
    const std::vector<bool> stays = longestRise(renumbered(after, positionsOf(before)));
    Order moved;
    for (int position = 0; position < countOf(after); ++position) {
        if (!stays[position])
            moved.push_back(after[position]);
    }
    return moved;
}

} // namespace daha
