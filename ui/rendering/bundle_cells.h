#pragma once

#include "core/model/bundles.h"

namespace daha {

/// The cells that a plan's bundles fill in one view of its matrix. They are worked out a row at a time.
class BundleCells
{
public:
    struct Cell {
        int column;
        double weight; ///< Of all the marks that it stands for.
    };

    BundleCells() = default;
    /// An activity whose line is negative is left out.
    BundleCells(const Bundles& bundles, const std::vector<int>& lineOfActivity, int lines, bool isTransposed);

    /// From left to right.
    [[nodiscard]] std::vector<Cell> in(int row, Range columns) const;
    /// The most that any one bundle gives to a cell.
    [[nodiscard]] double heaviest() const { return m_heaviest; }
    [[nodiscard]] std::int64_t count() const { return m_count; }
    /// Whether any supplier has a later line than its consumer.
    [[nodiscard]] bool pointBack() const { return m_pointBack; }

private:
    struct Share {
        int bundle;
        double activities; ///< How many of the bundle's the row holds.
    };

    std::vector<std::vector<Cell>> m_columns; ///< By bundle, for one activity of a row.
    std::vector<std::vector<Share>> m_rows;
    double m_heaviest = 0;
    std::int64_t m_count = 0;
    bool m_pointBack = false;
};

} // namespace daha
