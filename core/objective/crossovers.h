#pragma once

#include "core/objective/objective.h"

#include <cstdint>

namespace daha {

/// Each empty cell above the diagonal with a mark somewhere to its right adds the number of marks above it.
std::int64_t countCrossings(const Graph& graph, const Order& order);

/// McCulley and Bloebaum's objective: a weighted sum of feedback marks and their crossings.
class CrossoversObjective : public Objective
{
public:
    CrossoversObjective(const Graph& graph, double perMark, double perCrossing);

    [[nodiscard]] double score(const Order& order) const override;
    [[nodiscard]] std::unique_ptr<ShiftScorer> shiftScorer() const override;
    [[nodiscard]] double workPerScore() const override { return 10 * Objective::workPerScore(); }
    [[nodiscard]] Scale scale() const override;

private:
    double m_perMark;
    double m_perCrossing;
};

} // namespace daha
