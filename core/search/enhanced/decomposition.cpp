#include "core/search/enhanced/decomposition.h"

#include "core/analysis/blocks.h"
#include "core/objective/span_objective.h"
#include "core/search/enhanced/tuning.h"

#include <cmath>
#include <limits>

namespace daha {
namespace {

/// Within this file a precedence is an arc that can never be feedback.
constexpr double unbreakable = std::numeric_limits<double>::infinity();

struct Piece {
    Graph graph;
    std::vector<Order> groups;
};

/// Of two opposite arcs exactly one is feedback, so only the difference between them is at stake.
Graph cancelOpposites(const Graph& graph)
{
    constexpr double roundingOfSums = 1e-14;
    std::vector<Arc> arcs;
    for (const Arc& arc : graph.arcs()) {
        const double opposite = graph.weight(arc.supplier, arc.consumer);
        if (arc.weight - opposite > roundingOfSums * opposite)
            arcs.push_back({arc.consumer, arc.supplier, arc.weight - opposite});
    }
    return {graph.size(), std::move(arcs)};
}

/// An activity with a single supplier, whose arc outweighs all of its arcs to consumers, loses nothing by following
/// that supplier at once. Merges every such pair; with `mirrored`, every pair that is so with the arcs reversed.
Piece mergeFollowers(Piece piece, bool mirrored)
{
    const Graph& graph = piece.graph;
    Order leader = identityOrder(graph.size());
    const auto rootOf = [&](Index node) {
        while (leader[node] != node)
            node = leader[node] = leader[leader[node]];
        return node;
    };
    for (Index node = 0; node < graph.size(); ++node) {
        const auto inward = mirrored ? graph.consumers(node) : graph.suppliers(node);
        double outward = 0;
        for (const Neighbour& neighbour : mirrored ? graph.suppliers(node) : graph.consumers(node))
            outward += neighbour.weight;
        if (inward.size() != 1 || inward.front().weight < outward || rootOf(inward.front().activity) == node)
            continue;
        leader[node] = rootOf(inward.front().activity);
        Order& group = piece.groups[leader[node]];
        const Order follower = std::move(piece.groups[node]);
        group.insert(mirrored ? group.begin() : group.end(), follower.begin(), follower.end());
    }

    std::vector<Order> groups;
    std::vector<Index> merged(graph.size());
    for (Index node = 0; node < graph.size(); ++node) {
        if (leader[node] == node) {
            merged[node] = countOf(groups);
            groups.push_back(std::move(piece.groups[node]));
        }
    }
    std::vector<Arc> arcs;
    for (const Arc& arc : graph.arcs()) {
        if (rootOf(arc.consumer) != rootOf(arc.supplier))
            arcs.push_back({merged[rootOf(arc.consumer)], merged[rootOf(arc.supplier)], arc.weight});
    }
    return {Graph(countOf(groups), std::move(arcs)), std::move(groups)};
}

std::vector<Piece> splitIntoBlocks(Piece piece)
{
    const std::vector<Order> blocks = blocksInOrder(piece.graph, identityOrder(piece.graph.size()));
    std::vector<Graph> graphs = piece.graph.subgraphs(blocks);
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        pieces.push_back({std::move(graphs[i]), {}});
        for (const Index node : blocks[i])
            pieces.back().groups.push_back(std::move(piece.groups[node]));
    }
    return pieces;
}

class Decomposer
{
public:
    Decomposer(const SpanCost& cost, const RunControl& control) : m_cost(cost), m_control(control) {}

    /// Each reduction can open the way to another.
    void add(Piece piece, int roundsLeft)
    {
        for (Piece& block : splitIntoBlocks(std::move(piece))) {
            const int arcs = block.graph.arcCount();
            const bool reducible = arcs > 0 && roundsLeft > 0 && !m_control.mustStop();
            if (reducible) {
                block.graph = cancelOpposites(block.graph);
                block = mergeFollowers(mergeFollowers(std::move(block), false), true);
            }
            if (block.graph.arcCount() < arcs)
                add(std::move(block), roundsLeft - 1);
            else
                append(std::move(block));
        }
    }

    Decomposition take() { return std::move(m_result); }

private:
    void append(Piece piece)
    {
        const int size = piece.graph.size();
        const int offset = countOf(m_result.frame);
        for (const Order& group : piece.groups)
            m_result.frame.insert(m_result.frame.end(), group.begin(), group.end());
        if (size < 2)
            return;
        std::vector<Arc> scored;
        std::vector<Arc> binding;
        for (const Arc& arc : piece.graph.arcs())
            (arc.weight == unbreakable ? binding : scored).push_back(arc);
        Problem problem{std::make_shared<SpanObjective>(Graph(size, std::move(scored)), m_cost),
                        Precedence(Graph(size, std::move(binding))), identityOrder(size)};
        problem.precedence.repair(problem.initial);
        m_result.parts.push_back({std::move(problem), std::move(piece.groups), offset});
        m_result.parts.back().place(m_result.parts.back().problem.initial, m_result.frame);
    }

    const SpanCost& m_cost;
    const RunControl& m_control;
    Decomposition m_result;
};

std::vector<Order> singletons(const Order& order)
{
    std::vector<Order> groups;
    for (const Index activity : order)
        groups.push_back({activity});
    return groups;
}

/// Feedback that the tiers force has a fixed weight, but its length depends on the order within both tiers.
bool splits(const Problem& problem)
{
    const SpanCost* cost = problem.objective->spanCost();
    const auto forced = [&](const Arc& arc) {
        return problem.precedence.tier(arc.supplier) > problem.precedence.tier(arc.consumer);
    };
    return cost && cost->countsFeedbackOnly()
           && (cost->isFeedbackWeight() || std::ranges::none_of(problem.objective->graph().arcs(), forced));
}

} // namespace

void Part::place(const Order& order, Order& whole) const
{
    auto next = whole.begin() + offset;
    for (const Index node : order)
        next = std::ranges::copy(groups[node], next).out;
}

Decomposition decompose(const Problem& problem, const RunControl& control)
{
    Order start = problem.initial;
    problem.precedence.repair(start);
    if (!splits(problem))
        return {start,
                {Part{{problem.objective, problem.precedence, start}, singletons(identityOrder(problem.size()))}}};

    // Numbered by starting position, the blocks come out tier by tier and as close to the user's order as can be.
    const std::vector<int> positions = positionsOf(start);
    std::vector<Arc> arcs;
    for (const Arc& arc : problem.objective->graph().arcs()) {
        if (problem.precedence.tier(arc.consumer) == problem.precedence.tier(arc.supplier))
            arcs.push_back({positions[arc.consumer], positions[arc.supplier], arc.weight});
    }
    for (const Arc& arc : problem.precedence.arcs().arcs())
        arcs.push_back({positions[arc.consumer], positions[arc.supplier], unbreakable});

    const SpanCost& cost = *problem.objective->spanCost();
    Decomposer decomposer(cost, control);
    decomposer.add({Graph(problem.size(), std::move(arcs)), singletons(start)},
                   cost.isFeedbackWeight() ? enhancedTuning.exact.mostReductions : 0);
    return decomposer.take();
}

} // namespace daha
