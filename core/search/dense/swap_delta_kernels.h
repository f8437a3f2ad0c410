#pragma once

#include "core/search/dense/swap_delta_table.h"

namespace daha {

/// For each activity of a batch, sums of its tolls from the head of the order.
template <typename Toll>
struct BatchScan {
    static constexpr int stride = 4;

    Lanes<Toll> present; ///< As far as its own place.
    Lanes<Toll> least;
    Lanes<Toll> leastFrom; ///< The least is first reached within `stride` places of this one.
};

/// An order whose activities move, one by one, to the places that a donor gives them.
template <typename Toll>
struct Graft {
    /// A pull can gather tolls of both signs, so it counts in larger units lest it overflow.
    static constexpr int tollsPerPull = 2;

    explicit Graft(int batches) : places(batches), donorPlaces(batches), pulls(batches) {}

    std::vector<Lanes<Toll>> places;
    std::vector<Lanes<Toll>> donorPlaces;
    std::vector<Lanes<Toll>> pulls; ///< How much cheaper the moves so far have made an activity's own. 0 once moved.
};

/// The loops over a table of tolls, in the processor's widest vector instructions. All of those give the same results.
template <typename Toll>
struct TollKernels {
    using Row = std::span<const Lanes<Toll>>;

    static TollKernels forThisProcessor();

    BatchScan<Toll> (*scan)(const TollTable<Toll>& tolls, int batch, const Order& order, const Lanes<Toll>& positions);
    void (*add)(Row tolls, std::span<Lanes<Toll>> sums);

    /// Returns the first activity that is then pulled hardest.
    Index (*moveToDonor)(Row toPassMover, Index mover, Graft<Toll>& graft);
};

} // namespace daha
