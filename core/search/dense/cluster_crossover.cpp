#include "core/search/dense/cluster_crossover.h"

#include <cmath>

namespace daha {
namespace {

/// The cluster grows while any move has a gain, up to a random share of the activities between these two.
constexpr double leastShare = 0.08;
constexpr double mostShare = 0.5;

constexpr int drawsForSeed = 5;

} // namespace

template <typename Delta>
ClusterCrossover<Delta>::ClusterCrossover(const SwapDeltaTable<Delta>& deltas)
    : m_deltas(deltas), m_graft(deltas.batches())
{
}

/// Favours those on whose place the parents differ most.
template <typename Delta>
Index ClusterCrossover<Delta>::drawSeed(Random& random) const
{
    const auto journey = [&](Index activity) {
        return std::abs(laneOf(m_graft.places, activity) - laneOf(m_graft.donorPlaces, activity));
    };
    Index seed = random.below(m_deltas.size());
    for (int draw = 1; draw < drawsForSeed; ++draw)
        seed = std::ranges::max(seed, random.below(m_deltas.size()), {}, journey);
    return seed;
}

template <typename Delta>
Order ClusterCrossover<Delta>::cross(const Order& first, const Order& second, Random& random, WorkMeter& meter)
{
    const int size = m_deltas.size();
    // The two parents' places interleave, so that no two activities ever share one.
    for (int position = 0; position < size; ++position) {
        laneOf(m_graft.places, first[position]) = static_cast<Delta>(2 * position);
        laneOf(m_graft.donorPlaces, second[position]) = static_cast<Delta>(2 * position + 1);
    }
    std::ranges::fill(m_graft.gains, Lanes<Delta>{});

    const double most = size * leastShare * std::pow(mostShare / leastShare, random.unit());
    Index next = drawSeed(random);
    int moved = 0;
    do
        next = m_kernels.moveToDonor(m_deltas.toPass(next), next, m_graft);
    while (++moved < most && laneOf(m_graft.gains, next) > 0);
    meter.spend(5.0 * size + moved * (20 + 4.0 * m_deltas.batches()));

    constexpr Index nobody = -1;
    Order child(2 * first.size(), nobody);
    for (Index activity = 0; activity < size; ++activity)
        child[laneOf(m_graft.places, activity)] = activity;
    std::erase(child, nobody);
    return child;
}

template class ClusterCrossover<NarrowDelta>;
template class ClusterCrossover<WideDelta>;

} // namespace daha
