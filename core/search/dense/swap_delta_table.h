#pragma once

#include "core/model/graph.h"

#include <array>
#include <cstdint>

namespace daha {

/// The search is bound by the speed of memory, so narrow tolls make it twice as fast. Wide ones suit any weights.
using NarrowToll = std::int16_t;
using WideToll = std::int32_t;

/// Whether rounding to narrow tolls leaves the graph's typical weights distinct enough to search on.
bool suitsNarrowTolls(const Graph& graph);

/// One number for each activity of a batch, on a cache line of its own.
template <typename Toll>
struct alignas(64) Lanes {
    static constexpr int count = 64 / sizeof(Toll);
    std::array<Toll, count> of{};
};

/// The number of one activity, among those of all batches.
template <typename Batches>
auto& laneOf(Batches&& batches, Index activity)
{
    constexpr std::size_t count = std::ranges::range_value_t<Batches>::count;
    const auto index = static_cast<std::size_t>(activity);
    return std::forward<Batches>(batches)[index / count].of[index % count];
}

/// What it costs each activity of a dense graph to pass each other one, as whole numbers, in batches that suit vector
/// instructions. The weights are scaled so that no sum of an activity's tolls can overflow, and rounded.
template <typename Toll>
class TollTable
{
public:
    static constexpr int batch = Lanes<Toll>::count;

    explicit TollTable(const Graph& graph);

    [[nodiscard]] int size() const { return m_size; }
    [[nodiscard]] int batches() const { return (m_size + batch - 1) / batch; }

    /// What every mover pays to pass one activity.
    [[nodiscard]] std::span<const Lanes<Toll>> toPass(Index passed) const
    {
        return {m_tolls.data() + passed * m_pitch, static_cast<std::size_t>(batches())};
    }

    /// For `mover` to go from just before `passed` to just after it.
    [[nodiscard]] Toll toll(Index mover, Index passed) const { return laneOf(toPass(passed), mover); }

    /// How far an activity's tolls stray from 0 when summed in a random order: the root of its sum of squares.
    [[nodiscard]] double spread() const { return m_spread; }

private:
    int m_size;
    std::size_t m_pitch; ///< From row to row. It is odd, so that one batch's tolls spread over the whole cache.
    std::vector<Lanes<Toll>> m_tolls;
    double m_spread = 0;
};

} // namespace daha
