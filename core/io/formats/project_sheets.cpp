#include "core/io/formats/project_sheets.h"

#include "core/io/recognition/marks.h"
#include "core/io/text/predecessors.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

/// Red for feedback and blue for the rest, in five shades that all leave black text readable.
std::uint32_t fillOf(bool isFeedback, double share)
{
    const auto step = static_cast<std::uint32_t>(std::lround(4 * share));
    return isFeedback ? 0xFBD9D0 - step * 0x041518 : 0xD6E6F7 - step * 0x180E05;
}

decltype(SheetCell::value) estimateCell(const std::optional<Estimate>& estimate, bool isDuration)
{
    if (!estimate)
        return {};
    if (!estimate->isExact())
        return "(" + formatEstimate(*estimate) + ")";
    if (isDuration)
        return formatNumber(estimate->likely) + "d";
    return estimate->likely;
}

} // namespace

Sheet matrixSheet(const Project& project)
{
    double heaviest = 0;
    for (const Dependency& dependency : project.dependencies)
        heaviest = std::max(heaviest, dependency.weight);
    // Names that could pass for marks need a word in the corner to show that they are labels.
    const bool needsCorner =
        project.size() < 3
        || std::ranges::all_of(project.activities, [](const Activity& a) { return looksLikeMark(a.name); });

    const auto rowAt = [&project, heaviest, needsCorner, positions = positionsOf(project.order)](int row) {
        std::vector<SheetCell> cells;
        if (row == 0) {
            if (needsCorner)
                cells.push_back({0, "Activity"});
            for (int position = 0; position < project.size(); ++position)
                cells.push_back({position + 1, project.at(position).name});
            return cells;
        }
        cells = {{0, project.at(row - 1).name}, {row, {}, 0x808080}};
        for (const Dependency& dependency : project.dependencies.row(project.order[row - 1])) {
            const int column = positions[dependency.supplier] + 1;
            cells.push_back({column, dependency.weight, fillOf(column > row, dependency.weight / heaviest)});
        }
        std::ranges::sort(cells, {}, &SheetCell::column);
        return cells;
    };
    return {"Matrix", project.size() + 1, project.size() + 1, rowAt, true};
}

std::string notesWithAssumptions(const Project& project, Index activity, const std::vector<int>& positions)
{
    std::string notes = project.activities[activity].notes;
    for (const Dependency& dependency : project.dependencies.row(activity)) {
        if (positions[dependency.supplier] > positions[activity]) {
            notes += notes.empty() ? "" : "\n";
            notes += Text::tr("Assumes the result of task %1, %2, which comes later.")
                         .arg(positions[dependency.supplier] + 1, project.nameOf(dependency.supplier));
        }
    }
    return notes;
}

Sheet taskSheet(const Project& project)
{
    const std::vector<int> positions = positionsOf(project.order);
    std::vector<Sheet::Values> rows{
        {"ID", "Name", "Duration", "Predecessors", "Cost", "Group", "Notes", "Original ID"}};
    for (int position = 0; position < project.size(); ++position) {
        std::multimap<int, std::string> entries;
        for (const Dependency& dependency : project.dependencies.row(project.order[position])) {
            for (const Link& link : dependency.effectiveLinks()) {
                if (const int supplier = positions[dependency.supplier]; supplier < position)
                    entries.emplace(supplier, std::to_string(supplier + 1) + formatLink(link));
            }
        }
        // The space keeps a spreadsheet from reading "113,109" as one number.
        std::string predecessors;
        for (const auto& [supplier, entry] : entries)
            predecessors += (predecessors.empty() ? "" : ", ") + entry;
        const Activity& activity = project.at(position);
        rows.push_back({position + 1.0, activity.name, estimateCell(activity.duration, true), predecessors,
                        estimateCell(activity.cost, false), activity.group,
                        notesWithAssumptions(project, project.order[position], positions), activity.id});
    }
    return Sheet::ofRows("Tasks", std::move(rows));
}

} // namespace daha
