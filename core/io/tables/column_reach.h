#pragma once

#include "core/io/read_context.h"
#include "core/io/tables/table.h"

#include <optional>

namespace daha {

/// Tells a sheet's table from stray cells far to its right, each of which would make its row as wide as the sheet.
class ColumnReach
{
public:
    /// Whether a filled cell in this column of `row` is near enough to the others to keep.
    bool admits(const Row& row, int column);

    /// Fills a table through `read`, again if later rows show that a cell was no stray, and warns of those left out.
    static Table readTable(ReadContext& context, const std::function<void(Table&, ColumnReach&)>& read);

private:
    int m_reach = 0; ///< The last column with a cell that was kept.
    std::optional<int> m_nearestStray;
    std::string m_firstStray;
};

} // namespace daha
