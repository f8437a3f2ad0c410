#pragma once

#include "core/search/dense/toll_table.h"

namespace daha {

/// For each activity of a batch, sums of its tolls from the head of the order.
template <typename Toll>
struct BatchScan {
    static constexpr int stride = 4;

    Lanes<Toll> present; ///< As far as its own place.
    Lanes<Toll> least;
    Lanes<Toll> leastFrom; ///< The least is first reached within `stride` places of this one.
};

/// The loops over a table of tolls, in the processor's widest vector instructions. All of those give the same results.
template <typename Toll>
struct TollKernels {
    using Row = std::span<const Lanes<Toll>>;

    static TollKernels forThisProcessor();

    BatchScan<Toll> (*scan)(const TollTable<Toll>& tolls, int batch, const Order& order, const Lanes<Toll>& positions);
    void (*add)(Row tolls, std::span<Lanes<Toll>> sums);
};

} // namespace daha
