#pragma once

#include "core/search/cover_row.h"
#include "core/search/run_control.h"

#include <memory>
#include <span>
#include <vector>

class ClpSimplex;

namespace daha {

/// A set-cover linear program: minimise Σ cost·x with each x in [0, 1] and every row obeyed.
/// The only place that knows the LP library.
class CoverLp
{
public:
    struct Fixing {
        int column;
        bool value;
    };

    CoverLp(std::vector<double> costs, const RunControl& control);
    ~CoverLp();

    void addRows(std::vector<CoverRow> rows);
    [[nodiscard]] const std::vector<CoverRow>& rows() const { return m_rows; }

    /// Forgets the rows that the last few solutions covered with room to spare.
    void dropSlackRows();

    /// Replaces the earlier fixings.
    void fix(std::span<const Fixing> fixings);

    enum class Status : std::uint8_t { Optimal, Unfinished, Failed };

    /// Continues the dual simplex for a few milliseconds' worth of work at most.
    Status solve(WorkMeter& meter);

    [[nodiscard]] std::span<const double> values() const;

    /// A lower bound worked out afresh from the present duals by weak duality. It holds whatever the solver's
    /// tolerances, and whether or not the solve finished.
    [[nodiscard]] double safeBound() const;

private:
    std::vector<double> m_costs;
    double m_unit = 1; ///< The solver sees costs divided by this.
    std::vector<CoverRow> m_rows;
    std::vector<int> m_slackAge;
    std::unique_ptr<ClpSimplex> m_solver;
};

} // namespace daha
