#include "core/search/local/feedback_annealer.h"

#include "core/objective/span_objective.h"
#include "core/search/local/cut_rotation.h"
#include "core/search/local/tuning.h"

#include <limits>

// Highway compiles the kernel once for each instruction set, by including this file again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/local/feedback_annealer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace daha::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// The gaps weighed in one move. Fixed, so that every instruction set makes the same moves.
constexpr int gapsPerMove = 16;

void sweepKeys(FeedbackAnnealer::State& state, float temperature, Random& random)
{
    const hn::CappedTag<float, gapsPerMove> real;
    const hn::RebindToSigned<decltype(real)> whole;
    const auto lanes = static_cast<int>(hn::Lanes(real));
    const bool constrained = !state.precedence.allowsEverything();
    std::int32_t* keys = state.keys.data();
    const int size = countOf(state.keys);

    HWY_ALIGN std::array<std::int32_t, gapsPerMove> gapStarts{};
    HWY_ALIGN std::array<std::int32_t, gapsPerMove> gapWidths{};
    HWY_ALIGN std::array<float, gapsPerMove> drawn{};
    for (Index activity = 0; activity < size; ++activity) {
        std::int32_t lowest = 0;
        std::int32_t highest = size * state.spacing;
        if (constrained) {
            const Range tier = state.precedence.tierRange(activity);
            lowest = tier.first * state.spacing;
            highest = (tier.last + 1) * state.spacing;
            for (const Neighbour& earlier : state.precedence.arcs().suppliers(activity))
                lowest = std::max(lowest, keys[earlier.activity]);
            for (const Neighbour& later : state.precedence.arcs().consumers(activity))
                highest = std::min(highest, keys[later.activity]);
        }

        // With more neighbours than gaps to weigh, take the present gap and a run of the others.
        const std::span deltas(state.deltas.data() + state.starts[activity],
                               state.deltas.data() + state.starts[activity + 1]);
        auto sample = deltas;
        gapStarts.fill(highest);
        gapStarts[0] = lowest;
        if (countOf(deltas) >= gapsPerMove) {
            sample = deltas.subspan(random.below(countOf(deltas) - gapsPerMove + 3), gapsPerMove - 2);
            gapStarts.back() = lowest;
            for (const auto& delta : deltas)
                gapStarts.back() =
                    std::max(gapStarts.back(), keys[delta.activity] < keys[activity] ? keys[delta.activity] : 0);
        }
        for (int i = 0; i < countOf(sample); ++i)
            gapStarts[i + 1] = keys[sample[i].activity];

        const float* noise = gumbelNoise(gapsPerMove, random).data();
        auto least = hn::Set(real, std::numeric_limits<float>::max());
        for (int lane = 0; lane < gapsPerMove; lane += lanes) {
            const auto start = hn::Load(whole, gapStarts.data() + lane);
            auto end = hn::Set(whole, highest);
            auto cost = hn::Zero(real);
            for (const auto& delta : deltas) {
                const auto key = hn::Set(whole, keys[delta.activity]);
                const auto ahead = hn::Gt(key, start);
                cost = hn::Add(cost, hn::IfThenZeroElse(hn::RebindMask(real, ahead), hn::Set(real, delta.cost)));
                end = hn::IfThenElse(ahead, hn::Min(end, key), end);
            }
            const auto width = hn::Sub(end, start);
            const auto luck = hn::Mul(hn::LoadU(real, noise + lane), hn::Set(real, temperature));
            const auto usable = hn::AndNot(hn::Lt(start, hn::Set(whole, lowest)), hn::Gt(width, hn::Set(whole, 1)));
            const auto value = hn::IfThenElse(hn::RebindMask(real, usable), hn::Sub(cost, luck),
                                              hn::Set(real, std::numeric_limits<float>::max()));
            hn::Store(width, whole, gapWidths.data() + lane);
            hn::Store(value, real, drawn.data() + lane);
            least = hn::Min(least, value);
        }
        least = hn::MinOfLanes(real, least);
        if (hn::GetLane(least) == std::numeric_limits<float>::max())
            continue;
        for (int lane = 0; lane < gapsPerMove; lane += lanes) {
            if (const auto found = hn::FindFirstTrue(real, hn::Eq(hn::Load(real, drawn.data() + lane), least));
                found >= 0) {
                keys[activity] = gapStarts[lane + found] + 1 + random.below(gapWidths[lane + found] - 1);
                break;
            }
        }
    }
}

} // namespace daha::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace daha {

HWY_EXPORT(sweepKeys);

namespace {

constexpr auto sparseTuning = annealingTuning.sparse;

} // namespace

FeedbackAnnealer::FeedbackAnnealer(const Problem& problem) : m_problem(problem), m_state{problem.precedence}
{
    const Graph& graph = problem.objective->graph();
    const Objective::Scale scale = weightScale(graph);
    m_cold = sparseTuning.coldest * scale.fine / scale.coarse;

    m_rotates = graph.size() >= sparseTuning.fewestToRotate
                && graph.arcCount() <= sparseTuning.mostArcsEachToRotate * graph.size();

    m_state.spacing = std::numeric_limits<std::int32_t>::max() / graph.size();
    m_state.keys.resize(graph.size());
    m_state.starts.push_back(0);
    for (Index activity = 0; activity < graph.size(); ++activity) {
        for (const Neighbour& supplier : graph.suppliers(activity))
            m_state.deltas.push_back({supplier.activity, static_cast<float>(-supplier.weight / scale.coarse)});
        for (const Neighbour& consumer : graph.consumers(activity))
            m_state.deltas.push_back({consumer.activity, static_cast<float>(consumer.weight / scale.coarse)});
        m_state.starts.push_back(countOf(m_state.deltas));
    }
}

double FeedbackAnnealer::workPerSweep() const
{
    constexpr double workPerMove = 20;
    return workPerMove * countOf(m_state.keys) + countOf(m_state.deltas);
}

void FeedbackAnnealer::improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter)
{
    const auto sortByKey = [&] {
        std::ranges::sort(order, {}, [&](Index activity) { return std::pair(m_state.keys[activity], activity); });
    };
    int sweeps = 0;
    const auto sweep = [&](double temperature) {
        if (sweeps++ % sparseTuning.sweepsPerRespacing == 0) {
            if (sweeps > 1)
                sortByKey();
            for (int position = 0; position < countOf(order); ++position)
                m_state.keys[order[position]] = position * m_state.spacing + m_state.spacing / 2;
        }
        HWY_DYNAMIC_DISPATCH(sweepKeys)(m_state, static_cast<float>(temperature), random);
        meter.spend(workPerSweep());
    };
    const double coolingShare = m_rotates ? sparseTuning.shareBeforeRotating : 1;
    Effort first{effort.heat, static_cast<int>(coolingShare * effort.sweeps)};
    if (effort.finishBy)
        first.finishBy = std::lerp(meter.control().elapsed(), *effort.finishBy, coolingShare);
    Cooling cooling(sparseTuning.hottest, m_cold, first, meter);
    while (const auto temperature = cooling.next())
        sweep(*temperature);
    const double stopAt = meter.work() + (effort.sweeps - first.sweeps) * workPerSweep();
    const auto isOverdue = [&] { return effort.finishBy && meter.control().elapsed() >= *effort.finishBy; };
    while (sweeps > 0 && meter.work() < stopAt && !meter.stopped() && !isOverdue()) {
        sortByKey();
        rotateAtCut(m_problem, order, sparseTuning.mostTurned * random.unit(), random, meter);
        for (sweeps = 0; sweeps < sparseTuning.sweepsPerRotation;)
            sweep(sparseTuning.rotatingHeat * m_cold);
    }
    for (int pass = 0; pass < sparseTuning.freezingSweeps && !meter.stopped(); ++pass)
        sweep(m_cold / sparseTuning.coldestPerFreezing);
    if (sweeps > 0)
        sortByKey();
}

} // namespace daha
#endif
