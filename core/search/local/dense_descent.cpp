#include "core/search/local/dense_descent.h"

#include "core/objective/span_objective.h"

// Highway compiles the kernel once for each instruction set, by including this file again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/local/dense_descent.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace daha::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Fills `totals` for every gap of `order`, and finds each lane's least total and the first gap that has it.
void scanBatch(const DenseDescent::Lanes* tolls, const Order& order, DenseDescent::Lanes* totals,
               DenseDescent::Lanes& leastTotals, DenseDescent::Lanes& leastGaps)
{
    const hn::CappedTag<float, DenseDescent::batch> real;
    const int size = countOf(order);
    const Index* passed = order.data();
    for (std::size_t lane = 0; lane < DenseDescent::batch; lane += hn::Lanes(real)) {
        auto total = hn::Zero(real);
        auto least = hn::Zero(real);
        auto gap = hn::Zero(real);
        auto leastGap = hn::Zero(real);
        for (int position = 0; position < size; ++position) {
            total = hn::Add(total, hn::Load(real, tolls[passed[position]].of.data() + lane));
            hn::Store(total, real, totals[position + 1].of.data() + lane);
            gap = hn::Add(gap, hn::Set(real, 1));
            leastGap = hn::IfThenElse(hn::Lt(total, least), gap, leastGap);
            least = hn::Min(least, total);
        }
        hn::Store(least, real, leastTotals.of.data() + lane);
        hn::Store(leastGap, real, leastGaps.of.data() + lane);
    }
}

} // namespace daha::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace daha {

HWY_EXPORT(scanBatch);

DenseDescent::DenseDescent(const Problem& problem) : m_problem(problem), m_totals(problem.size() + 1)
{
    const Graph& graph = problem.objective->graph();
    const int n = graph.size();
    const double unit = std::exp2(std::round(std::log2(weightScale(graph).coarse))); // a power of two divides exactly
    m_tolls.resize(static_cast<std::size_t>((n + batch - 1) / batch) * n);
    for (const Arc& arc : graph.arcs()) {
        const auto weight = static_cast<float>(arc.weight / unit);
        m_tolls[arc.supplier / batch * n + arc.consumer].of[arc.supplier % batch] += weight;
        m_tolls[arc.consumer / batch * n + arc.supplier].of[arc.consumer % batch] -= weight;
    }
}

double DenseDescent::workPerSweep() const
{
    return 0.15 * m_problem.size() * m_problem.size() + 20.0 * m_problem.size();
}

int DenseDescent::improveBatch(int batchIndex, Order& order, WorkMeter& meter)
{
    const int n = m_problem.size();
    Lanes leastTotals;
    Lanes leastGaps;
    HWY_DYNAMIC_DISPATCH(scanBatch)(&m_tolls[static_cast<std::size_t>(batchIndex) * n], order, m_totals.data(),
                                    leastTotals, leastGaps);

    // The scan goes stale with the first shift, so first note who stands to gain, then check each on the way.
    std::array<int, batch> hopeful{};
    int hopefuls = 0;
    for (int lane = 0; lane < std::min(batch, n - batchIndex * batch); ++lane) {
        hopeful[hopefuls] = lane;
        hopefuls += leastTotals.of[lane] < m_totals[m_positions[batchIndex * batch + lane]].of[lane] ? 1 : 0;
    }
    int shifts = 0;
    int steps = 0;
    for (const int lane : std::span(hopeful).first(hopefuls)) {
        const Index mover = batchIndex * batch + lane;
        const int from = m_positions[mover];
        const auto gap = static_cast<int>(leastGaps.of[lane]);
        const Range allowed = m_problem.precedence.freedom(mover, m_positions);
        const int direction = gap > from ? 1 : -1;
        const int furthest = std::clamp(gap > from ? gap + 1 : gap - 2, allowed.first, allowed.last);
        float change = 0;
        float least = 0;
        int to = from;
        for (int position = from; position != furthest;) {
            position += direction;
            change += static_cast<float>(direction) * toll(mover, order[position]);
            to = change < least ? position : to;
            least = std::min(least, change);
        }
        steps += 20 + std::abs(furthest - from);
        if (to != from) {
            shift(order, m_positions, from, to);
            ++shifts;
        }
    }
    meter.spend(40 + 0.7 * n + 1.5 * steps);
    return shifts;
}

void DenseDescent::improve(Order& order, const Effort& /*effort*/, Random& random, WorkMeter& meter)
{
    constexpr int mostSweeps = 200; // rounding could make two shifts undo each other for ever
    fillPositions(order, m_positions);
    const Order batches = random.order((m_problem.size() + batch - 1) / batch);
    const int count = countOf(batches);
    for (int turn = 0, quiet = 0; quiet < count && turn < mostSweeps * count && !meter.stopped(); ++turn)
        quiet = improveBatch(batches[turn % count], order, meter) > 0 ? 0 : quiet + 1;
}

} // namespace daha
#endif
