#pragma once

#include "core/model/random.h"
#include "core/search/dense/swap_delta_kernels.h"
#include "core/search/run_control.h"

namespace daha {

/// A crossover that knows the dependencies: the child is the first parent, but for one cluster of activities that take
/// their places from the second.
///
/// Good orders of a dense graph differ by whole clusters, knit by heavy dependencies and scattered over the order. A
/// crossover that goes by position tears those, and hands down the cost of both parents. So the cluster grows from
/// one activity, each time by the one that gains most, after the moves so far, by going to its place in the second
/// parent.
template <typename Delta>
class ClusterCrossover
{
public:
    explicit ClusterCrossover(const SwapDeltaTable<Delta>& deltas);

    [[nodiscard]] Order cross(const Order& first, const Order& second, Random& random, WorkMeter& meter);

private:
    [[nodiscard]] Index drawSeed(Random& random) const;

    const SwapDeltaTable<Delta>& m_deltas;
    SwapDeltaKernels<Delta> m_kernels = SwapDeltaKernels<Delta>::forThisProcessor();
    Transfer<Delta> m_transfer;
};

} // namespace daha
