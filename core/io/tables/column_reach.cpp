#include "core/io/tables/column_reach.h"

#include <algorithm>
#include <utility>

namespace daha {
namespace {

/// No table has this many columns in a row that are empty from top to bottom.
constexpr int widestGap = 1000;

} // namespace

bool ColumnReach::admits(const Row& row, int column)
{
    if (column <= m_reach + widestGap) {
        m_reach = std::max(m_reach, column);
        return true;
    }
    if (!m_nearestStray)
        m_firstStray = row.place(column);
    m_nearestStray = std::min(column, m_nearestStray.value_or(column));
    return false;
}

Table ColumnReach::readTable(ReadContext& context, const std::function<void(Table&, ColumnReach&)>& read)
{
    for (ColumnReach reach;;) {
        Table table;
        read(table, reach);
        const auto stray = std::exchange(reach.m_nearestStray, std::nullopt);
        if (stray && (table.rows.empty() || *stray <= reach.m_reach + widestGap)) {
            reach.m_reach = std::max(reach.m_reach, *stray);
            continue;
        }
        if (stray)
            context.warn(reach.m_firstStray,
                         Text::tr("This cell, and any other as far to the right of the table, was left out."));
        return table;
    }
}

} // namespace daha
