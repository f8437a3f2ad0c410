#include "core/search/clusters/cluster_moves.h"

#include "core/search/clusters/tuning.h"

#include <algorithm>

namespace daha {
namespace {

constexpr auto moveTuning = clusterTuning.moves;

} // namespace

ClusterMoves::ClusterMoves(const ClusterGraph& graph, int largest, Random& random, WorkMeter& meter)
    : m_graph(graph), m_random(random), m_meter(meter), m_leiden(largest, random, meter)
{
}

Partition ClusterMoves::polished(Labels labels)
{
    m_leiden.improve(m_graph, labels);
    labels = m_graph.connectedPieces(labels);
    m_leiden.charge(m_graph, 2);
    const double modularity = m_graph.modularity(labels);
    return {std::move(labels), modularity};
}

Partition ClusterMoves::fresh()
{
    Labels labels = identityOrder(m_graph.size());
    m_leiden.improve(m_graph, labels);
    return polished(std::move(labels));
}

std::vector<int> ClusterMoves::randomRegion(const Labels& labels)
{
    std::vector<int> region;
    std::vector<int> frontier{labels[m_random.below(m_graph.size())]}; // once for each edge into the cluster
    std::vector<int> taken;
    for (int wanted = 1 + m_random.below(moveTuning.mostClustersInRegion); wanted > 0 && !frontier.empty(); --wanted) {
        const int cluster = taken.emplace_back(frontier[m_random.below(countOf(frontier))]);
        std::erase(frontier, cluster);
        for (int node = 0; node < m_graph.size(); ++node) {
            if (labels[node] != cluster)
                continue;
            region.push_back(node);
            for (const Neighbour& other : m_graph.neighbours(node)) {
                if (std::ranges::find(taken, labels[other.activity]) == taken.end())
                    frontier.push_back(labels[other.activity]);
            }
        }
        m_meter.spend(m_graph.size());
    }
    return region;
}

int ClusterMoves::reclusterRegion(Labels& labels)
{
    const std::vector<int> region = randomRegion(labels);
    const ClusterGraph part = m_graph.part(region);
    Labels before(region.size()); // each cluster's nodes stand together
    for (std::size_t place = 1; place < region.size(); ++place)
        before[place] = before[place - 1] + (labels[region[place]] == labels[region[place - 1]] ? 0 : 1);

    Labels after = identityOrder(part.size());
    m_leiden.improve(part, after, std::lerp(moveTuning.leastResolution, moveTuning.mostResolution, m_random.unit()));
    m_leiden.improve(part, after);
    m_leiden.charge(part, 4);
    if (part.modularity(after) >= part.modularity(before)) {
        std::vector<bool> isUsed(labels.size());
        for (const int label : labels)
            isUsed[label] = true;
        for (const int node : region)
            isUsed[labels[node]] = false;
        std::vector<int> freeLabels;
        for (int label = 0; freeLabels.size() < region.size(); ++label) {
            if (!isUsed[label])
                freeLabels.push_back(label);
        }
        for (std::size_t place = 0; place < region.size(); ++place)
            labels[region[place]] = freeLabels[after[place]];
        m_meter.spend(2.0 * m_graph.size());
    }
    return part.extent();
}

Partition ClusterMoves::mutated(const Partition& partition)
{
    Labels labels = partition.labels;
    double extentLeft = moveTuning.regionsPerMutation * m_graph.extent();
    for (int region = 0; region < moveTuning.mostRegions && extentLeft > 0 && !m_meter.stopped(); ++region)
        extentLeft -= reclusterRegion(labels);
    return polished(std::move(labels));
}

Partition ClusterMoves::hybrid(const Partition& own, const Partition& other)
{
    const Labels pieces = m_graph.connectedPieces(commonClusters(own.labels, other.labels));
    const int count = 1 + std::ranges::max(pieces);
    const ClusterGraph coarse = m_graph.contracted(pieces, count);
    m_leiden.charge(m_graph, 3);

    Labels best = contractedLabels(own.labels, pieces, count);
    m_leiden.improve(coarse, best);
    for (int attempt = 0; attempt < moveTuning.freshTriesPerHybrid; ++attempt) {
        Labels labels = identityOrder(count);
        m_leiden.improve(coarse, labels);
        m_leiden.improve(coarse, labels);
        if (coarse.modularity(labels) > coarse.modularity(best))
            best = std::move(labels);
    }
    return polished(expandedLabels(best, pieces));
}

} // namespace daha
