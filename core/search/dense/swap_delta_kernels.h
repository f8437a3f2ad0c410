#pragma once

#include "core/search/dense/swap_delta_table.h"

namespace daha {

/// For each activity of a batch, sums of its swap deltas from the head of the order.
template <typename Delta>
struct BatchScan {
    static constexpr int stride = 4;

    Lanes<Delta> present; ///< As far as its own place.
    Lanes<Delta> least;
    Lanes<Delta> leastFrom; ///< The least is first reached within `stride` places of this one.
};

/// An order whose activities move, one by one, to the places that a donor gives them.
template <typename Delta>
struct Transfer {
    /// A move gain can gather swap deltas of both signs, so it counts in larger units lest it overflow.
    static constexpr int deltasPerGain = 2;

    explicit Transfer(int batches) : places(batches), donorPlaces(batches), gains(batches) {}

    std::vector<Lanes<Delta>> places;
    std::vector<Lanes<Delta>> donorPlaces;
    std::vector<Lanes<Delta>> gains; ///< How much cheaper the moves so far have made an activity's own. 0 once moved.
};

/// The loops over a table of swap deltas, in the processor's widest vector instructions. All of those give the same
/// results.
template <typename Delta>
struct SwapDeltaKernels {
    using Row = std::span<const Lanes<Delta>>;

    static SwapDeltaKernels forThisProcessor();

    BatchScan<Delta> (*scan)(const SwapDeltaTable<Delta>& deltas, int batch, const Order& order,
                             const Lanes<Delta>& positions);
    void (*add)(Row deltas, std::span<Lanes<Delta>> sums);

    /// Returns the first activity whose move gain is then the greatest.
    Index (*moveToDonor)(Row toPassMover, Index mover, Transfer<Delta>& transfer);
};

} // namespace daha
