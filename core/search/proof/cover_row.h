#pragma once

#include <span>
#include <vector>

namespace daha {

/// Σ coefficient · x[column] ≥ least.
struct CoverRow {
    struct Term {
        int column = 0;
        int coefficient = 1;

        bool operator==(const Term&) const = default;
    };

    std::vector<Term> terms;
    int least = 1;

    [[nodiscard]] double slackAt(std::span<const double> x) const
    {
        double slack = -least;
        for (const Term& term : terms)
            slack += term.coefficient * x[term.column];
        return slack;
    }

    bool operator==(const CoverRow&) const = default;
};

} // namespace daha
