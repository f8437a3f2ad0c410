#pragma once

#include "core/model/graph.h"

namespace daha {

/// By node: its cluster, numbered below the count of nodes.
using Labels = std::vector<int>;

/// Numbers the clusters from 0 as they first appear, and returns how many there are.
int compactLabels(Labels& labels);
/// Puts two nodes together only where both do.
Labels commonClusters(const Labels& first, const Labels& second);
/// Each node gets the label of the node that stands for it in a contracted graph.
Labels expandedLabels(const Labels& contracted, const Labels& parts);
/// The other way. No part may span two clusters.
Labels contractedLabels(const Labels& labels, const Labels& parts, int partCount);

/// A node or a cluster as modularity sees it. Weights are shares of the whole matrix's.
struct Mass {
    double needs = 0;
    double gives = 0;
    int activities = 0;

    /// The weight that chance would put between the two, both ways.
    [[nodiscard]] double expectedWith(const Mass& other) const { return needs * other.gives + gives * other.needs; }
    void add(const Mass& other) { *this = {needs + other.needs, gives + other.gives, activities + other.activities}; }
    void remove(const Mass& other) { add({-other.needs, -other.gives, -other.activities}); }
};

/// A matrix made ready for clustering. Direction counts only in what chance would do, so each pair of nodes has one
/// edge with the weight of both ways. A part or a contraction keeps the scale, so its gains are those of the whole.
class ClusterGraph
{
public:
    /// The graph must have an arc.
    explicit ClusterGraph(const Graph& graph);

    [[nodiscard]] int size() const { return countOf(m_masses); }
    /// Its nodes and the ends of its edges, which is what a pass over it costs.
    [[nodiscard]] int extent() const { return size() + countOf(m_neighbours); }
    [[nodiscard]] const Mass& mass(int node) const { return m_masses[node]; }
    [[nodiscard]] std::span<const Neighbour> neighbours(int node) const
    {
        return {m_neighbours.data() + m_starts[node], m_neighbours.data() + m_starts[node + 1]};
    }

    /// Weight that a contraction has put within a node is left out, since no labels change it.
    [[nodiscard]] double modularity(const Labels& labels) const;

    /// One node for each of the compact `parts`.
    [[nodiscard]] ClusterGraph contracted(const Labels& parts, int partCount) const;
    /// Those nodes alone, numbered as listed.
    [[nodiscard]] ClusterGraph part(const std::vector<int>& nodes) const;

    /// Each cluster is split into its connected pieces, which never lowers the modularity. The result is compact.
    [[nodiscard]] Labels connectedPieces(const Labels& labels) const;

private:
    ClusterGraph() = default;

    std::vector<Mass> m_masses;
    std::vector<int> m_starts{0};
    std::vector<Neighbour> m_neighbours;
};

/// Sums weights by cluster, and forgets them in the time that it took.
class WeightsByCluster
{
public:
    explicit WeightsByCluster(int clusters) : m_places(clusters, absent) {}

    void add(int cluster, double weight)
    {
        if (m_places[cluster] == absent) {
            m_places[cluster] = countOf(m_sums);
            m_sums.push_back({cluster, weight});
        } else {
            m_sums[m_places[cluster]].weight += weight;
        }
    }
    [[nodiscard]] double of(int cluster) const
    {
        return m_places[cluster] == absent ? 0 : m_sums[m_places[cluster]].weight;
    }
    [[nodiscard]] const std::vector<Neighbour>& sums() const { return m_sums; }
    void clear()
    {
        for (const Neighbour& sum : m_sums)
            m_places[sum.activity] = absent;
        m_sums.clear();
    }

private:
    static constexpr int absent = -1;

    std::vector<int> m_places;
    std::vector<Neighbour> m_sums;
};

} // namespace daha
