#include "core/io/side_tables.h"

#include "core/io/file_access.h"
#include "core/io/import.h"
#include "core/io/recognition/detail_reader.h"
#include "core/io/recognition/edge_list.h"
#include "core/io/recognition/resource_list.h"
#include "core/io/register_file.h"
#include "core/io/text/assignments.h"
#include "core/io/text/predecessors.h"
#include "core/model/links.h"
#include "core/model/mark_edits.h"
#include "core/model/outline_edits.h"

#include <algorithm>

namespace daha {
namespace {

constexpr Index noActivity = -1;

/// The activity for each key. Repeats of a name pair up in turn.
std::vector<Index> matchBy(const Project& project, std::string Task::* field, const std::vector<std::string>& keys)
{
    std::vector<std::string> known(project.activities.size());
    std::ranges::transform(project.activities, known.begin(), field);
    const TaskIndex index(known);
    std::map<Index, std::size_t> used;
    std::vector<Index> matches;
    for (const std::string& key : keys) {
        const auto found = index.find(key);
        const std::size_t turn = found.empty() ? 0 : used[found.front()]++;
        matches.push_back(turn < found.size() ? found[turn] : noActivity);
    }
    return matches;
}

std::ptrdiff_t misses(const std::vector<Index>& matches)
{
    return std::ranges::count(matches, noActivity);
}

std::vector<Index> match(const Project& project, const std::vector<std::string>& keys)
{
    return std::ranges::min({matchBy(project, &Activity::name, keys), matchBy(project, &Activity::id, keys)}, {},
                            misses);
}

void joinActivities(Project& project, const std::vector<Table>& tables, ReadContext& context)
{
    std::optional<ListView> list;
    int keyColumn = noColumn;
    std::vector<Index> matches;
    for (const Table& table : tables) {
        const ListView candidate(table);
        for (int column = 0; column < candidate.width(); ++column) {
            const Heading heading = candidate.heading(column);
            if (heading == Heading::Duration || heading == Heading::Cost || heading == Heading::Learning)
                continue;
            if (auto found = match(project, candidate.values(column));
                std::ssize(found) - misses(found) > std::ssize(matches) - misses(matches)) {
                list = candidate;
                keyColumn = column;
                matches = std::move(found);
            }
        }
    }
    if (!list)
        throw Error(Text::tr("No column names the plan's activities by id or name."));

    ReadOptions options;
    options.roles[keyColumn] = ColumnRole::Id;
    ColumnRoles roles = judgeColumns(*list, options);
    const auto isDetail = [](ColumnRole role) {
        using enum ColumnRole;
        return std::set{Duration,  BestDuration, WorstDuration, DurationUnit, Cost,     BestCost,
                        WorstCost, Learning,     Group,         Notes,        Resources}
            .contains(role);
    };
    if (std::ranges::none_of(roles.readings, isDetail, &ColumnReading::role))
        failAt(list->headerPlace(),
               Text::tr("No column is headed as a duration, cost, learning factor, group or note."));
    std::set<int> taken = roles.used();
    std::erase_if(taken, [&](int column) { return !isDetail(roles.readings[column].role); });
    taken.insert({keyColumn, list->find(Heading::Id), list->find(Heading::Name)});
    DetailReader details(*list, roles, context);
    AssignmentReader assignments(project.resources);
    list->warnOfUnused(taken, context);
    std::vector<std::string> groupNames(project.size());
    for (std::size_t i = 0; i < matches.size(); ++i) {
        const Row& record = list->records()[i];
        list->refuseOverlong(record);
        if (matches[i] == noActivity) {
            context.warn(record.place(),
                         Text::tr("%1 is not an activity of the plan, or is listed twice. The row was left out.")
                             .arg(inQuotes(record.cell(keyColumn))));
        } else {
            details.read(record, project.activities[matches[i]]);
            groupNames[matches[i]] = record.cell(roles[ColumnRole::Group]);
            if (const std::string_view needs = record.cell(roles[ColumnRole::Resources]); !needs.empty())
                checkAt(record.place(), [&] { project.activities[matches[i]].assignments = assignments.read(needs); });
            checkAt(record.place(), [&] { validate(project.activities[matches[i]]); });
        }
    }
    groupByName(project, groupNames);
    keepIds(project);
    if (const auto absent = project.size() - (std::ssize(matches) - misses(matches)); absent > 0)
        context.warn({}, Text::tr("Activities of the plan with no row here: %1.").arg(absent));
}

/// The activity of `project` for each of `side`'s.
std::vector<Index> matchActivities(const Project& project, const Project& side, ReadContext& context)
{
    std::vector<std::string> names(side.activities.size());
    std::ranges::transform(side.activities, names.begin(), &Activity::name);
    std::vector<Index> matches = match(project, names);
    if (misses(matches) == side.size() && side.size() == project.size()) {
        context.warn({}, Text::tr("The labels are not the plan's, so rows were matched by position."));
        return identityOrder(project.size());
    }
    if (const auto stranger = std::ranges::find(matches, noActivity); stranger != matches.end())
        throw Error(Text::tr("%1 is not an activity of the plan.").arg(inQuotes(names[stranger - matches.begin()])));
    return matches;
}

/// One of the two values that a side table can give to a dependency.
struct ValueKind {
    std::optional<double> Dependency::* field;
    Heading heading;
    std::string plural;
};

/// A value for a pair of the side table's own activities.
struct ListedValue {
    Index consumer;
    Index supplier;
    double value;
};

/// The column headed for the kind, else as a weight, else the only one under a heading that says nothing.
int valueColumnOf(const ListView& list, const ValueKind& kind)
{
    for (const Heading heading : {kind.heading, Heading::Weight}) {
        if (list.find(heading) != noColumn)
            return list.find(heading);
    }
    std::vector<int> others = identityOrder(list.width());
    std::erase_if(others, [&](int column) { return list.heading(column) != Heading::Unknown || list.isEmpty(column); });
    if (others.size() != 1)
        failAt(list.headerPlace(),
               Text::tr("No column holds the %1, or its heading does not say so.").arg(kind.plural));
    return others.front();
}

/// Read from the rows themselves, since a plan has no place for a pair whose weight is 0.
std::vector<ListedValue> listedValues(const ListView& list, const ColumnRoles& roles, const Project& side,
                                      const ValueKind& kind)
{
    std::vector<std::string> names(side.activities.size());
    std::ranges::transform(side.activities, names.begin(), &Activity::name);
    const TaskIndex index(names);
    const int valueColumn = valueColumnOf(list, kind);
    std::vector<ListedValue> values;
    for (const Row& record : list.records()) {
        const auto consumers = index.find(record.cell(roles[ColumnRole::Name]));
        const auto suppliers = index.find(record.cell(roles[ColumnRole::Predecessors]));
        if (const auto value = shareIn(list, record, valueColumn); value && !consumers.empty() && !suppliers.empty())
            values.push_back({consumers.front(), suppliers.front(), *value});
    }
    return values;
}

void joinValues(Project& project, const ValueKind& kind, const std::vector<Table>& tables, ReadContext& context)
{
    Recognition recognition;
    ReadContext asPlan(context.options());
    const Project side = readTables(tables, recognition, asPlan);
    if (recognition.layout == Layout::TaskList)
        throw Error(
            Text::tr("This is a task list, but %1 come as a matrix or as a list headed from,to.").arg(kind.plural));
    const std::vector<Index> matches = matchActivities(project, side, context);

    std::vector<Dependency> all = project.dependencies().list();
    std::vector<ListedValue> values;
    if (recognition.layout == Layout::EdgeList) {
        values = listedValues(ListView(tables[recognition.table]), recognition.roles, side, kind);
    } else {
        for (const std::string& warning : asPlan.warnings())
            context.warn({}, warning);
        // A matrix speaks of every cell, so an empty one means 0. A list speaks only of the pairs that it names.
        const std::set<Index> covered(matches.begin(), matches.end());
        for (Dependency& dependency : all) {
            if (covered.contains(dependency.consumer) && covered.contains(dependency.supplier))
                dependency.*kind.field = 0;
        }
        for (const Dependency& cell : side.dependencies())
            values.push_back({cell.consumer, cell.supplier, cell.weight});
    }

    for (auto [consumer, supplier, value] : values) {
        if (context.options().transpose)
            std::swap(consumer, supplier);
        if (const Dependency* own = project.dependencies().find(matches[consumer], matches[supplier])) {
            Dependency& changed = all[project.dependencies().placeOf(*own)];
            changed.*kind.field = value;
            validate(project, linkFor(project, changed));
        } else if (value > 0) {
            context.warn({}, Text::tr("The plan does not say that %1, so the value %2 was left out.")
                                 .arg(describeChain(side, Order{consumer, supplier}), value));
        }
    }
    setMarks(project, std::move(all));
}

void joinRegister(Project& project, const std::vector<Table>& tables, ReadContext& context)
{
    ReturnedRegister returned = ReturnedRegister::of(project, tables);
    for (const std::string& problem : returned.problems)
        context.warn({}, problem);
    if (const auto stale = std::erase_if(returned.changes, std::mem_fn(&RegisterChange::isStale)); stale > 0)
        context.warn(
            {},
            Text::tr("Cells that were left out, since the plan has changed there and they have not: %1.").arg(stale));
    applyChanges(project, returned.changes);
}

} // namespace

std::vector<std::string> joinSideTable(Project& project, SideTable kind, const QString& path,
                                       const ReadOptions& options)
{
    ReadContext context({.transpose = options.transpose, .encoding = options.encoding, .numbersOnly = true});
    checkAt(displayPath(path), [&] {
        const std::vector<Table> tables = readTablesOf(path, context);
        if (kind == SideTable::Activities)
            joinActivities(project, tables, context);
        else if (kind == SideTable::Resources)
            joinResources(project, tables.front(), context);
        else if (kind == SideTable::Register)
            joinRegister(project, tables, context);
        else if (kind == SideTable::Probability)
            joinValues(project, {&Dependency::probability, Heading::Probability, Text::tr("rework probabilities")},
                       tables, context);
        else
            joinValues(project, {&Dependency::impact, Heading::Impact, Text::tr("rework impacts")}, tables, context);
    });
    std::vector<std::string> warnings = context.warnings();
    for (std::string& warning : warnings)
        warning = Text::tr("%1: %2").arg(displayPath(path), warning);
    return warnings;
}

} // namespace daha
