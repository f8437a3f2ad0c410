#include "core/io/recognition/hierarchy.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

using Tasks = std::vector<ListedTask>;
constexpr int top = -1;

/// Each task goes under the latest one of a lower level that may hold others.
std::vector<int> byLevels(const Tasks& tasks, const std::function<double(const Row&)>& levelOf,
                          const std::function<bool(const Row&)>& mayHold = {})
{
    std::vector<int> parents;
    std::vector<std::pair<double, int>> open;
    for (const ListedTask& task : tasks) {
        const double level = levelOf(*task.row);
        while (!open.empty() && open.back().first >= level)
            open.pop_back();
        parents.push_back(open.empty() ? top : open.back().second);
        if (!mayHold || mayHold(*task.row))
            open.emplace_back(level, countOf(parents) - 1);
    }
    return parents;
}

std::vector<int> byNumbers(const Tasks& tasks, int column)
{
    std::vector<int> parents;
    std::map<std::string, int> latest;
    for (const ListedTask& task : tasks) {
        const std::string number = plainOutlineNumber(task.row->cell(column));
        const auto parent = latest.find(parentNumberOf(number));
        parents.push_back(parent == latest.end() || parent->first.empty() ? top : parent->second);
        latest[number] = countOf(parents) - 1;
    }
    return parents;
}

/// Excel lets a group's summary stand below its rows as well as above them.
std::vector<int> byRowGroups(const Tasks& tasks)
{
    const auto levelOf = [](const Row& row) { return static_cast<double>(row.groupLevel); };
    if (tasks.front().row->groupLevel <= tasks.back().row->groupLevel)
        return byLevels(tasks, levelOf);
    std::vector<int> parents = byLevels({tasks.rbegin(), tasks.rend()}, levelOf);
    std::ranges::reverse(parents);
    for (int& parent : parents)
        parent = parent == top ? top : countOf(tasks) - 1 - parent;
    return parents;
}

double indentOf(std::string_view text)
{
    return trimmed(text).empty() ? 0 : static_cast<double>(text.find(trimmed(text)));
}

/// The share of the summaries that cannot be one: a task within it needs it, or takes longer than it does.
/// Empty if there are no summaries.
std::optional<double> falseSummaries(const Tasks& tasks, const std::vector<int>& parents)
{
    constexpr double rounding = 1.02;
    std::map<int, bool> isFalse;
    const auto daysOf = [&](int task) { return tasks[task].activity.duration.value_or(Estimate{}).likely; };
    for (int task = 0; task < countOf(tasks); ++task) {
        if (const int parent = parents[task]; parent != top) {
            const bool outlastsIt =
                daysOf(parent) > 0 && daysOf(task) > rounding * daysOf(parent) && !tasks[task].activity.unit.elapsed;
            isFalse[parent] = isFalse[parent] || outlastsIt
                              || std::ranges::find(tasks[task].needs, parent) != tasks[task].needs.end();
        }
    }
    const auto count = std::ranges::count(isFalse, true, &std::pair<const int, bool>::second);
    return isFalse.empty() ? std::nullopt : std::optional(static_cast<double>(count) / countOf(isFalse));
}

} // namespace

std::vector<int> parentsOf(const std::vector<ListedTask>& tasks, const ColumnRoles& roles, ReadContext& context)
{
    const auto indent = [name = roles[ColumnRole::Name]](const Row& row) { return indentOf(row.untrimmed(name)); };
    if (const int column = roles[ColumnRole::OutlineLevel]; column != noColumn) {
        double level = 1;
        return byLevels(tasks, [&](const Row& row) { return level = typedNumber(row.cell(column)).value_or(level); });
    }
    const int id = roles[ColumnRole::Id];
    const int numbers = roles[ColumnRole::OutlineNumber] == noColumn && id != noColumn
                                && roles.facts[id].heading == Heading::OutlineNumber
                            ? id
                            : roles[ColumnRole::OutlineNumber];
    if (std::vector<int> parents = byNumbers(tasks, numbers); falseSummaries(tasks, parents))
        return parents;
    if (const int flag = roles[ColumnRole::SummaryFlag]; flag != noColumn && roles.facts[flag].filled > 0) {
        const auto isSummary = [flag](const Row& row) { return isYes(row.cell(flag)); };
        const bool isIndented =
            std::ranges::any_of(tasks, [&](const ListedTask& task) { return indent(*task.row) > 0; });
        return byLevels(
            tasks, [&](const Row& row) { return isIndented       ? indent(row)
                                                : isSummary(row) ? 0
                                                                 : 1; }, isSummary);
    }

    // A lone space before a name is a slip of the finger more often than a level.
    const auto spaced = std::ranges::count_if(tasks, [&](const ListedTask& task) { return indent(*task.row) > 0; });
    const bool isSlip = std::ranges::none_of(tasks, [&](const ListedTask& task) { return indent(*task.row) > 1; })
                        && 2 * spaced < countOf(tasks);
    const std::array<std::pair<std::vector<int>, std::string>, 3> signs{{
        {byNumbers(tasks, id != noColumn && roles.facts[id].numbersAnOutline ? id : noColumn),
         Text::tr("The ids count like an outline")},
        {byRowGroups(tasks), Text::tr("The rows are grouped")},
        {byLevels(tasks, [&](const Row& row) { return isSlip ? 0 : indent(row); }), Text::tr("The names are indented")},
    }};
    constexpr double mostFalse = 0.34;
    for (const auto& [parents, sign] : signs) {
        if (const auto share = falseSummaries(tasks, parents); share && *share <= mostFalse)
            return parents;
    }
    for (const auto& [parents, sign] : signs) {
        if (falseSummaries(tasks, parents)) {
            context.warn({}, Text::tr("%1, but the would-be summaries have durations or links of their own, so every "
                                      "row was read as a task.")
                                 .arg(sign));
            break;
        }
    }
    return std::vector(tasks.size(), top); // NOLINT(modernize-return-braced-init-list): braces would make two elements
}

} // namespace daha
