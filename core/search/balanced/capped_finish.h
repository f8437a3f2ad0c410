#pragma once

#include "core/objective/objective.h"
#include "core/search/balanced/judge.h"

namespace daha {

/// The finish as one score, for the published method: the mean days on the tuning draws, or the steps. An order with
/// too many assumptions scores worse than any without, and the more so the more it has.
class CappedFinish : public Objective
{
public:
    /// `problem` and `draws` must outlive it. `usualDays` is about the finish of an order within the cap.
    CappedFinish(const FrontProblem& problem, std::span<const Draw> draws, int mostAssumptions, double usualDays,
                 double workPerRun);

    [[nodiscard]] double score(const Order& order) const override;
    [[nodiscard]] double workPerScore() const override { return m_workPerScore; }

private:
    const FrontProblem& m_problem;
    std::span<const Draw> m_draws;
    int m_mostAssumptions;
    double m_ceiling;
    double m_workPerScore;
};

} // namespace daha
