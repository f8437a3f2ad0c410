#pragma once

#include "core/search/problem.h"
#include "core/search/proof/cover_row.h"
#include "core/search/run_control.h"

namespace daha {

/// Finds short loops that a fractional choice of feedback arcs leaves uncut.
class CycleFinder
{
public:
    explicit CycleFinder(const Problem& problem);

    /// A row for each of some loops whose arcs' `cut` values add up to less than 1; none only if the run is stopped
    /// or all are cut. Columns are places in the graph's arcs(). A precedence can lie on a loop but has no column.
    std::vector<CoverRow> uncutCycles(std::span<const double> cut, WorkMeter& meter);

private:
    static constexpr int precedence = -1;
    struct Step {
        Index to;
        int arc;
    };

    void searchFrom(Index source, std::span<const double> cut, std::vector<CoverRow>& found, WorkMeter& meter);

    std::vector<std::vector<Step>> m_steps;
    std::vector<double> m_distance; ///< The horizon between searches; negative for a source already searched.
    std::vector<Step> m_cameBy;
    Index m_nextSource = 0;
};

} // namespace daha
