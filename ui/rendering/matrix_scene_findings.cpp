#include "core/analysis/change_impact.h"
#include "ui/rendering/mark_colours.h"
#include "ui/rendering/matrix_scene.h"

#include <algorithm>

namespace daha {

void MatrixScene::placeFindings()
{
    if (const auto& impact = options.findings.impact) {
        chances.resize(size());
        for (const Exposure& exposure : impact->reached) {
            if (const int line = lineOfActivity[exposure.activity]; line != noLine)
                chances[line] = std::max(chances[line], exposure.likelihood);
        }
    }
    if (!showsCombinedRisk())
        return;
    m_riskCells.resize(size());
    for (Index source = 0; source < project.size(); ++source) {
        for (const Exposure& exposure : options.findings.combinedRisk->bySource[source]) {
            if (const QPoint cell = cellOf(exposure.activity, source); shows(source) && shows(exposure.activity))
                m_riskCells[cell.y()].push_back({.column = cell.x(), .step = stepOfCombinedRisk(exposure.risk)});
        }
    }
    for (std::vector<Mark>& row : m_riskCells) { // a folded group's cell shows its highest
        std::ranges::sort(row, {}, [](const Mark& cell) { return std::pair(cell.column, -cell.step); });
        row.erase(std::ranges::unique(row, {}, &Mark::column).begin(), row.end());
    }
}

std::vector<MatrixScene::Mark> MatrixScene::colouredIn(int row, Range columns) const
{
    if (showsCombinedRisk()) {
        const std::vector<Mark>& cells = m_riskCells[row];
        return {std::ranges::lower_bound(cells, columns.first, {}, &Mark::column),
                std::ranges::upper_bound(cells, columns.last, {}, &Mark::column)};
    }
    std::vector<Mark> marks = marksIn(row, columns);
    if (options.colouring == Colouring::Team) {
        for (Mark& mark : marks)
            mark.team = lines[mark.column].colour == lines[row].colour ? lines[row].colour : Grouping::none;
    }
    return marks;
}

} // namespace daha
