#include "core/search/proof/chord_bound.h"

#include "core/objective/span_objective.h"

#include <array>
#include <cmath>
#include <limits>

namespace daha {
namespace {

constexpr int bitsInChunk = 9;
constexpr double barred = std::numeric_limits<double>::infinity();

/// Whether swapping the two changes neither a score nor what is allowed.
bool areTwins(const Graph& graph, const std::vector<Subset>& predecessors, Index one, Index other)
{
    const auto swapped = [&](Index activity) { return activity == one ? other : activity == other ? one : activity; };
    const auto isAlike = [&](Index a, Index b) {
        return graph.weight(a, b) == graph.weight(swapped(a), swapped(b))
               && (predecessors[a] >> b & 1) == (predecessors[swapped(a)] >> swapped(b) & 1);
    };
    return std::ranges::all_of(identityOrder(graph.size()),
                               [&](Index third) { return isAlike(one, third) && isAlike(third, one); });
}

/// Twins are kept in one order, so that their permutations are not all tried.
std::vector<Subset> predecessorsWithTwins(const Problem& problem)
{
    const std::vector<Subset> given = predecessorSets(problem.precedence);
    std::vector<Subset> sets = given;
    for (Index later = 0; later < problem.size(); ++later) {
        for (Index earlier = 0; earlier < later; ++earlier)
            sets[later] |= areTwins(problem.objective->graph(), given, earlier, later) ? only(earlier) : 0;
    }
    return sets;
}

} // namespace

ChordBound::ChordBound(const Problem& problem)
    : m_problem(problem), m_lowBits(std::min(problem.size(), bitsInChunk)),
      m_predecessors(predecessorsWithTwins(problem))
{
    const Graph& graph = problem.objective->graph();
    for (Index first = 0; first < graph.size(); ++first) {
        for (Index second = 0; second < graph.size(); ++second) {
            if (graph.weight(first, second) > 0 || graph.weight(second, first) > 0)
                m_pairs.push_back({first, second});
        }
    }
    m_toGo.reserve(std::size_t{all()} + 1); // grown chunk by chunk, so that a stop never waits for it to be cleared
}

void ChordBound::aimAt(const Order& order, double share)
{
    const std::vector<int> positions = positionsOf(order);
    for (Pair& pair : m_pairs) {
        const int distance = positions[pair.second] - positions[pair.first];
        if (distance > 0 || share == 1)
            pair.aim = std::lerp(pair.aim, std::abs(distance), share);
    }
}

void ChordBound::drawChords()
{
    const Graph& graph = m_problem.objective->graph();
    const SpanCost& cost = *m_problem.objective->spanCost();
    for (Pair& pair : m_pairs) {
        const double back = graph.weight(pair.first, pair.second);
        const double forth = graph.weight(pair.second, pair.first);
        const int touch = pair.touch = std::clamp(static_cast<int>(pair.aim), 1, std::max(1, graph.size() - 2));
        const double backStep = cost.at(touch + 1) - cost.at(touch);
        const double forthStep = cost.at(-touch - 1) - cost.at(-touch);
        pair.perStep = back * backStep + forth * forthStep;
        pair.once = back * (cost.at(touch) - touch * backStep) + forth * (cost.at(-touch) - touch * forthStep);
        pair.curve = back * cost.feedback.square + forth * cost.forward.square;
    }
}

double ChordBound::sum(double Pair::* term, Subset firsts, Subset seconds) const
{
    double total = 0;
    for (const Pair& pair : m_pairs)
        total += (firsts >> pair.first & seconds >> pair.second & 1) != 0 ? pair.*term : 0;
    return total;
}

bool ChordBound::fill(WorkMeter& meter)
{
    drawChords();
    const Subset chunk = only(m_lowBits);
    m_onceBeforeLow.assign(m_problem.size(), std::vector<double>(chunk));
    m_stepWithinLow.resize(chunk);
    for (Subset low = 0; low < chunk; ++low)
        m_stepWithinLow[low] = sum(&Pair::perStep, (chunk - 1) & ~low, low);
    for (Index activity = 0; activity < m_problem.size(); ++activity) {
        std::vector<double>& once = m_onceBeforeLow[activity];
        for (Index member = 0; member < m_lowBits; ++member) {
            const double added = (m_predecessors[activity] & only(member)) != 0
                                     ? barred
                                     : sum(&Pair::once, only(activity), only(member));
            for (Subset low = 0; low < only(member); ++low)
                once[low | only(member)] = once[low] + added;
        }
    }
    m_toGo.clear();
    for (Subset high = 0; high <= all() && !meter.stopped(); high += chunk) {
        fillChunk(high);
        meter.spend(workPerSubset * chunk);
    }
    return m_toGo.size() > all();
}

/// Sets that differ only in their low bits are filled together, so that most of the work is on consecutive memory.
void ChordBound::fillChunk(Subset high)
{
    const Subset chunk = only(m_lowBits);
    std::array<double, std::numeric_limits<Subset>::digits> onceBeforeHigh{};
    std::array<double, bitsInChunk> stepIfPlaced{};
    std::array<double, bitsInChunk> stepIfUnplaced{};
    std::array<double, only(bitsInChunk)> step{};
    for (const Pair& pair : m_pairs) {
        const bool firstIsHighPlaced = pair.first >= m_lowBits && (high & only(pair.first)) == 0;
        if ((high & only(pair.second)) != 0) {
            onceBeforeHigh[pair.first] += pair.once;
            (pair.first < m_lowBits ? stepIfPlaced[pair.first] : step[0]) +=
                pair.first < m_lowBits || firstIsHighPlaced ? pair.perStep : 0;
        } else if (pair.second < m_lowBits && firstIsHighPlaced) {
            stepIfUnplaced[pair.second] += pair.perStep;
        }
    }
    for (Index member = 0; member < m_lowBits; ++member) {
        if ((m_predecessors[member] & high) != 0)
            onceBeforeHigh[member] = barred;
        for (Subset low = 0; low < only(member); ++low) {
            step[low | only(member)] = step[low] + stepIfUnplaced[member];
            step[low] += stepIfPlaced[member];
        }
    }

    m_toGo.resize(high + chunk, barred);
    const std::span<double> here(m_toGo.data() + high, chunk);
    for (Index next = m_lowBits; next < m_problem.size(); ++next) {
        if (!mayComeNext(next, high))
            continue;
        const std::span<const double> after(m_toGo.data() + high - only(next), chunk);
        const std::span<const double> once = m_onceBeforeLow[next];
        const double onceHigh = onceBeforeHigh[next];
        for (Subset low = 0; low < chunk; ++low)
            here[low] = std::min(here[low], after[low] + once[low] + onceHigh);
    }
    for (Subset low = 0; low < chunk; ++low) {
        double least = (high | low) == 0 ? 0 : here[low];
        for (Subset rest = low; rest != 0; rest &= rest - 1) {
            const Index next = std::countr_zero(rest);
            least = std::min(least, here[low ^ only(next)] + (m_onceBeforeLow[next][low] + onceBeforeHigh[next]));
        }
        here[low] = least + (step[low] + m_stepWithinLow[low]);
    }
}

Order ChordBound::bestOrder() const
{
    Order order;
    for (Subset unplaced = all(); unplaced != 0; unplaced ^= only(order.back())) {
        order.push_back(std::ranges::min(identityOrder(m_problem.size()), {}, [&](Index next) {
            return mayComeNext(next, unplaced) ? sum(&Pair::once, only(next), unplaced) + toGo(unplaced ^ only(next))
                                               : barred;
        }));
    }
    return order;
}

} // namespace daha
