#include "core/search/dense/dense_descent.h"

#include "core/search/dense/tuning.h"

#include <numeric>

namespace daha {

template <typename Delta>
DenseDescent<Delta>::DenseDescent(const SwapDeltaTable<Delta>& deltas, const Precedence& precedence)
    : m_deltas(deltas), m_precedence(precedence), m_presentSums(deltas.batches())
{
}

template <typename Delta>
double DenseDescent<Delta>::workPerScan() const
{
    constexpr double workToBegin = 40;
    constexpr double workPerRow = 0.7;
    return workToBegin + workPerRow * m_deltas.size();
}

template <typename Delta>
std::int64_t DenseDescent<Delta>::shiftToBest(Index mover, Range targets, Order& order)
{
    // The distance rides in the low bits, so that one minimum finds the best change and the nearest place that has it.
    constexpr int distanceBits = 20;
    constexpr std::int64_t perDelta = 1 << distanceBits;
    const int from = m_positions[mover];
    const auto toPassMover = m_deltas.toPass(mover); // the mover's own swap deltas with their signs turned, in one row
    const auto leastOnWayTo = [&](int end, int direction) {
        std::int64_t change = 0;
        std::int64_t least = 0;
        for (int position = from + direction; direction * (end - position) >= 0; position += direction)
            least = std::min(least, change += 1 - direction * perDelta * laneOf(toPassMover, order[position]));
        return least;
    };
    const std::int64_t ahead = leastOnWayTo(targets.last, 1);
    const std::int64_t least = std::min(ahead, leastOnWayTo(targets.first, -1));
    const auto distance = static_cast<int>(least & (perDelta - 1));
    shift(order, m_positions, from, least == ahead ? from + distance : from - distance);
    return -(least >> distanceBits);
}

template <typename Delta>
std::int64_t DenseDescent<Delta>::improveBatch(int batchIndex, Order& order, WorkMeter& meter)
{
    constexpr int workPerShift = 30;
    const Index first = batchIndex * SwapDeltaTable<Delta>::batch;
    Lanes<Delta> positions;
    for (int lane = 0; lane < SwapDeltaTable<Delta>::batch; ++lane)
        positions.of[lane] = static_cast<Delta>(m_positions[first + lane]);
    const BatchScan<Delta> sums = m_kernels.scan(m_deltas, batchIndex, order, positions);
    m_presentSums[batchIndex] = std::accumulate(sums.present.of.begin(), sums.present.of.end(), std::int64_t{0});

    // The scan goes stale with the first shift, so first note who stands to gain, then check each on the way.
    std::array<int, SwapDeltaTable<Delta>::batch> hopeful{};
    int hopefuls = 0;
    for (int lane = 0; lane < SwapDeltaTable<Delta>::batch; ++lane) {
        hopeful[hopefuls] = lane;
        hopefuls += sums.least.of[lane] < sums.present.of[lane] ? 1 : 0;
    }
    std::int64_t gain = 0;
    int steps = 0;
    for (const int lane : std::span(hopeful).first(hopefuls)) {
        const int aim = sums.leastFrom.of[lane];
        const Range allowed = m_precedence.freedom(first + lane, m_positions);
        steps += workPerShift + std::abs(aim - m_positions[first + lane]);
        gain += shiftToBest(first + lane,
                            {std::max(aim - 1, allowed.first), std::min(aim + BatchScan<Delta>::stride, allowed.last)},
                            order);
    }
    meter.spend(workPerScan() + steps);
    return gain;
}

template <typename Delta>
std::optional<double> DenseDescent<Delta>::descend(Order& order, double ceiling, Random& random, WorkMeter& meter)
{
    const int batches = m_deltas.batches();
    fillPositions(order, m_positions);
    m_positions.resize(static_cast<std::size_t>(batches) * SwapDeltaTable<Delta>::batch);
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
        if (weight() - denseTuning.gainToCome * gained > ceiling)
            break;
    }
    return std::nullopt;
}

template class DenseDescent<NarrowDelta>;
template class DenseDescent<WideDelta>;

} // namespace daha
