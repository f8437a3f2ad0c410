#pragma once

#include "core/model/graph.h"

#include <array>
#include <cstdint>

namespace daha {

/// What it costs each activity of a dense graph to pass each other one, as whole numbers, in batches that suit vector
/// instructions. The weights are scaled so that no activity's tolls can overflow, and rounded.
class TollTable
{
public:
    static constexpr int batch = 16;

    /// One number for each activity of a batch, on a cache line of its own.
    struct alignas(64) Lanes {
        std::array<std::int32_t, batch> of{};
    };

    explicit TollTable(const Graph& graph);

    [[nodiscard]] int size() const { return m_size; }
    [[nodiscard]] int batches() const { return (m_size + batch - 1) / batch; }

    /// The tolls of one batch of movers, by the activity passed.
    [[nodiscard]] std::span<const Lanes> ofBatch(int index) const
    {
        return std::span(m_tolls).subspan(static_cast<std::size_t>(index) * m_size, m_size);
    }

    /// For `mover` to go from just before `passed` to just after it.
    [[nodiscard]] std::int32_t toll(Index mover, Index passed) const
    {
        return ofBatch(mover / batch)[passed].of[mover % batch];
    }

    /// How far an activity's tolls stray from 0 when summed in a random order: the root of its sum of squares.
    [[nodiscard]] double spread() const { return m_spread; }

private:
    int m_size;
    std::vector<Lanes> m_tolls;
    double m_spread = 0;
};

} // namespace daha
