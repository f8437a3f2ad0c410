#include "core/search/dense/cluster_crossover.h"

#include "core/search/dense/tuning.h"

#include <cmath>

namespace daha {
namespace {

constexpr auto crossoverTuning = denseTuning.crossover;

} // namespace

template <typename Delta>
ClusterCrossover<Delta>::ClusterCrossover(const SwapDeltaTable<Delta>& deltas)
    : m_deltas(deltas), m_transfer(deltas.batches())
{
}

/// Favours those on whose place the parents differ most.
template <typename Delta>
Index ClusterCrossover<Delta>::drawSeed(Random& random) const
{
    const auto journey = [&](Index activity) {
        return std::abs(laneOf(m_transfer.places, activity) - laneOf(m_transfer.donorPlaces, activity));
    };
    Index seed = random.below(m_deltas.size());
    for (int draw = 1; draw < crossoverTuning.drawsForSeed; ++draw)
        seed = std::ranges::max(seed, random.below(m_deltas.size()), {}, journey);
    return seed;
}

template <typename Delta>
Order ClusterCrossover<Delta>::cross(const Order& first, const Order& second, Random& random, WorkMeter& meter)
{
    const int size = m_deltas.size();
    // The two parents' places interleave, so that no two activities ever share one.
    for (int position = 0; position < size; ++position) {
        laneOf(m_transfer.places, first[position]) = static_cast<Delta>(2 * position);
        laneOf(m_transfer.donorPlaces, second[position]) = static_cast<Delta>(2 * position + 1);
    }
    std::ranges::fill(m_transfer.gains, Lanes<Delta>{});

    const double most = size * crossoverTuning.leastShare
                        * std::pow(crossoverTuning.mostShare / crossoverTuning.leastShare, random.unit());
    Index next = drawSeed(random);
    int moved = 0;
    do
        next = m_kernels.moveToDonor(m_deltas.toPass(next), next, m_transfer);
    while (++moved < most && laneOf(m_transfer.gains, next) > 0);
    constexpr double workPerActivity = 5;
    constexpr double workPerMover = 20;
    constexpr double workPerBatch = 4;
    meter.spend(workPerActivity * size + moved * (workPerMover + workPerBatch * m_deltas.batches()));

    constexpr Index nobody = -1;
    Order child(2 * first.size(), nobody);
    for (Index activity = 0; activity < size; ++activity)
        child[laneOf(m_transfer.places, activity)] = activity;
    std::erase(child, nobody);
    return child;
}

template class ClusterCrossover<NarrowDelta>;
template class ClusterCrossover<WideDelta>;

} // namespace daha
