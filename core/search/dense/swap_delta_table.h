#pragma once

#include "core/model/graph.h"

#include <array>
#include <cstdint>

namespace daha {

/// A swap delta is what the weight of feedback changes by when one activity passes its neighbour.
/// The search is bound by the speed of memory, so narrow swap deltas make it twice as fast. Wide ones suit any weights.
using NarrowDelta = std::int16_t;
using WideDelta = std::int32_t;

/// How far a graph's weights may be scaled up before a sum of one activity's swap deltas overflows.
class DeltaScale
{
public:
    explicit DeltaScale(const Graph& graph);

    [[nodiscard]] const Graph& graph() const { return m_graph; }

    /// The greatest power of two that fits. A power of two keeps whole weights exact.
    template <typename Delta>
    [[nodiscard]] int exponent() const;

    /// Whether rounding to narrow swap deltas leaves the graph's typical weights distinct enough to search on.
    [[nodiscard]] bool suitsNarrowDeltas() const;

private:
    const Graph& m_graph;
    double m_heaviestSide = 0;
};

/// One number for each activity of a batch, on a cache line of its own.
template <typename Delta>
struct alignas(64) Lanes {
    static constexpr int count = 64 / sizeof(Delta);
    std::array<Delta, count> of{};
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
/// instructions. The weights are scaled so that no sum of an activity's swap deltas can overflow, and rounded.
template <typename Delta>
class SwapDeltaTable
{
public:
    static constexpr int batch = Lanes<Delta>::count;

    explicit SwapDeltaTable(const DeltaScale& scale);

    [[nodiscard]] int size() const { return m_size; }
    [[nodiscard]] int batches() const { return (m_size + batch - 1) / batch; }

    /// What every mover pays to pass one activity.
    [[nodiscard]] std::span<const Lanes<Delta>> toPass(Index passed) const
    {
        return {m_deltas.data() + passed * m_pitch, static_cast<std::size_t>(batches())};
    }

    /// For `mover` to go from just before `passed` to just after it.
    [[nodiscard]] Delta delta(Index mover, Index passed) const { return laneOf(toPass(passed), mover); }

    /// How far an activity's swap deltas stray from 0 when summed in a random order: the root of its sum of squares.
    [[nodiscard]] double spread() const { return m_spread; }

private:
    int m_size;
    std::size_t m_pitch; ///< From row to row. It is odd, so that one batch's swap deltas spread over the whole cache.
    std::vector<Lanes<Delta>> m_deltas;
    double m_spread = 0;
};

} // namespace daha
