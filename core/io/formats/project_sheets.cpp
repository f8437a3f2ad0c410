#include "core/io/formats/project_sheets.h"

#include "core/io/recognition/marks.h"
#include "core/io/text/assignments.h"
#include "core/io/text/outline_path.h"
#include "core/io/text/predecessors.h"
#include "core/model/assumption_notes.h"
#include "core/model/costs.h"
#include "core/model/direction.h"
#include "core/model/links.h"
#include "core/model/register.h"

#include <algorithm>
#include <cmath>
#include <map>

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

/// The space keeps a spreadsheet from reading "113,109" as one number.
std::string citations(const std::multimap<int, LinkTiming>& bySupplier)
{
    std::string text;
    for (auto [number, timing] : bySupplier) {
        timing.unit.size = TimeUnit::Size::Days; // the list has no calendar to say how long an hour is
        text += (text.empty() ? "" : ", ") + std::to_string(number) + formatLink(timing);
    }
    return text;
}

/// Lists the activities in the order of work, each with all that it waits for. Where that would take too many marks,
/// it lists the outline instead, with the links on the summaries themselves.
class TaskLister
{
public:
    explicit TaskLister(const Project& project)
        : m_project(project), m_awaited(withoutSkippedMarks(project)), m_outline(project),
          m_workflow(project.matrix(), project.order), m_resources(withDistinctNames(project.resources)),
          m_listsOutline(!project.matrix().canListEveryMark()), m_numbers(positionsOf(project.order))
    {
        for (Index activity = 0; activity < project.size(); ++activity)
            m_numbers[activity] = 1 + (m_listsOutline ? m_outline.rowOfActivity(activity) : m_numbers[activity]);
    }

    [[nodiscard]] Sheet sheet() const
    {
        std::vector<Sheet::Values> rows{{"ID", "Name", "Duration", "Predecessors", "Cost", "Group", "Notes",
                                         "Original ID", "Outline Number",
                                         m_listsOutline ? "Outline Level" : "Outline Path", "Resources"}};
        for (int place = 0; place < (m_listsOutline ? m_outline.size() : m_project.size()); ++place)
            rows.push_back(
                valuesOf(m_listsOutline ? place : m_outline.rowOfActivity(m_project.order[place]), place + 1));
        return Sheet::ofRows("Tasks", std::move(rows));
    }

private:
    [[nodiscard]] std::string predecessorsAt(int row) const
    {
        std::multimap<int, LinkTiming> bySupplier;
        for (; row != Outline::none; row = m_listsOutline ? Outline::none : m_outline[row].parent) {
            for (const auto& [supplier, timing] : predecessorsOf(m_awaited, m_outline[row].uid)) {
                const int other = m_outline.rowOf(supplier);
                if (m_listsOutline)
                    bySupplier.emplace(other + 1, timing);
                for (const Index leaf : m_listsOutline ? std::span<const Index>() : m_outline.leavesOf(other))
                    bySupplier.emplace(m_numbers[leaf], timing);
            }
        }
        return citations(bySupplier);
    }

    [[nodiscard]] Sheet::Values valuesOf(int row, double number) const
    {
        using Value = Sheet::Values::value_type;
        const Task& task = m_outline.taskAt(m_project, row);
        const Value place =
            m_listsOutline ? Value(m_outline[row].level + 1.0) : joinOutlinePath(m_outline.pathOf(m_project, row));
        const Index index = m_outline[row].activity;
        if (m_outline[row].isGroup())
            return {number, task.name, {}, predecessorsAt(row), {}, {}, task.notes, task.id, m_outline.numberOf(row),
                    place,  {}};
        const Activity& activity = m_project.activities[index];
        return {number,
                task.name,
                estimateCell(activity.duration, activity.unit.elapsed ? "ed" : "d"),
                predecessorsAt(row),
                estimateCell(fullCostOf(m_project, activity), ""),
                m_outline.groupNameOf(m_project, index),
                notesWithAssumptions(m_project, index, m_workflow,
                                     [&](Index other) { return std::to_string(m_numbers[other]); }),
                task.id,
                m_outline.numberOf(row),
                place,
                formatAssignments(m_resources, activity.assignments)};
    }

    const Project& m_project;
    const Project m_awaited;
    Outline m_outline;
    Workflow m_workflow;
    std::vector<Resource> m_resources;
    bool m_listsOutline;
    std::vector<int> m_numbers; ///< By activity.
};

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
                        workflow = Workflow(project.matrix(), project.order)](int row) {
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
            cells.push_back({column, dependency.weight,
                             fillOf(isAssumption(project, workflow, dependency), dependency.weight / heaviest)});
        }
        std::ranges::sort(cells, {}, &SheetCell::column);
        return cells;
    };
    return {"Matrix", project.size() + 1, project.size() + 1, rowAt, true};
}

std::string notesWithAssumptions(const Project& project, Index activity, const Workflow& workflow,
                                 const std::function<std::string(Index)>& labelOf)
{
    std::string notes = project.activities[activity].notes;
    for (const Dependency& dependency : project.matrix().singles().row(activity)) {
        if (isInRegister(project, workflow, dependency)) {
            notes += notes.empty() ? "" : "\n";
            notes += assumptionNote(labelOf(dependency.supplier), project.nameOf(dependency.supplier));
            if (const std::string words = describeWords(project, dependency); !words.empty())
                notes += " " + withoutIsolation(words);
        }
    }
    return notes;
}

Sheet taskSheet(const Project& project)
{
    return TaskLister(project).sheet();
}

} // namespace daha
