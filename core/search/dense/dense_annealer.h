#pragma once

#include "core/search/dense/dense_descent.h"

namespace daha {

/// Annealing of the feedback weight of a dense graph, in large steps from one local optimum to another.
///
/// Heavy dependencies knit activities into clusters that no single shift can move. So a step turns one heavy feedback
/// mark round by force, drags along whatever clings to the activity that it moves, and descends from there.
class DenseAnnealer : public Improver
{
public:
    explicit DenseAnnealer(const Problem& problem);

    /// One of the effort's sweeps is one such step.
    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override;

private:
    void turnHeavyMark(Order& order, Random& random, WorkMeter& meter);
    void drag(Order& order, int from, int past, double grip, WorkMeter& meter);
    void pickUp(const Order& order, int position);

    const Precedence& m_precedence;
    TollTable m_tolls;
    DenseDescent m_descent;
    std::vector<Arc> m_heavyArcs;
    std::vector<int> m_positions;
    std::vector<int> m_carried;             ///< The positions of the activities being dragged.
    std::vector<TollTable::Lanes> m_toPass; ///< What it costs each activity to pass all of those.
};

} // namespace daha
