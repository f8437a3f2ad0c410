#include "core/io/recognition/task_list.h"

#include "core/io/plan_builder.h"
#include "core/io/recognition/detail_reader.h"
#include "core/io/recognition/list_dates.h"
#include "core/io/recognition/sections.h"
#include "core/io/text/assignments.h"
#include "core/io/text/dates.h"
#include "core/io/text/outline_path.h"

#include <algorithm>

namespace daha {
namespace {

class TaskListReader
{
public:
    TaskListReader(const ListView& list, ColumnRoles& roles, ReadContext& context)
        : m_list(list), m_roles(roles), m_context(context), m_plan(context), m_id(roles[ColumnRole::Id]),
          m_name(roles[ColumnRole::Name])
    {
    }

    Project read(const LinkSheet* sheet)
    {
        readTasks();
        if (m_tasks.empty())
            failAt(m_list.headerPlace(), Text::tr("The list has headings but no tasks."));
        std::array<DateColumns, 2> dates{
            {{m_tasks, m_roles, DateOrder::DayFirst}, {m_tasks, m_roles, DateOrder::MonthFirst}}};
        for (const std::string& question : m_roles.questions)
            m_context.ask(m_list.headerPlace(), question);
        const auto unlikeliness = [](const DateColumns& each) { return std::pair(each.faults, each.days); };
        const DateColumns& likelier = *std::ranges::min_element(dates, {}, unlikeliness);
        m_links = readListLinks(m_list, m_roles, m_taskOf, likelier.dates, sheet, m_context);
        for (const ListedLink& link : m_links)
            m_tasks[link.consumer].needs.push_back(link.supplier);
        const ListTimes times = settleTimes(m_list, m_tasks, m_roles, std::move(dates), m_context);
        m_list.warnOfUnused(m_roles.used(), m_context);
        return build(times);
    }

private:
    /// An id alone is a scheduler's blank line, and a name alone may head a section, which build() settles.
    [[nodiscard]] bool isTask(const Row& record) const
    {
        const std::string_view id = record.cell(m_id);
        const std::string_view name = record.cell(m_name);
        if (!id.empty() && !name.empty())
            return id != m_list.title(m_id) || name != m_list.title(m_name) || typedNumber(id);
        const std::string_view label = id.empty() ? name : id;
        if (label.empty())
            return m_id == noColumn && m_name == noColumn;
        return !isSum(record, label) && !repeatsHeader(record)
               && (m_name == noColumn || !name.empty() || record.filled() > 1 || isSectionTitle(id));
    }

    [[nodiscard]] bool repeatsHeader(const Row& record) const
    {
        const auto repeats = [&](int column) {
            return !m_list.title(column).empty() && record.cell(column) == m_list.title(column);
        };
        return repeats(m_name) && std::ranges::count_if(identityOrder(m_list.width()), repeats) > 1;
    }

    /// Several words in the column of ids.
    static bool isSectionTitle(std::string_view id) { return id.find(' ') != std::string_view::npos; }

    /// It has no links, and is called a total or ends the list with one. Within the list, it must lack the id that
    /// tasks have.
    [[nodiscard]] bool isSum(const Row& record, std::string_view label) const
    {
        const bool isLast = &record == &m_list.records().back();
        const bool lacksId = m_id != noColumn && m_name != noColumn;
        return record.cell(m_roles[ColumnRole::Predecessors]).empty()
               && (((isLast || lacksId) && namesTotal(label)) || (isLast && lacksId && outlastsEveryTask(record)));
    }

    [[nodiscard]] bool outlastsEveryTask(const Row& record) const
    {
        const auto amountIn = [column = m_roles[ColumnRole::Duration]](const Row& row) {
            return typedDuration(row.cell(column));
        };
        const auto own = amountIn(record);
        return own && m_tasks.size() > 1
               && std::ranges::all_of(m_tasks, [&](const ListedTask& task) { return amountIn(*task.row) < own; });
    }

    /// A lone label, among tasks that have both an id and a name.
    [[nodiscard]] bool isLabelOnly(const Row& record) const
    {
        return m_id != noColumn && m_name != noColumn && record.filled() == 1;
    }

    void leaveOut(const Row& record)
    {
        m_context.warn(record.place(), Text::tr("This row is not a task and was left out."));
    }

    /// Lists with one link to a row repeat the task, or leave its cells empty.
    [[nodiscard]] int taskContinuedBy(const Row& record, const std::map<std::string_view, int>& byKey) const
    {
        const std::vector<int> links = m_roles.linkColumns();
        if (m_tasks.empty() || links.empty())
            return noTask;
        if (record.cell(m_id).empty() && record.cell(m_name).empty())
            return record.cell(links.front()).empty() || (m_id == noColumn && m_name == noColumn)
                       ? noTask
                       : countOf(m_tasks) - 1;
        const auto earlier = byKey.find(record.cell(m_id != noColumn ? m_id : m_name));
        if (earlier == byKey.end()
            || (m_id == noColumn
                && (m_roles.facts[links.front()].links.cited != m_name || record.cell(links.front()).empty()
                    || earlier->second != countOf(m_tasks) - 1)))
            return noTask;
        const auto agrees = [&](int column) {
            return record.cell(column).empty() || record.cell(column) == m_tasks[earlier->second].row->cell(column);
        };
        return agrees(m_name) && agrees(m_roles[ColumnRole::Duration]) ? earlier->second : noTask;
    }

    void readTasks()
    {
        DetailReader details(m_list, m_roles, m_context);
        std::map<std::string_view, int> byKey;
        const std::array timeColumns{m_roles[ColumnRole::Duration], m_roles[ColumnRole::Start],
                                     m_roles[ColumnRole::Finish]};
        int holdingData = 0;
        int repeatedIds = 0;
        for (const Row& record : m_list.records()) {
            m_list.refuseOverlong(record);
            if (m_taskOf.emplace_back(taskContinuedBy(record, byKey)) != noTask)
                continue;
            if (!isTask(record)) {
                leaveOut(record);
                const auto holdsFigures = [&](int column) {
                    return record.cell(column).find_first_of("0123456789") != std::string_view::npos;
                };
                holdingData +=
                    std::ranges::any_of(timeColumns, holdsFigures) && !namesTotal(record.cell(m_name)) ? 1 : 0;
                continue;
            }
            m_taskOf.back() = countOf(m_tasks);
            const std::string_view key = record.cell(m_id != noColumn ? m_id : m_name);
            if (!key.empty() && !byKey.insert_or_assign(key, countOf(m_tasks)).second && m_id != noColumn) {
                m_context.warn(record.place(), Text::tr("Two tasks have the id %1.").arg(inQuotes(key)));
                ++repeatedIds;
            }
            Activity& activity = m_tasks.emplace_back(ListedTask{&record, {}}).activity;
            activity.id = record.cell(m_roles[ColumnRole::SourceId] != noColumn ? m_roles[ColumnRole::SourceId] : m_id);
            activity.name = record.cell(m_name != noColumn ? m_name : m_id);
            if (isLabelOnly(record) && activity.name.empty())
                activity.name = std::exchange(activity.id, {});
            details.read(record, activity);
        }
        if (holdingData > 1 && 3 * holdingData > countOf(m_tasks))
            m_context.ask({}, Text::tr("Is %1 the column of names? Rows with dates or durations that were left out: "
                                       "%2, against %3 that were read (--column).")
                                  .arg(m_list.nameOf(m_name != noColumn ? m_name : std::max(m_id, 0)), holdingData,
                                       m_tasks.size()));
        if (m_list.rowsLeftBelow() > 3 * countOf(m_tasks))
            m_context.ask(
                {},
                Text::tr("Does the list end in row %1? Rows below it that are unlike its tasks, and were left out: %2.")
                    .arg(m_list.records().back().number(), m_list.rowsLeftBelow()));
        constexpr int tasksPerSlip = 10;
        if (tasksPerSlip * repeatedIds > (m_roles.linkColumns().empty() ? countOf(m_tasks) : 0))
            m_context.ask({}, Text::tr("Is %1 the column of ids, and does the list end in row %2? Ids that repeat: %3.")
                                  .arg(m_list.nameOf(m_id), m_list.records().back().number(), repeatedIds));
    }

    /// Our own export has no rows for summaries. Its path names them, and its number tells them apart.
    int addGroupsAbove(const Row& record)
    {
        const std::vector<std::string_view> numbers = split(record.cell(m_roles[ColumnRole::OutlineNumber]), '.');
        int parent = PlanBuilder::noParent;
        std::string key;
        for (std::size_t level = 0;
             const std::string& name : splitOutlinePath(record.cell(m_roles[ColumnRole::OutlinePath]))) {
            key.append(level < numbers.size() ? numbers[level] : "").append(" ").append(name).append("\n");
            const auto [entry, isNew] = m_groupsByPath.try_emplace(key);
            parent = entry->second = isNew ? m_plan.add(Activity::named(name), parent, record.place()) : entry->second;
            ++level;
        }
        return parent;
    }

    Project build(const ListTimes& times)
    {
        const std::vector<ListedDates>& dates = times.dates;
        const bool hasPaths = m_roles[ColumnRole::OutlinePath] != noColumn;
        std::vector<int> parents =
            hasPaths ? std::vector(m_tasks.size(), noTask) : parentsOf(m_tasks, m_roles, m_context);
        if (!hasPaths)
            addSections(m_tasks, dates, m_roles, parents);
        AssignmentReader assignments(m_plan.resources);
        std::vector<int> numberOf(m_tasks.size(), noTask);
        // A summary may stand below its tasks, but must be added before them.
        const std::function<int(int)> add = [&](int task) {
            if (task == noTask || numberOf[task] != noTask)
                return task == noTask ? PlanBuilder::noParent : numberOf[task];
            const Row& row = *m_tasks[task].row;
            Activity& activity = m_tasks[task].activity;
            checkAt(row.place(),
                    [&] { activity.assignments = assignments.read(row.cell(m_roles[ColumnRole::Resources])); });
            const int parent = hasPaths ? addGroupsAbove(row) : add(parents[task]);
            const int number = numberOf[task] = m_plan.add(std::move(activity), parent, row.place());
            m_plan.setGroup(number, std::string(row.cell(m_roles[ColumnRole::Group])));
            m_plan.setStoredDates(number, dates[task].start, dates[task].finish);
            return number;
        };
        std::vector<bool> isNeeded(m_tasks.size());
        for (const ListedLink& link : m_links)
            isNeeded[link.supplier] = isNeeded[link.consumer] = true;
        for (const int parent : parents) {
            if (parent != noTask)
                isNeeded[parent] = true;
        }
        for (int task = 0; task < countOf(m_tasks); ++task) {
            if (isNeeded[task] || !isLabelOnly(*m_tasks[task].row))
                add(task);
            else
                leaveOut(*m_tasks[task].row);
        }
        if (!times.calendar.hasSameTimesAs(Calendar::standard()))
            m_plan.addCalendar(times.calendar, m_list.headerPlace());
        for (const ListedLink& link : m_links)
            m_plan.link(numberOf[link.consumer], numberOf[link.supplier], link.link, link.row->place());
        m_plan.summariesHoldTotals = true;
        m_plan.timing.start = m_plan.firstStart();
        return m_plan.finish();
    }

    const ListView& m_list;
    ColumnRoles& m_roles;
    ReadContext& m_context;
    PlanBuilder m_plan;
    int m_id;
    int m_name;
    std::vector<ListedTask> m_tasks;
    std::vector<int> m_taskOf; ///< By record.
    std::vector<ListedLink> m_links;
    std::map<std::string, int> m_groupsByPath;
};

} // namespace

bool headerIsTask(const ListView& list, const ColumnRoles& roles)
{
    const int links = roles[ColumnRole::Predecessors];
    if (links == noColumn || list.heading(links) != Heading::Unknown)
        return false;
    return list.title(links).empty() || list.title(links) == "-"
           || typedNumber(list.title(roles.facts[links].links.cited));
}

Project readTaskList(const ListView& list, ColumnRoles& roles, const LinkSheet* links, ReadContext& context)
{
    return TaskListReader(list, roles, context).read(links);
}

} // namespace daha
