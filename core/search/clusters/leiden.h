#pragma once

#include "core/model/random.h"
#include "core/search/clusters/cluster_graph.h"
#include "core/search/run_control.h"

namespace daha {

/// Differences in modularity below this are rounding.
constexpr double modularityNoise = 1e-12;

/// Traag, Waltman and van Eck's algorithm, for directed modularity and with a limit on a cluster's size.
/// Whenever the meter stops it, the labels are whole and within that limit.
class Leiden
{
public:
    Leiden(int largest, Random& random, WorkMeter& meter) : m_largest(largest), m_random(random), m_meter(meter) {}

    /// One pass down to the coarsest graph and back. At a resolution of 1 it never lowers the modularity; a higher one
    /// favours smaller clusters.
    void improve(const ClusterGraph& graph, Labels& labels, double resolution = 1);
    /// Moves single nodes until none gains, as far as its queue can tell.
    void moveNodes(const ClusterGraph& graph, Labels& labels, double resolution = 1);

    /// Charges the meter for that many plain passes over the graph.
    void charge(const ClusterGraph& graph, double passes);

private:
    /// Splits each cluster into connected parts, which the next level can move on their own.
    Labels refine(const ClusterGraph& graph, const Labels& labels, double resolution);

    int m_largest;
    Random& m_random;
    WorkMeter& m_meter;
};

} // namespace daha
