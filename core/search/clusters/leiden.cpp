#include "core/search/clusters/leiden.h"

namespace daha {
namespace {

constexpr double workPerEdgeEnd = 12;
constexpr double workPerNodeVisit = 70;
constexpr double workPerPass = 300;
/// Of a move, as a share of the weights that it compares. Smaller gains could be rounding, and go round for ever.
constexpr double leastRelativeGain = 1e-10;

/// The nodes that are still to be looked at, each at most once.
class NodeQueue
{
public:
    explicit NodeQueue(std::vector<int> all) : m_ring(std::move(all)), m_isQueued(m_ring.size(), 1) {}

    [[nodiscard]] bool isEmpty() const { return m_count == 0; }
    int pop()
    {
        const int node = m_ring[m_head];
        m_head = m_head + 1 == countOf(m_ring) ? 0 : m_head + 1;
        --m_count;
        m_isQueued[node] = 0;
        return node;
    }
    void push(int node)
    {
        if (m_isQueued[node] != 0)
            return;
        m_isQueued[node] = 1;
        const int tail = m_head + m_count++;
        m_ring[tail < countOf(m_ring) ? tail : tail - countOf(m_ring)] = node;
    }

private:
    std::vector<int> m_ring;
    std::vector<std::uint8_t> m_isQueued;
    int m_head = 0;
    int m_count = countOf(m_ring);
};

} // namespace

void Leiden::charge(const ClusterGraph& graph, double passes)
{
    m_meter.spend(passes * (workPerPass + workPerEdgeEnd * graph.extent()));
}

void Leiden::improve(const ClusterGraph& graph, Labels& labels, double resolution)
{
    moveNodes(graph, labels, resolution);
    const int clusterCount = compactLabels(labels);
    if (clusterCount == graph.size() || m_meter.stopped())
        return;
    Labels parts = refine(graph, labels, resolution);
    int partCount = compactLabels(parts);
    if (partCount == graph.size()) {
        parts = labels;
        partCount = clusterCount;
    }
    Labels coarse = contractedLabels(labels, parts, partCount);
    improve(graph.contracted(parts, partCount), coarse, resolution);
    charge(graph, 3);
    coarse = expandedLabels(coarse, parts);
    compactLabels(coarse);
    if (coarse != labels) {
        labels = std::move(coarse);
        moveNodes(graph, labels, resolution);
    }
}

void Leiden::moveNodes(const ClusterGraph& graph, Labels& labels, double resolution)
{
    std::vector<Mass> clusters(graph.size());
    for (int node = 0; node < graph.size(); ++node)
        clusters[labels[node]].add(graph.mass(node));
    std::vector<int> unused;
    for (int cluster = 0; cluster < graph.size(); ++cluster) {
        if (clusters[cluster].activities == 0)
            unused.push_back(cluster);
    }

    WeightsByCluster weights(graph.size());
    for (NodeQueue queue(m_random.order(graph.size())); !queue.isEmpty() && !m_meter.stopped(); weights.clear()) {
        const int node = queue.pop();
        const Mass& mass = graph.mass(node);
        const int home = labels[node];
        for (const auto& [other, weight] : graph.neighbours(node))
            weights.add(labels[other], weight);
        m_meter.spend(workPerNodeVisit + workPerEdgeEnd * countOf(graph.neighbours(node)));
        clusters[home].remove(mass);
        const bool wasAlone = clusters[home].activities == 0;
        if (wasAlone)
            clusters[home] = {};

        int best = home;
        double bestGain = weights.of(home) - resolution * mass.expectedWith(clusters[home])
                          + leastRelativeGain * (mass.needs + mass.gives);
        for (const auto& [cluster, weight] : weights.sums()) {
            const double gain = weight - resolution * mass.expectedWith(clusters[cluster]);
            if (gain > bestGain && clusters[cluster].activities + mass.activities <= m_largest) {
                best = cluster;
                bestGain = gain;
            }
        }
        if (bestGain < 0) {
            best = unused.back();
            unused.pop_back();
        }
        clusters[best].add(mass);
        if (best == home)
            continue;
        labels[node] = best;
        if (wasAlone)
            unused.push_back(home);
        for (const auto& [other, weight] : graph.neighbours(node)) {
            if (labels[other] != best)
                queue.push(other);
        }
    }
}

Labels Leiden::refine(const ClusterGraph& graph, const Labels& labels, double resolution)
{
    Labels parts = identityOrder(graph.size());
    std::vector<Mass> masses(graph.size());
    for (int node = 0; node < graph.size(); ++node)
        masses[node] = graph.mass(node);
    WeightsByCluster weights(graph.size());
    for (const int node : m_random.order(graph.size())) {
        const Mass& mass = graph.mass(node);
        if (const bool hasBeenJoined = masses[node].activities > mass.activities; hasBeenJoined)
            continue;
        for (const auto& [other, weight] : graph.neighbours(node)) {
            if (labels[other] == labels[node])
                weights.add(parts[other], weight);
        }
        // Each gain is scaled at random, so that another pass splits the cluster another way.
        double bestGain = 0;
        for (const auto& [part, weight] : weights.sums()) {
            if (const double gain = (weight - resolution * mass.expectedWith(masses[part])) * (1 + m_random.unit());
                gain > bestGain) {
                parts[node] = part;
                bestGain = gain;
            }
        }
        if (parts[node] != node)
            masses[parts[node]].add(mass);
        weights.clear();
    }
    m_meter.spend(workPerNodeVisit * graph.size());
    return parts;
}

} // namespace daha
