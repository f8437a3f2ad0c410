#pragma once

#include <compare>
#include <vector>

namespace daha {

/// Σ coefficient · x[column] ≥ least, which every set of arcs that cuts all loops obeys.
struct CoverRow {
    struct Term {
        int column = 0;
        int coefficient = 1;

        bool operator==(const Term&) const = default;
    };

    std::vector<Term> terms;
    int least = 1;

    bool operator==(const CoverRow&) const = default;
};

} // namespace daha
