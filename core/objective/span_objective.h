#pragma once

#include "core/objective/objective.h"

namespace daha {

struct Quadratic {
    double constant = 0;
    double linear = 0;
    double square = 0;

    [[nodiscard]] double at(double x) const { return constant + (linear + square * x) * x; }
    [[nodiscard]] double slopeAt(double x) const { return linear + 2 * square * x; }
    bool operator==(const Quadratic&) const = default;
};

/// What a mark of weight 1 costs, in terms of its span: its column less its row, positive for feedback.
/// Five of the six published objectives have this form.
struct SpanCost {
    Quadratic feedback;
    Quadratic forward;
    double perColumn = 0;      ///< Times the mark's column, counted from 1.
    double perRowFromFoot = 0; ///< Times the number of rows below the mark.

    [[nodiscard]] const Quadratic& side(int span) const { return span > 0 ? feedback : forward; }
    [[nodiscard]] double at(int span) const { return side(span).at(span); }

    [[nodiscard]] bool countsFeedbackOnly() const
    {
        return forward == Quadratic{} && perColumn == 0 && perRowFromFoot == 0;
    }

    /// The linear ordering problem: only the side of the diagonal matters.
    [[nodiscard]] bool isFeedbackWeight() const { return countsFeedbackOnly() && feedback == Quadratic{1, 0, 0}; }

    /// The score is a sum over the order's prefixes of something that depends on the prefix as a set.
    [[nodiscard]] bool isPrefixSum() const
    {
        return forward == Quadratic{} && feedback.constant == 0 && feedback.square == 0;
    }
};

/// The arithmetic and the geometric mean of the weights. The second follows the light dependencies where a few heavy
/// ones dominate the first.
Objective::Scale weightScale(const Graph& graph);

class SpanObjective : public Objective
{
public:
    SpanObjective(Graph graph, const SpanCost& cost);

    [[nodiscard]] double score(const Order& order) const override;
    [[nodiscard]] std::unique_ptr<ShiftScorer> shiftScorer() const override;
    [[nodiscard]] const SpanCost* spanCost() const override { return &m_cost; }
    [[nodiscard]] Scale scale() const override;

private:
    SpanCost m_cost;
    std::vector<double> m_costBySpan; ///< From span −n upward.
};

} // namespace daha
