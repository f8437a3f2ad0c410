#include "core/search/clusters/cluster_graph.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

constexpr int unlabelled = -1;

/// The nodes cluster by cluster, by a counting sort.
std::vector<int> nodesByCluster(const Labels& labels)
{
    std::vector<int> next(labels.size() + 1);
    for (const int label : labels)
        ++next[label + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<int> nodes(labels.size());
    for (int node = 0; node < countOf(labels); ++node)
        nodes[next[labels[node]]++] = node;
    return nodes;
}

} // namespace

int compactLabels(Labels& labels)
{
    std::vector newLabels(labels.size(), unlabelled);
    int count = 0;
    for (int& label : labels) {
        if (newLabels[label] == unlabelled)
            newLabels[label] = count++;
        label = newLabels[label];
    }
    return count;
}

Labels commonClusters(const Labels& first, const Labels& second)
{
    // A common cluster is named after its first node.
    std::vector leaders(first.size(), unlabelled);
    Labels common(first.size());
    for (const int node : nodesByCluster(first)) {
        int& leader = leaders[second[node]];
        if (leader == unlabelled || first[leader] != first[node])
            leader = node;
        common[node] = leader;
    }
    return common;
}

Labels expandedLabels(const Labels& contracted, const Labels& parts)
{
    Labels labels(parts.size());
    std::ranges::transform(parts, labels.begin(), [&](int part) { return contracted[part]; });
    return labels;
}

Labels contractedLabels(const Labels& labels, const Labels& parts, int partCount)
{
    Labels compact = labels;
    compactLabels(compact);
    Labels contracted(partCount);
    for (std::size_t node = 0; node < labels.size(); ++node)
        contracted[parts[node]] = compact[node];
    return contracted;
}

ClusterGraph::ClusterGraph(const Graph& graph)
{
    const double total = graph.totalWeight();
    const auto shareOf = [total](std::span<const Neighbour> others) {
        return std::accumulate(others.begin(), others.end(), 0.0,
                               [](double sum, const Neighbour& other) { return sum + other.weight; })
               / total;
    };
    WeightsByCluster bothWays(graph.size());
    for (Index activity = 0; activity < graph.size(); ++activity) {
        m_masses.push_back({shareOf(graph.suppliers(activity)), shareOf(graph.consumers(activity)), 1});
        for (const Neighbour& other : graph.neighbours(activity))
            bothWays.add(other.activity, other.weight / total);
        m_neighbours.insert(m_neighbours.end(), bothWays.sums().begin(), bothWays.sums().end());
        m_starts.push_back(countOf(m_neighbours));
        bothWays.clear();
    }
}

double ClusterGraph::modularity(const Labels& labels) const
{
    std::vector<Mass> clusters(size());
    double insideTwice = 0;
    for (int node = 0; node < size(); ++node) {
        clusters[labels[node]].add(m_masses[node]);
        for (const auto& [other, weight] : neighbours(node))
            insideTwice += labels[other] == labels[node] ? weight : 0;
    }
    double modularity = insideTwice / 2;
    for (const Mass& cluster : clusters)
        modularity -= cluster.needs * cluster.gives;
    return modularity;
}

ClusterGraph ClusterGraph::contracted(const Labels& parts, int partCount) const
{
    ClusterGraph coarse;
    coarse.m_masses.resize(partCount);
    coarse.m_neighbours.reserve(m_neighbours.size());
    WeightsByCluster weights(partCount);
    const std::vector<int> nodes = nodesByCluster(parts);
    for (int part = 0, place = 0; part < partCount; ++part) {
        for (; place < size() && parts[nodes[place]] == part; ++place) {
            coarse.m_masses[part].add(m_masses[nodes[place]]);
            for (const auto& [other, weight] : neighbours(nodes[place])) {
                if (parts[other] != part)
                    weights.add(parts[other], weight);
            }
        }
        coarse.m_neighbours.insert(coarse.m_neighbours.end(), weights.sums().begin(), weights.sums().end());
        coarse.m_starts.push_back(countOf(coarse.m_neighbours));
        weights.clear();
    }
    return coarse;
}

ClusterGraph ClusterGraph::part(const std::vector<int>& nodes) const
{
    std::vector places(size(), unlabelled);
    for (int place = 0; place < countOf(nodes); ++place)
        places[nodes[place]] = place;
    ClusterGraph kept;
    for (const int node : nodes) {
        kept.m_masses.push_back(m_masses[node]);
        for (const auto& [other, weight] : neighbours(node)) {
            if (places[other] != unlabelled)
                kept.m_neighbours.push_back({places[other], weight});
        }
        kept.m_starts.push_back(countOf(kept.m_neighbours));
    }
    return kept;
}

Labels ClusterGraph::connectedPieces(const Labels& labels) const
{
    Labels pieces(size(), unlabelled);
    std::vector<int> open;
    for (int first = 0, count = 0; first < size(); ++first) {
        if (pieces[first] != unlabelled)
            continue;
        pieces[first] = count++;
        for (open = {first}; !open.empty();) {
            const int node = open.back();
            open.pop_back();
            for (const auto& [other, weight] : neighbours(node)) {
                if (pieces[other] == unlabelled && labels[other] == labels[node]) {
                    pieces[other] = pieces[node];
                    open.push_back(other);
                }
            }
        }
    }
    return pieces;
}

} // namespace daha
