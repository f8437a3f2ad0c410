#include "core/io/formats/project_sheets.h"

#include "core/io/recognition/marks.h"
#include "core/io/text/assignments.h"
#include "core/io/text/outline_path.h"
#include "core/io/text/predecessors.h"
#include "core/model/direction.h"
#include "core/model/links.h"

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

/// `unit` is empty for a cost.
decltype(SheetCell::value) estimateCell(const std::optional<Estimate>& estimate, const std::string& unit)
{
    if (!estimate)
        return {};
    if (estimate->isExact())
        return unit.empty() ? decltype(SheetCell::value)(estimate->likely) : formatNumber(estimate->likely) + unit;
    const std::string each = unit == "d" ? "" : unit;
    return "("
           + joined({formatNumber(estimate->best) + each, formatNumber(estimate->likely) + each,
                     formatNumber(estimate->worst) + each},
                    ", ")
           + ")";
}

} // namespace

Sheet matrixSheet(const Project& project)
{
    double heaviest = 0;
    for (const Dependency& dependency : project.dependencies())
        heaviest = std::max(heaviest, dependency.weight);
    // Names that could pass for marks need a word in the corner to show that they are labels.
    const bool needsCorner =
        project.size() < 3
        || std::ranges::all_of(project.activities, [](const Activity& a) { return looksLikeMark(a.name); });

    const auto rowAt = [&project, heaviest, needsCorner, positions = positionsOf(project.order),
                        workflow = Workflow(project.dependencies(), project.order)](int row) {
        std::vector<SheetCell> cells;
        if (row == 0) {
            if (needsCorner)
                cells.push_back({0, "Activity"});
            for (int position = 0; position < project.size(); ++position)
                cells.push_back({position + 1, project.at(position).name});
            return cells;
        }
        cells = {{0, project.at(row - 1).name}, {row, {}, 0x808080}};
        for (const Dependency& dependency : project.dependencies().row(project.order[row - 1])) {
            const int column = positions[dependency.supplier] + 1;
            cells.push_back(
                {column, dependency.weight, fillOf(workflow.assumes(dependency), dependency.weight / heaviest)});
        }
        std::ranges::sort(cells, {}, &SheetCell::column);
        return cells;
    };
    return {"Matrix", project.size() + 1, project.size() + 1, rowAt, true};
}

std::string notesWithAssumptions(const Project& project, Index activity, const Workflow& workflow,
                                 const std::vector<int>& rowNumbers)
{
    std::string notes = project.activities[activity].notes;
    for (const Dependency& dependency : project.dependencies().row(activity)) {
        if (workflow.assumes(dependency)) {
            notes += notes.empty() ? "" : "\n";
            notes += withoutIsolation(Text::tr("Assumes the result of task %1, %2, which comes later.")
                                          .arg(rowNumbers[dependency.supplier], project.nameOf(dependency.supplier)));
        }
    }
    return notes;
}

Sheet taskSheet(const Project& project)
{
    const Outline outline(project);
    const Workflow workflow(project.dependencies(), project.order);
    std::vector<int> numbers = positionsOf(project.order);
    for (int& number : numbers)
        ++number;
    std::vector<std::multimap<int, std::string>> entries(project.size());
    forEachTie(project, [&](const Dependency& mark, LinkTiming link) {
        link.unit.size = TimeUnit::Size::Days; // the list has no calendar to say how long an hour is
        if (!workflow.assumes(mark))
            entries[mark.consumer].emplace(numbers[mark.supplier],
                                           std::to_string(numbers[mark.supplier]) + formatLink(link));
    });

    const std::vector<Resource> resources = withDistinctNames(project.resources);
    std::vector<Sheet::Values> rows{{"ID", "Name", "Duration", "Predecessors", "Cost", "Group", "Notes", "Original ID",
                                     "Outline Number", "Outline Path", "Resources"}};
    for (const Index index : project.order) {
        // The space keeps a spreadsheet from reading "113,109" as one number.
        std::string predecessors;
        for (const auto& [supplier, entry] : entries[index])
            predecessors += (predecessors.empty() ? "" : ", ") + entry;
        const Activity& activity = project.activities[index];
        const int row = outline.rowOfActivity(index);
        rows.push_back({static_cast<double>(numbers[index]), activity.name,
                        estimateCell(activity.duration, activity.unit.elapsed ? "ed" : "d"), predecessors,
                        estimateCell(fullCostOf(project, activity), ""), outline.groupNameOf(project, index),
                        notesWithAssumptions(project, index, workflow, numbers), activity.id, outline.numberOf(row),
                        joinOutlinePath(outline.pathOf(project, row)),
                        formatAssignments(resources, activity.assignments)});
    }
    return Sheet::ofRows("Tasks", std::move(rows));
}

} // namespace daha
