#include "core/model/folding.h"

namespace daha {

std::vector<int> visibleRows(const Outline& outline, const Folded& folded)
{
    std::vector<int> rows;
    for (int row = 0; row < outline.size(); row = folded.contains(outline[row].uid) ? outline[row].end : row + 1)
        rows.push_back(row);
    return rows;
}

Folded foldedToFit(const Outline& outline, int mostRows)
{
    std::map<int, int> rowsAtLevel;
    for (const Outline::Row& row : outline.rows())
        ++rowsAtLevel[row.level];
    int deepest = 0;
    for (int rows = rowsAtLevel[0]; rowsAtLevel.contains(deepest + 1) && rows + rowsAtLevel[deepest + 1] <= mostRows;)
        rows += rowsAtLevel[++deepest];
    Folded folded;
    for (const Outline::Row& row : outline.rows()) {
        if (row.isGroup() && row.level >= deepest)
            folded.insert(row.uid);
    }
    return folded;
}

} // namespace daha
