#include "core/search/dense/dense_descent.h"

#include <numeric>

// Highway compiles the kernel once for each instruction set, by including this file again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/dense/dense_descent.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace daha::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void scanBatch(const TollTable::Lanes* tolls, const Order& order, const int* positions, DenseDescent::Scan& scan)
{
    const hn::CappedTag<std::int32_t, TollTable::batch> tag;
    const int size = countOf(order);
    const Index* passed = order.data();
    for (std::size_t lane = 0; lane < TollTable::batch; lane += hn::Lanes(tag)) {
        const auto tollAt = [&](int position) { return hn::Load(tag, tolls[passed[position]].of.data() + lane); };
        const auto own = hn::LoadU(tag, positions + lane);
        const auto isInSecondPair = hn::TestBit(own, hn::Set(tag, 2));
        auto total = hn::Zero(tag);
        auto present = hn::Zero(tag);
        auto least = hn::Zero(tag);
        auto leastFrom = hn::Zero(tag);
        int position = 0;
        for (; position + DenseDescent::stride <= size; position += DenseDescent::stride) {
            const auto here = hn::Set(tag, position);
            const auto one = tollAt(position);
            const auto two = hn::Add(one, tollAt(position + 1));
            const auto three = hn::Add(two, tollAt(position + 2));
            const auto four = hn::Add(three, tollAt(position + 3));
            const auto lowest = hn::Add(total, hn::Min(hn::Min(one, two), hn::Min(three, four)));
            leastFrom = hn::IfThenElse(hn::Lt(lowest, least), here, leastFrom);
            least = hn::Min(least, lowest);
            // Passing oneself is free, so one sum serves both places of a pair.
            present =
                hn::IfThenElse(hn::Lt(own, here), present, hn::Add(total, hn::IfThenElse(isInSecondPair, three, one)));
            total = hn::Add(total, four);
        }
        for (; position < size; ++position) {
            const auto here = hn::Set(tag, position);
            present = hn::IfThenElse(hn::Lt(own, here), present, total);
            total = hn::Add(total, tollAt(position));
            leastFrom = hn::IfThenElse(hn::Lt(total, least), here, leastFrom);
            least = hn::Min(least, total);
        }
        hn::Store(present, tag, scan.present.of.data() + lane);
        hn::Store(least, tag, scan.least.of.data() + lane);
        hn::Store(leastFrom, tag, scan.leastFrom.of.data() + lane);
    }
}

} // namespace daha::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace daha {

HWY_EXPORT(scanBatch);

DenseDescent::DenseDescent(const TollTable& tolls, const Precedence& precedence)
    : m_tolls(tolls), m_precedence(precedence), m_presentSums(tolls.batches())
{
}

double DenseDescent::workPerScan() const
{
    return 40 + 0.7 * m_tolls.size();
}

std::int64_t DenseDescent::shiftToBest(Index mover, Range targets, Order& order)
{
    // The distance rides in the low bits, so that one minimum finds the best change and the nearest place that has it.
    constexpr int distanceBits = 20;
    constexpr std::int64_t perToll = 1 << distanceBits;
    const int from = m_positions[mover];
    const auto leastOnWayTo = [&](int end, int direction) {
        std::int64_t change = 0;
        std::int64_t least = 0;
        for (int position = from + direction; direction * (end - position) >= 0; position += direction)
            least = std::min(least, change += direction * perToll * m_tolls.toll(mover, order[position]) + 1);
        return least;
    };
    const std::int64_t ahead = leastOnWayTo(targets.last, 1);
    const std::int64_t least = std::min(ahead, leastOnWayTo(targets.first, -1));
    const auto distance = static_cast<int>(least & (perToll - 1));
    shift(order, m_positions, from, least == ahead ? from + distance : from - distance);
    return -(least >> distanceBits);
}

std::int64_t DenseDescent::improveBatch(int batchIndex, Order& order, WorkMeter& meter)
{
    constexpr int workPerShift = 30;
    const Index first = batchIndex * TollTable::batch;
    Scan sums;
    HWY_DYNAMIC_DISPATCH(scanBatch)(m_tolls.ofBatch(batchIndex).data(), order, &m_positions[first], sums);
    m_presentSums[batchIndex] = std::accumulate(sums.present.of.begin(), sums.present.of.end(), std::int64_t{0});

    // The scan goes stale with the first shift, so first note who stands to gain, then check each on the way.
    std::array<int, TollTable::batch> hopeful{};
    int hopefuls = 0;
    for (int lane = 0; lane < TollTable::batch; ++lane) {
        hopeful[hopefuls] = lane;
        hopefuls += sums.least.of[lane] < sums.present.of[lane] ? 1 : 0;
    }
    std::int64_t gain = 0;
    int steps = 0;
    for (const int lane : std::span(hopeful).first(hopefuls)) {
        const int aim = sums.leastFrom.of[lane];
        const Range allowed = m_precedence.freedom(first + lane, m_positions);
        steps += workPerShift + std::abs(aim - m_positions[first + lane]);
        gain +=
            shiftToBest(first + lane, {std::max(aim - 1, allowed.first), std::min(aim + stride, allowed.last)}, order);
    }
    meter.spend(workPerScan() + steps);
    return gain;
}

std::optional<double> DenseDescent::descend(Order& order, double ceiling, Random& random, WorkMeter& meter)
{
    // Each sweep gains a fraction of the one before, so all that follow seldom gain this many times as much.
    constexpr double gainToCome = 2;
    const int batches = m_tolls.batches();
    fillPositions(order, m_positions);
    m_positions.resize(static_cast<std::size_t>(batches) * TollTable::batch);
    const auto weight = [&] { // each pair is counted from both sides
        return static_cast<double>(std::reduce(m_presentSums.begin(), m_presentSums.end())) / 2;
    };
    const int start = random.below(batches);
    for (int quiet = 0; !meter.stopped();) {
        double gained = 0;
        for (int turn = 0; turn < batches && !meter.stopped(); ++turn) {
            const std::int64_t gain = improveBatch((start + turn) % batches, order, meter);
            gained += static_cast<double>(gain);
            quiet = gain > 0 ? 0 : quiet + 1;
            if (quiet == batches)
                return weight();
        }
        if (weight() - gainToCome * gained > ceiling)
            break;
    }
    return std::nullopt;
}

} // namespace daha
#endif
