#pragma once

#include "core/search/problem.h"
#include "core/search/run_control.h"

namespace daha {

/// A stretch of the whole order that can be sequenced on its own.
struct Part {
    Problem problem;
    std::vector<Order> groups; ///< Each of the part's activities stands for a run of the whole problem's.
    int offset = 0;            ///< Where the stretch starts.

    /// Writes an order of the part into its stretch of `whole`.
    void place(const Order& order, Order& whole) const;
};

/// For any orders of the parts, the whole scores their sum plus a constant; their best orders make a best whole.
struct Decomposition {
    Order frame; ///< The whole, with each part in its initial order.
    std::vector<Part> parts;
};

/// Splits `problem` into coupled blocks where its objective allows, and for the feedback weight also merges
/// activities that some best order keeps together. Otherwise the one part is the problem itself.
Decomposition decompose(const Problem& problem, const RunControl& control);

} // namespace daha
