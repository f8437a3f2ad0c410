#pragma once

#include "core/search/balanced/front_problem.h"
#include "core/search/balanced/outlook.h"
#include "core/search/run_control.h"

namespace daha {

/// Several orders on the very runs that simulate() makes with the same settings, so the figures are the same too.
class FreshRuns
{
public:
    /// Makes fewer runs than the settings ask if the work or the time runs out, and only a few once stopped.
    /// A problem in steps needs none.
    FreshRuns(const FrontProblem& problem, std::span<const Order> orders, double mostWork, const RunControl& control);

    [[nodiscard]] int runs() const { return m_runs; }
    /// By the place of the order.
    [[nodiscard]] const RatedOrder& operator[](int order) const { return m_rated[order]; }
    [[nodiscard]] double meanOfFirst(int runs, int order) const;
    /// Whether it is sooner than the other by enough to matter, and by more than luck would explain.
    [[nodiscard]] bool isClearlySooner(int order, int other) const;

private:
    void play(const FrontProblem& problem, double mostWork, const RunControl& control);

    int m_runs = 0;
    std::vector<RatedOrder> m_rated;
    std::vector<std::vector<double>> m_days; ///< By order, then run.
};

} // namespace daha
