#include "core/objective/span_shift_scorer.h"

#include <array>

namespace daha {
namespace {

/// Calls visit(neighbour, sign), where the mark's span is sign · (the activity's position − the neighbour's).
template <typename Visit>
void forEachMark(const Graph& graph, Index activity, Visit visit)
{
    const auto neighbours = graph.neighbours(activity);
    const int suppliers = countOf(graph.suppliers(activity));
    for (int i = 0; i < countOf(neighbours); ++i)
        visit(neighbours[i], i < suppliers ? -1 : 1);
}

} // namespace

SpanShiftScorer::SpanShiftScorer(const Graph& graph, const SpanCost& cost)
    : m_graph(graph), m_cost(cost), m_drift(graph.size()), m_crossings(graph.size())
{
    for (const Arc& arc : graph.arcs()) {
        m_drift[arc.supplier] += cost.perColumn * arc.weight;
        m_drift[arc.consumer] -= cost.perRowFromFoot * arc.weight;
    }
}

void SpanShiftScorer::reset(const Order& order)
{
    m_order = order;
    fillPositions(m_order, m_positions);
    m_gradient = m_drift;
    for (const Arc& arc : m_graph.arcs()) {
        const int span = m_positions[arc.supplier] - m_positions[arc.consumer];
        const double gradient = arc.weight * m_cost.side(span).slopeAt(span);
        m_gradient[arc.supplier] += gradient;
        m_gradient[arc.consumer] -= gradient;
    }
}

void SpanShiftScorer::addGradientsOf(Index activity, double sign)
{
    double own = m_drift[activity];
    forEachMark(m_graph, activity, [&](const Neighbour& neighbour, int towards) {
        const int span = towards * (m_positions[activity] - m_positions[neighbour.activity]);
        const double gradient = towards * neighbour.weight * m_cost.side(span).slopeAt(span);
        own += gradient;
        m_gradient[neighbour.activity] -= sign * gradient;
    });
    m_gradient[activity] = own;
}

void SpanShiftScorer::shift(int from, int to)
{
    const Index mover = m_order[from];
    addGradientsOf(mover, -1);
    daha::shift(m_order, m_positions, from, to);
    addGradientsOf(mover, 1);
}

/// The change in the marks of `passed` as it steps aside, when those between it and `from` have already done so.
double SpanShiftScorer::exactNudge(Index passed, int from, int direction) const
{
    const int position = m_positions[passed];
    double change = -direction * m_drift[passed];
    forEachMark(m_graph, passed, [&](const Neighbour& neighbour, int towards) {
        const int other = m_positions[neighbour.activity];
        const bool steppedAside = (other - from) * (position - other) > 0;
        const int span = towards * (position - other + (steppedAside ? direction : 0));
        const Quadratic& side = m_cost.side(span);
        const double step = neighbour.weight * (side.square - direction * towards * side.slopeAt(span));
        change += other == from ? 0 : step;
    });
    return change;
}

/// nudge(passed, direction) is the change in the marks of `passed`. With `IncludesMover` it also counts the marks
/// that it shares with the mover, as they stand now.
template <bool IncludesMover, typename Nudge>
void SpanShiftScorer::slide(Range run, Range targets, std::span<double> changes, Nudge nudge)
{
    const int length = run.size();
    double slope = 0;
    double square = 0;
    for (int from = run.first; from <= run.last; ++from) {
        slope += m_drift[m_order[from]];
        forEachMark(m_graph, m_order[from], [&](const Neighbour& neighbour, int towards) {
            const int other = m_positions[neighbour.activity];
            if (length > 1 && run.contains(other))
                return;
            const int span = towards * (from - other);
            const Quadratic& before = m_cost.side(span);
            const double gradient = towards * neighbour.weight * before.slopeAt(span);
            slope += gradient;
            square += neighbour.weight * before.square;

            // The slide carries this mark along on its old side of the diagonal; it really lands on the other.
            const int direction = other > from ? 1 : -1;
            const int behindFront = other > from ? run.last - from : from - run.first;
            const int growth = towards * direction;
            const double carried = -growth * behindFront;
            const int landing = growth * (length - behindFront);
            const Quadratic& after = m_cost.side(landing);
            Crossing& crossing = m_crossings[other];
            crossing.jump += neighbour.weight * (after.at(landing) - before.at(carried))
                             - (IncludesMover ? direction * length * gradient : 0);
            crossing.slope += neighbour.weight * growth * (after.slopeAt(landing) - before.slopeAt(carried));
            crossing.square += neighbour.weight * (after.square - before.square);
        });
    }

    changes[run.first] = 0;
    const auto walk = [&](int direction, int end, int lead) {
        double change = 0;
        double step = direction * slope + square;
        double curve = square;
        for (int to = run.first + direction; to != end; to += direction) {
            const Crossing& crossing = m_crossings[to + lead];
            change += step + (crossing.jump + nudge(m_order[to + lead], direction));
            step += 2 * curve + (crossing.slope + crossing.square);
            curve += crossing.square;
            changes[to] = change;
        }
    };
    walk(1, targets.last + 1, length - 1);
    walk(-1, targets.first - 1, 0);
    for (int from = run.first; from <= run.last; ++from) {
        for (const Neighbour& neighbour : m_graph.neighbours(m_order[from]))
            m_crossings[m_positions[neighbour.activity]] = {};
    }
}

void SpanShiftScorer::estimateShifts(int from, Range targets, std::span<double> changes)
{
    slide<true>({from, from}, targets, changes,
                [&](Index passed, int direction) { return -direction * m_gradient[passed]; });
}

void SpanShiftScorer::estimateRunShifts(Range run, Range targets, std::span<double> changes)
{
    slide<true>(run, targets, changes,
                [&](Index passed, int direction) { return -direction * run.size() * m_gradient[passed]; });
}

double SpanShiftScorer::scoreRunShift(Range run, int to) const
{
    const Range touched{std::min(run.first, to), std::max(run.last, to + run.size() - 1)};
    const int stepAside = to > run.first ? -run.size() : run.size();
    const auto movement = [&](int position) {
        return run.contains(position) ? to - run.first : touched.contains(position) ? stepAside : 0;
    };
    double change = 0;
    for (int position = touched.first; position <= touched.last; ++position) {
        change += m_drift[m_order[position]] * movement(position);
        forEachMark(m_graph, m_order[position], [&](const Neighbour& neighbour, int towards) {
            const int other = m_positions[neighbour.activity];
            const int span = towards * (position - other);
            const double share = touched.contains(other) ? 0.5 : 1; // such a mark is met from both ends
            change += share * neighbour.weight
                      * (m_cost.at(span + towards * (movement(position) - movement(other))) - m_cost.at(span));
        });
    }
    return change;
}

void SpanShiftScorer::shiftRun(Range run, int to)
{
    if (const int span = std::abs(to - run.first); span < run.size()) {
        // Fewer are passed than pass them, so let those move instead.
        shiftRun(to > run.first ? Range{run.last + 1, run.last + span} : Range{to, run.first - 1},
                 to > run.first ? run.first : to + run.size());
        return;
    }
    for (int i = 0; i < run.size(); ++i) {
        const int offset = to > run.first ? run.size() - 1 - i : i;
        shift(run.first + offset, to + offset);
    }
}

void SpanShiftScorer::scoreShifts(int from, Range targets, std::span<double> changes)
{
    if (isQuadratic())
        slide<false>({from, from}, targets, changes,
                     [&](Index passed, int direction) { return exactNudge(passed, from, direction); });
    else
        estimateShifts(from, targets, changes);
}

double SpanShiftScorer::workPerTarget(Accuracy accuracy) const
{
    return 1.5 + (accuracy == Accuracy::Exact && isQuadratic() ? 5.0 * m_graph.arcCount() / m_graph.size() : 0);
}

} // namespace daha
