#pragma once

#include "core/search/levelling/serial_scheduler.h"
#include "core/search/local/improver.h"

namespace daha {

/// The local search for a LevelledObjective: it pushes the schedule as late as it will go and then as early, which
/// closes gaps and never lengthens it. A melted order is first drawn afresh, with the urgent work mostly first.
class Justifier : public Improver
{
public:
    explicit Justifier(const Problem& problem);

    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override { return m_problem.objective->workPerScore(); }

private:
    void drawByUrgency(Order& order, Random& random) const;
    void stir(Order& order, Random& random);

    const Problem& m_problem;
    const TimeGrid& m_grid;
    SerialScheduler m_scheduler;
    std::vector<int> m_positions;
};

} // namespace daha
