#pragma once

#include "core/model/graph.h"

#include <memory>
#include <optional>

namespace daha {

struct SpanCost;

/// Holds one order, and scores shifts of its activities without rescoring the rest.
class ShiftScorer
{
public:
    virtual ~ShiftScorer() = default;

    /// Takes a new order, or rebuilds the running sums of the present one.
    virtual void reset(const Order& order) = 0;

    /// Sets changes[to], for each `to` in `targets`, to the change in score if the activity at `from` went there.
    /// `targets` contains `from`.
    virtual void scoreShifts(int from, Range targets, std::span<double> changes) = 0;

    /// As scoreShifts, but it may trade a small error for speed.
    virtual void estimateShifts(int from, Range targets, std::span<double> changes)
    {
        scoreShifts(from, targets, changes);
    }

    virtual void shift(int from, int to) = 0;

    /// A scorer may also shift runs of neighbours as one. `targets` and `to` are then places of the run's first.
    [[nodiscard]] virtual bool shiftsRuns() const { return false; }
    virtual void estimateRunShifts(Range /*run*/, Range /*targets*/, std::span<double> /*changes*/) {}
    [[nodiscard]] virtual double scoreRunShift(Range /*run*/, int /*to*/) const { return 0; }
    virtual void shiftRun(Range /*run*/, int /*to*/) {}

    enum class Accuracy : bool { Estimate, Exact };

    /// Roughly the nanoseconds that each target takes. Searches count work rather than time, so that a seed repeats.
    [[nodiscard]] virtual double workPerTarget(Accuracy accuracy) const = 0;

    [[nodiscard]] const Order& order() const { return m_order; }
    [[nodiscard]] const std::vector<int>& positions() const { return m_positions; }

protected:
    Order m_order;
    std::vector<int> m_positions;
};

/// A measure of an order, to be minimised and never negative. Immutable, so threads can share one.
class Objective
{
public:
    explicit Objective(Graph graph) : m_graph(std::move(graph)) {}
    virtual ~Objective() = default;

    [[nodiscard]] const Graph& graph() const { return m_graph; }
    [[nodiscard]] virtual double score(const Order& order) const = 0;

    /// Roughly the nanoseconds that score() takes.
    [[nodiscard]] virtual double workPerScore() const { return m_graph.size() + 0.6 * m_graph.arcCount(); }

    /// Null if only whole orders can be scored. The scorer must not outlive the objective.
    [[nodiscard]] virtual std::unique_ptr<ShiftScorer> shiftScorer() const { return nullptr; }

    /// Null unless each mark's cost depends on its own cell alone, which is what the exact methods build on.
    [[nodiscard]] virtual const SpanCost* spanCost() const { return nullptr; }

    /// A score that no order can beat, where the objective knows one.
    [[nodiscard]] virtual std::optional<double> lowerBound() const { return std::nullopt; }

    /// Typical sizes of the change in score when a mark becomes feedback, and of the least change that matters.
    struct Scale {
        double coarse = 1;
        double fine = 1;
    };
    [[nodiscard]] virtual Scale scale() const { return {}; }

private:
    Graph m_graph;
};

/// Whether `value` beats `other` by more than rounding could explain.
inline bool clearlyLess(double value, double other)
{
    return value < other * (1 - 1e-12);
}

} // namespace daha
