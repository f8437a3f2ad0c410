#pragma once

#include "core/search/clusters/leiden.h"

namespace daha {

/// Compact labels with their modularity.
struct Partition {
    Labels labels;
    double modularity = 0;

    [[nodiscard]] bool beats(const Partition& other) const { return modularity > other.modularity + modularityNoise; }
};

/// The ways in which the search makes one partition from others. One instance serves one thread.
class ClusterMoves
{
public:
    /// `largest` is the most activities in a cluster.
    ClusterMoves(const ClusterGraph& graph, int largest, Random& random, WorkMeter& meter);

    /// Leiden from single nodes.
    Partition fresh();
    /// Takes a few neighbouring clusters apart and clusters them anew, again and again, and keeps what is no worse.
    Partition mutated(const Partition& partition);
    /// Keeps together what both parents do, and clusters those pieces. It is no worse than `own`.
    Partition hybrid(const Partition& own, const Partition& other);

private:
    Partition polished(Labels labels);
    /// The nodes of the cluster of a random one, and of a few clusters next to it.
    std::vector<int> randomRegion(const Labels& labels);
    /// Returns the region's extent.
    int reclusterRegion(Labels& labels);

    const ClusterGraph& m_graph;
    Random& m_random;
    WorkMeter& m_meter;
    Leiden m_leiden;
};

} // namespace daha
