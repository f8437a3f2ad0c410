#include "ui/rendering/bundle_cells.h"

#include <algorithm>

namespace daha {
namespace {

using BundleCell = BundleCells::Cell;

/// Each column once, with the sum of its weights.
std::vector<BundleCell> summedByColumn(std::vector<BundleCell> cells)
{
    std::ranges::sort(cells, {}, &BundleCell::column);
    std::vector<BundleCell> sums;
    for (const BundleCell& cell : cells) {
        if (sums.empty() || sums.back().column != cell.column)
            sums.push_back({cell.column, 0});
        sums.back().weight += cell.weight;
    }
    return sums;
}

} // namespace

BundleCells::BundleCells(const Bundles& bundles, const std::vector<int>& lineOfActivity, int lines, bool isTransposed)
    : m_rows(bundles.list().empty() ? 0 : lines)
{
    const auto linesOf = [&](const Order& activities, double weight) {
        std::vector<Cell> cells;
        for (const Index activity : activities) {
            if (lineOfActivity[activity] >= 0)
                cells.push_back({lineOfActivity[activity], weight});
        }
        return summedByColumn(std::move(cells));
    };
    for (const Bundle& bundle : bundles.list()) {
        if (bundle.isRepeat)
            continue;
        const std::vector<Cell> rows = linesOf(isTransposed ? bundle.suppliers : bundle.consumers, 1);
        const std::vector<Cell>& columns =
            m_columns.emplace_back(linesOf(isTransposed ? bundle.consumers : bundle.suppliers, bundle.weight));
        if (rows.empty() || columns.empty())
            continue;
        for (const auto& [row, activities] : rows)
            m_rows[row].push_back({countOf(m_columns) - 1, activities});
        m_heaviest = std::max(m_heaviest, std::ranges::max(rows, {}, &Cell::weight).weight
                                              * std::ranges::max(columns, {}, &Cell::weight).weight);
        m_count += std::ssize(rows) * std::ssize(columns);
        m_pointBack = m_pointBack
                      || (isTransposed ? rows : columns).back().column > (isTransposed ? columns : rows).front().column;
    }
}

std::vector<BundleCells::Cell> BundleCells::in(int row, Range columns) const
{
    std::vector<Cell> cells;
    if (m_rows.empty())
        return cells;
    for (const auto& [bundle, activities] : m_rows[row]) {
        const std::vector<Cell>& own = m_columns[bundle];
        for (auto cell = std::ranges::lower_bound(own, columns.first, {}, &Cell::column);
             cell != own.end() && cell->column <= columns.last; ++cell)
            cells.push_back({cell->column, cell->weight * activities});
    }
    return m_rows[row].size() > 1 ? summedByColumn(std::move(cells)) : std::move(cells);
}

} // namespace daha
