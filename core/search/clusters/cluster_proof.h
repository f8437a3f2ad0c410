#pragma once

#include "core/search/clusters/cluster_moves.h"

namespace daha {

struct ClusterProofLimits {
    int largest = 0;  ///< The most activities in a cluster.
    double grain = 0; ///< Modularities that differ at all differ by this much.
    double mostWork = workPerSecond;
};

/// Whether no partition beats `best`, which it replaces if it meets one that does. False if it cannot tell within the
/// limits. It branches and cuts on a linear program with a variable for each pair of nodes.
bool proveBestPartition(const ClusterGraph& graph, Partition& best, const ClusterProofLimits& limits, WorkMeter& meter);

} // namespace daha
