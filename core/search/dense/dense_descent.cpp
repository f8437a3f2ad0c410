#include "core/search/dense/dense_descent.h"

#include <numeric>

namespace daha {

template <typename Toll>
DenseDescent<Toll>::DenseDescent(const TollTable<Toll>& tolls, const Precedence& precedence)
    : m_tolls(tolls), m_precedence(precedence), m_presentSums(tolls.batches())
{
}

template <typename Toll>
double DenseDescent<Toll>::workPerScan() const
{
    return 40 + 0.7 * m_tolls.size();
}

template <typename Toll>
std::int64_t DenseDescent<Toll>::shiftToBest(Index mover, Range targets, Order& order)
{
    // The distance rides in the low bits, so that one minimum finds the best change and the nearest place that has it.
    constexpr int distanceBits = 20;
    constexpr std::int64_t perToll = 1 << distanceBits;
    const int from = m_positions[mover];
    const auto toPassMover = m_tolls.toPass(mover); // the mover's own tolls with their signs turned, in one row
    const auto leastOnWayTo = [&](int end, int direction) {
        std::int64_t change = 0;
        std::int64_t least = 0;
        for (int position = from + direction; direction * (end - position) >= 0; position += direction)
            least = std::min(least, change += 1 - direction * perToll * laneOf(toPassMover, order[position]));
        return least;
    };
    const std::int64_t ahead = leastOnWayTo(targets.last, 1);
    const std::int64_t least = std::min(ahead, leastOnWayTo(targets.first, -1));
    const auto distance = static_cast<int>(least & (perToll - 1));
    shift(order, m_positions, from, least == ahead ? from + distance : from - distance);
    return -(least >> distanceBits);
}

template <typename Toll>
std::int64_t DenseDescent<Toll>::improveBatch(int batchIndex, Order& order, WorkMeter& meter)
{
    constexpr int workPerShift = 30;
    const Index first = batchIndex * TollTable<Toll>::batch;
    Lanes<Toll> positions;
    for (int lane = 0; lane < TollTable<Toll>::batch; ++lane)
        positions.of[lane] = static_cast<Toll>(m_positions[first + lane]);
    const BatchScan<Toll> sums = m_kernels.scan(m_tolls, batchIndex, order, positions);
    m_presentSums[batchIndex] = std::accumulate(sums.present.of.begin(), sums.present.of.end(), std::int64_t{0});

    // The scan goes stale with the first shift, so first note who stands to gain, then check each on the way.
    std::array<int, TollTable<Toll>::batch> hopeful{};
    int hopefuls = 0;
    for (int lane = 0; lane < TollTable<Toll>::batch; ++lane) {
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
                            {std::max(aim - 1, allowed.first), std::min(aim + BatchScan<Toll>::stride, allowed.last)},
                            order);
    }
    meter.spend(workPerScan() + steps);
    return gain;
}

template <typename Toll>
std::optional<double> DenseDescent<Toll>::descend(Order& order, double ceiling, Random& random, WorkMeter& meter)
{
    // Each sweep gains a fraction of the one before, so all that follow seldom gain this many times as much.
    constexpr double gainToCome = 2;
    const int batches = m_tolls.batches();
    fillPositions(order, m_positions);
    m_positions.resize(static_cast<std::size_t>(batches) * TollTable<Toll>::batch);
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

template class DenseDescent<NarrowToll>;
template class DenseDescent<WideToll>;

} // namespace daha
