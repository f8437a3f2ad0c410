#pragma once

#include "core/search/local/shift_annealer.h"

namespace daha {

/// Hill climbing by trial and error, for an objective that can only score whole orders, and slowly. A sweep is one
/// trial. A melted order is first annealed on a measure of the matrix, which clears most feedback cheaply.
class TrialClimber : public Improver
{
public:
    explicit TrialClimber(const Problem& problem);

    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override { return m_problem.objective->workPerScore(); }

private:
    const Problem& m_problem;
    std::array<Problem, 2> m_standIns;
    std::array<ShiftAnnealer, 2> m_annealers;
};

} // namespace daha
