#pragma once

#include "core/search/dense/cluster_crossover.h"
#include "core/search/dense/dense_descent.h"
#include "core/search/local/improver.h"

namespace daha {

/// Annealing of the feedback weight of a dense graph, in large steps from one local optimum to another.
///
/// Heavy dependencies knit activities into clusters that no single shift can move. So a step turns one heavy feedback
/// mark round by force, drags along whatever clings to the activity that it moves, and descends from there.
template <typename Delta>
class DenseAnnealer : public Improver
{
public:
    /// `scale` is that of the problem's graph.
    DenseAnnealer(const Problem& problem, const DeltaScale& scale);

    /// One of the effort's sweeps is one such step.
    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override;
    std::optional<Order> cross(const Order& first, const Order& second, Random& random, WorkMeter& meter) override;

private:
    void turnHeavyMark(Order& order, Random& random, WorkMeter& meter);
    void drag(Order& order, int from, int past, double grip, WorkMeter& meter);

    const Precedence& m_precedence;
    SwapDeltaTable<Delta> m_deltas;
    SwapDeltaKernels<Delta> m_kernels = SwapDeltaKernels<Delta>::forThisProcessor();
    DenseDescent<Delta> m_descent;
    ClusterCrossover<Delta> m_crossover;
    std::vector<Arc> m_heavyArcs;
    std::vector<int> m_positions;       ///< In the order that the steps start from.
    Order m_carried;                    ///< The activities being dragged, as they were picked up.
    std::vector<Lanes<Delta>> m_toPass; ///< What it costs each activity to pass all of those.
};

/// With the narrowest swap deltas that suit the weights.
std::unique_ptr<Improver> makeDenseAnnealer(const Problem& problem);

} // namespace daha
