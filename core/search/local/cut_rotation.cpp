#include "core/search/local/cut_rotation.h"

#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

#include <numeric>

namespace daha {
namespace {

struct Pipe {
    int from;
    int to;
    double capacity;
};

/// Whether each node is on the source's side of the minimum cut that lies nearest to it or, with `isWide`, to the sink.
/// The source and the sink are the last two nodes.
std::vector<bool> sourceSide(int nodes, const std::vector<Pipe>& pipes, bool isWide)
{
    using FlowGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                         boost::no_property, int, int>;
    using Edge = FlowGraph::edge_descriptor;
    std::vector<int> next(nodes + 1);
    for (const Pipe& pipe : pipes) {
        ++next[pipe.from + 1];
        ++next[pipe.to + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::pair<int, int>> ends(2 * pipes.size());
    std::vector<double> capacities(ends.size());
    std::vector<Edge> reverses(ends.size());
    for (const auto& [from, to, capacity] : pipes) {
        const int forth = next[from]++;
        const int back = next[to]++;
        ends[forth] = {from, to};
        ends[back] = {to, from};
        capacities[forth] = capacity;
        reverses[forth] = {to, back};
        reverses[back] = {from, forth};
    }
    FlowGraph graph(boost::edges_are_sorted, ends.begin(), ends.end(), nodes);
    std::vector<double> residuals(ends.size());
    std::vector<boost::default_color_type> trees(nodes);
    const auto byEdge = [&](auto& values) {
        return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, graph));
    };
    const auto nodeIndex = get(boost::vertex_index, graph);
    boost::boykov_kolmogorov_max_flow(graph, byEdge(capacities), byEdge(residuals), byEdge(reverses),
                                      boost::make_iterator_property_map(trees.begin(), nodeIndex), nodeIndex, nodes - 2,
                                      nodes - 1);
    std::vector<bool> side(nodes);
    for (int node = 0; node < nodes; ++node)
        side[node] = isWide ? trees[node] != boost::white_color : trees[node] == boost::black_color;
    return side;
}

} // namespace

void rotateAtCut(const Problem& problem, Order& order, double share, Random& random, WorkMeter& meter)
{
    constexpr double workPerPipe = 120;
    if (problem.precedence.tierRange(0).size() < problem.size())
        return;
    const Graph& graph = problem.objective->graph();
    const int source = graph.size();
    const int sink = source + 1;
    const std::vector<int> positions = positionsOf(order);
    std::vector<Pipe> pipes;
    std::vector<double> gains(graph.size());
    for (const Arc& arc : graph.arcs()) {
        if (positions[arc.supplier] < positions[arc.consumer]) {
            pipes.push_back({arc.supplier, arc.consumer, arc.weight});
        } else if (random.chance(share)) {
            gains[arc.consumer] += arc.weight;
            gains[arc.supplier] -= arc.weight;
        }
    }
    for (Index activity = 0; activity < graph.size(); ++activity) {
        if (gains[activity] != 0)
            pipes.push_back(gains[activity] > 0 ? Pipe{source, activity, gains[activity]}
                                                : Pipe{activity, sink, -gains[activity]});
    }
    const double unbreakable = 2 * graph.totalWeight();
    for (const Arc& arc : problem.precedence.arcs().arcs())
        pipes.push_back({arc.supplier, arc.consumer, unbreakable});

    const std::vector<bool> moves = sourceSide(sink + 1, pipes, random.chance(0.5));
    std::ranges::stable_partition(order, [&](Index activity) { return !moves[activity]; });
    meter.spend(workPerPipe * countOf(pipes));
}

} // namespace daha
