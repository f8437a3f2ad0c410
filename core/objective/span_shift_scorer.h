#pragma once

#include "core/objective/span_objective.h"

namespace daha {

/// Scores every place for one activity in a single slide along the order.
///
/// A shift changes the mover's own marks, and nudges each activity that it passes by one place. The first is a
/// piecewise quadratic in the target. The second is a running sum of each passed activity's gradient: the slope of the
/// score in that activity's position. That sum is exact for linear costs. Quadratic costs add a small term for
/// each mark with one end among the passed, which scoreShifts includes and estimateShifts leaves out.
class SpanShiftScorer : public ShiftScorer
{
public:
    SpanShiftScorer(const Graph& graph, const SpanCost& cost);

    void reset(const Order& order) override;
    void scoreShifts(int from, Range targets, std::span<double> changes) override;
    void estimateShifts(int from, Range targets, std::span<double> changes) override;
    void shift(int from, int to) override;
    [[nodiscard]] bool shiftsRuns() const override { return true; }
    void estimateRunShifts(Range run, Range targets, std::span<double> changes) override;
    [[nodiscard]] double scoreRunShift(Range run, int to) const override;
    void shiftRun(Range run, int to) override;
    [[nodiscard]] double workPerTarget(Accuracy accuracy) const override;

private:
    /// What happens to the running sums when the mover passes one of its neighbours.
    struct Crossing {
        double jump = 0;
        double slope = 0;
        double square = 0;
    };

    [[nodiscard]] bool isQuadratic() const { return m_cost.feedback.square != 0 || m_cost.forward.square != 0; }
    [[nodiscard]] double exactNudge(Index passed, int from, int direction) const;
    void addGradientsOf(Index activity, double sign);
    template <bool IncludesMover, typename Nudge>
    void slide(Range run, Range targets, std::span<double> changes, Nudge nudge);

    const Graph& m_graph;
    SpanCost m_cost;
    std::vector<double> m_drift;    ///< The part of each activity's gradient that no order changes.
    std::vector<double> m_gradient; ///< By activity. For quadratic costs it goes a little stale until the next reset.
    std::vector<Crossing> m_crossings; ///< By position; all zero between calls.
};

} // namespace daha
