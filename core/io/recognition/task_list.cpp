#include "core/io/recognition/task_list.h"

#include "core/io/plan_builder.h"
#include "core/io/recognition/detail_reader.h"
#include "core/io/recognition/edge_list.h"
#include "core/io/recognition/list_dates.h"
#include "core/io/text/assignments.h"
#include "core/io/text/dates.h"
#include "core/io/text/outline_path.h"
#include "core/io/text/predecessors.h"
#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int noTask = -1;

class TaskListReader
{
public:
    TaskListReader(const ListView& list, const ColumnRoles& roles, ReadContext& context)
        : m_list(list), m_roles(roles), m_context(context), m_plan(context), m_id(roles[ColumnRole::Id]),
          m_name(roles[ColumnRole::Name])
    {
    }

    Project read(const LinkSheet* sheet)
    {
        warnOfGuesses(sheet != nullptr);
        m_list.warnOfUnused(m_roles.used(), m_context);
        readTasks();
        if (m_tasks.empty())
            failAt(m_list.headerPlace(), Text::tr("The list has headings but no tasks."));
        const std::vector<ListedDates> dates = datesOf(m_tasks, m_roles, m_context);
        takeDurations(dates);
        for (const int column : m_roles.linkColumns())
            readLinks(column);
        if (sheet)
            readLinkSheet(*sheet);
        return build(dates);
    }

private:
    struct ListedLink {
        int consumer;
        int supplier;
        LinkTiming link;
        const Row* row;
    };

    void warnOfGuesses(bool hasLinkSheet)
    {
        for (const std::string& question : m_roles.questions)
            m_context.ask(m_list.headerPlace(), question);
        const std::vector<int> columns = m_roles.linkColumns();
        if (columns.empty() && !hasLinkSheet)
            m_context.warn(m_list.headerPlace(),
                           Text::tr("No column of predecessors was found, so the tasks have no dependencies."));
        const std::map<int, ColumnRole> chosen = m_list.chosenRoles(m_context.options());
        for (const int column : columns) {
            const ColumnFacts& facts = m_roles.facts[column];
            const bool isHeaded = facts.heading == Heading::Predecessors || facts.heading == Heading::Dependency
                                  || facts.heading == Heading::Successors || chosen.contains(column);
            if (!isHeaded && 2 * facts.links.backward < facts.links.resolved)
                m_context.ask(m_list.headerPlace(), Text::tr("Does column %1 hold successors? It mostly cites later "
                                                             "rows, but was read as predecessors (--column).")
                                                        .arg(columnLetters(column)));
            else if (!isHeaded)
                m_context.warn(m_list.headerPlace(),
                               Text::tr("Column %1 cites other tasks, so it was read as their predecessors.")
                                   .arg(columnLetters(column)));
            if (facts.links.cited == noColumn && facts.filled > 0)
                m_context.warn(m_list.headerPlace(),
                               Text::tr("Predecessors were read as row numbers, with the first task as 1."));
        }
    }

    /// A row with no id among rows that have one is a section title or a note; an id alone is a scheduler's blank line.
    [[nodiscard]] bool isTask(const Row& record) const
    {
        const std::string_view id = record.cell(m_id);
        const std::string_view name = record.cell(m_name);
        if (!id.empty() && !name.empty())
            return id != m_list.title(m_id) || name != m_list.title(m_name) || typedNumber(id);
        const std::string_view label = id.empty() ? name : id;
        if (label.empty() || (&record == &m_list.records().back() && headingOf(label) == Heading::Total))
            return m_id == noColumn && m_name == noColumn;
        return m_id == noColumn || m_name == noColumn || record.filled() > 1;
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
        for (const Row& record : m_list.records()) {
            m_list.refuseOverlong(record);
            if (m_taskOf.emplace_back(taskContinuedBy(record, byKey)) != noTask)
                continue;
            if (!isTask(record)) {
                m_context.warn(record.place(), Text::tr("This row is not a task and was left out."));
                continue;
            }
            m_taskOf.back() = countOf(m_tasks);
            const std::string_view key = record.cell(m_id != noColumn ? m_id : m_name);
            if (!key.empty() && !byKey.insert_or_assign(key, countOf(m_tasks)).second && m_id != noColumn)
                m_context.warn(record.place(), Text::tr("Two tasks have the id %1.").arg(inQuotes(key)));
            Activity& activity = m_tasks.emplace_back(ListedTask{&record, {}}).activity;
            activity.id = record.cell(m_roles[ColumnRole::SourceId] != noColumn ? m_roles[ColumnRole::SourceId] : m_id);
            activity.name = record.cell(m_name != noColumn ? m_name : m_id);
            details.read(record, activity);
        }
    }

    void takeDurations(const std::vector<ListedDates>& dates)
    {
        int taken = 0;
        for (std::size_t i = 0; i < m_tasks.size(); ++i) {
            if (const auto& [start, finish] = dates[i]; start && finish && !m_tasks[i].activity.duration) {
                m_tasks[i].activity.duration = Estimate::exactly(std::max(1, workingDaysBetween(*start, *finish)));
                ++taken;
            }
        }
        if (taken > 0)
            m_context.warn(m_list.headerPlace(),
                           Text::tr("Durations taken from the dates, counting Monday to Friday: %1.").arg(taken));
    }

    /// The task that a citation in record `from` means; it warns if there is none, or more than one.
    int resolve(const Citation& citation, const TaskIndex& index, int from, const Row& record)
    {
        // Of several tasks with one name, the nearest above is the likeliest.
        const auto above = std::ranges::lower_bound(citation.tasks, from);
        const int cited = citation.tasks.empty() ? noTask : above == citation.tasks.begin() ? *above : *(above - 1);
        if (cited == noTask || m_taskOf[cited] == noTask) {
            const std::string ids = unfused(citation.text, index);
            const std::string hint =
                ids.empty() ? "" : Text::tr(" It may be %1, which a spreadsheet has turned into one number.").arg(ids);
            m_context.warn(
                record.place(),
                Text::tr("The predecessor %1 is unknown, and was left out.%2").arg(inQuotes(citation.text), hint));
            return noTask;
        }
        if (std::ranges::any_of(citation.tasks, [&](int other) { return m_taskOf[other] != m_taskOf[cited]; }))
            m_context.warn(record.place(), Text::tr("More than one task is called %1. The one in row %2 was taken.")
                                               .arg(inQuotes(citation.text), m_list.records()[cited].number()));
        return m_taskOf[cited];
    }

    void link(int consumer, int supplier, const LinkTiming& link, const Row& record)
    {
        if (consumer == noTask || supplier == noTask)
            return;
        limits::checkDependencies(std::ssize(m_links));
        m_links.push_back({consumer, supplier, link, &record});
        m_tasks[consumer].needs.push_back(supplier);
    }

    /// The column of that heading that describes the links in `column`: the first after it, or else the only one.
    [[nodiscard]] int describing(int column, ColumnRole role, Heading heading) const
    {
        const std::vector<int> links = m_roles.linkColumns();
        for (int next = column + 1;
             links.size() > 1 && next < m_list.width() && std::ranges::find(links, next) == links.end(); ++next) {
            if (m_list.heading(next) == heading && m_roles[role] != noColumn)
                return next;
        }
        return links.size() == 1 ? m_roles[role] : noColumn;
    }

    void readLinks(int column)
    {
        const TaskIndex index(citedKeys(m_list, m_roles.facts[column].links.cited));
        const bool citesSuccessors = m_roles.readings[column].role == ColumnRole::Successors;
        const int types = describing(column, ColumnRole::LinkType, Heading::LinkType);
        const int lags = describing(column, ColumnRole::Lag, Heading::Lag);
        for (int i = 0; i < countOf(m_taskOf); ++i) {
            m_context.advance(ReadContext::Pass::Interpret, i, m_taskOf.size());
            const Row& record = m_list.records()[i];
            const std::vector<Citation> citations =
                m_taskOf[i] == noTask ? std::vector<Citation>() : readCitations(record.cell(column), index);
            for (std::size_t entry = 0; entry < citations.size(); ++entry) {
                const int other = resolve(citations[entry], index, i, record);
                link(citesSuccessors ? other : m_taskOf[i], citesSuccessors ? m_taskOf[i] : other,
                     linkIn(m_list, record, types, lags, citations[entry].link, {entry, citations.size()}), record);
            }
        }
    }

    void readLinkSheet(const LinkSheet& sheet)
    {
        const TaskIndex index(citedKeys(m_list, keyColumnFor(sheet.list, sheet.roles, m_list).value_or(m_id)));
        for (const Row& record : sheet.list.records()) {
            const auto taskIn = [&](ColumnRole role) {
                const std::string_view key = record.cell(sheet.roles[role]);
                return resolve({std::string(key), index.find(key), {}}, index, 0, record);
            };
            link(taskIn(ColumnRole::Name), taskIn(ColumnRole::Predecessors),
                 linkIn(sheet.list, record, sheet.roles[ColumnRole::LinkType], sheet.roles[ColumnRole::Lag]), record);
        }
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

    Project build(const std::vector<ListedDates>& dates)
    {
        const bool hasPaths = m_roles[ColumnRole::OutlinePath] != noColumn;
        const std::vector<int> parents =
            hasPaths ? std::vector(m_tasks.size(), noTask) : parentsOf(m_tasks, m_roles, m_context);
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
        for (int task = 0; task < countOf(m_tasks); ++task)
            add(task);
        for (const ListedLink& link : m_links)
            m_plan.link(numberOf[link.consumer], numberOf[link.supplier], link.link, link.row->place());
        m_plan.summariesHoldTotals = true;
        m_plan.timing.start = m_plan.firstStart();
        return m_plan.finish();
    }

    const ListView& m_list;
    const ColumnRoles& m_roles;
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

Project readTaskList(const ListView& list, const ColumnRoles& roles, const LinkSheet* links, ReadContext& context)
{
    return TaskListReader(list, roles, context).read(links);
}

} // namespace daha
