#pragma once

#include "core/search/proof/cover_row.h"
#include "core/search/run_control.h"

#include <span>
#include <vector>

namespace daha {

/// A covering linear program: minimise Σ cost·x with each x in [0, 1] and every row obeyed. No cost is negative.
/// The only place that knows the LP library.
class CoverLp
{
public:
    struct Fixing {
        int column;
        bool value;
    };

    explicit CoverLp(const std::vector<double>& costs);

    void addRows(std::vector<CoverRow> rows);
    [[nodiscard]] const std::vector<CoverRow>& rows() const { return m_rows; }

    /// Forgets the rows that the last few solutions covered with room to spare.
    void dropSlackRows();

    /// Replaces the earlier fixings.
    void fix(std::span<const Fixing> fixings);

    enum class Status : std::uint8_t { Optimal, Unfinished, Failed };

    /// Continues the dual simplex for some milliseconds' worth of work at most. There must be a row.
    Status solve(WorkMeter& meter);

    [[nodiscard]] std::span<const double> values() const { return m_values; }

    /// A lower bound worked out afresh from the present duals by weak duality. It holds whatever the solver's
    /// tolerances, and whether or not the solve finished.
    [[nodiscard]] double safeBound() const;

private:
    struct Column {
        double cost;
        int basis;
        double lower = 0;
        double upper = 1;
    };
    struct RowState {
        int basis = 0;
        int slackAge = 0;
        double dual = 0;
    };

    std::vector<Column> m_columns;
    std::vector<double> m_values;
    double m_unit = 1; ///< The solver sees costs divided by this.
    std::vector<CoverRow> m_rows;
    std::vector<RowState> m_rowStates;
};

} // namespace daha
