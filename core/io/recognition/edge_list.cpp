#include "core/io/recognition/edge_list.h"

#include "core/io/recognition/marks.h"
#include "core/io/text/dates.h"
#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "core/model/links.h"

#include <array>
#include <unordered_set>
#include <utility>

namespace daha {
namespace {

/// Numbers the activities as they appear. Names that differ only in letter case or spacing are one activity.
class Roster
{
public:
    explicit Roster(ReadContext& context) : m_context(context) {}

    Index indexOf(std::string_view name, const Row& record)
    {
        if (const auto known = m_byName.find(name); known != m_byName.end())
            return known->second;
        // In ids as short as "a" and "A", letter case is more likely to be meant.
        const auto [entry, isNew] =
            m_byKey.emplace(name.size() > 2 ? folded(name) : std::string(name), countOf(activities));
        if (isNew)
            activities.push_back(Activity::named(std::string(name)));
        else
            m_context.warn(
                record.place(),
                Text::tr("%1 was taken to be %2.").arg(inQuotes(name), inQuotes(activities[entry->second].name)));
        limits::checkActivities(std::ssize(activities));
        return m_byName[name] = entry->second;
    }

    std::vector<Activity> activities;

private:
    ReadContext& m_context;
    std::unordered_map<std::string_view, Index> m_byName;
    std::unordered_map<std::string, Index> m_byKey;
};

/// A "Task, Depends on" list that repeats a task for each thing that it needs.
bool repeatsTasks(const ListView& list, int task, int predecessors)
{
    for (int column = 0; column < list.width(); ++column) {
        const Heading heading = list.heading(column);
        const bool describesLink =
            heading == Heading::Weight || heading == Heading::Probability || heading == Heading::Impact;
        if (column != task && column != predecessors && !describesLink && !list.isEmpty(column))
            return false;
    }
    const std::vector<std::string> tasks = list.values(task);
    const std::set<std::string> distinct(tasks.begin(), tasks.end());
    const auto citesOne = [&](const std::string& cell) {
        return cell.empty() || distinct.contains(cell)
               || (!typedNumber(cell) && cell.find_first_of(",;") == std::string::npos);
    };
    return distinct.size() < tasks.size() && std::ranges::all_of(list.values(predecessors), citesOne);
}

} // namespace

std::optional<ColumnRoles> findEdgeColumns(const ListView& list, bool insist, const ReadOptions& options)
{
    int from = list.find(Heading::From);
    int to = list.find(Heading::To);
    const int predecessors = list.find(Heading::Predecessors) != noColumn ? list.find(Heading::Predecessors)
                                                                          : list.find(Heading::Dependency);
    const int task = std::max(list.find(Heading::Name), list.find(Heading::Id));
    if (predecessors != noColumn
        && (from == noColumn || to == noColumn || task != noColumn)) { // "From" and "To" may be dates
        from = predecessors;
        to = list.find(Heading::Name) == noColumn || insist ? list.find(Heading::Successors) : noColumn;
        if (task != noColumn && (insist ? to == noColumn : repeatsTasks(list, task, predecessors)))
            to = task;
        else if (task != noColumn && !insist)
            to = noColumn;
    }
    const bool holdsDates =
        !list.records().empty()
        && std::ranges::any_of(std::array{DateOrder::DayFirst, DateOrder::MonthFirst}, [&](DateOrder order) {
               return task != noColumn && typedDate(list.records().front().cell(from), order);
           });
    if ((from == noColumn || to == noColumn || holdsDates) && !insist)
        return std::nullopt;
    if (from == noColumn || to == noColumn)
        std::tie(from, to) = std::pair(0, 1);

    ColumnRoles roles(std::max(list.width(), 2));
    for (const auto& [column, role] : list.chosenRoles(options))
        roles.readings[column] = {role, Text::tr("you chose it")};
    const auto isType = [](const std::string& type) { return type.empty() || parseLink(type); };
    const int types = std::ranges::all_of(list.values(list.find(Heading::LinkType)), isType)
                          ? list.find(Heading::LinkType)
                          : noColumn;
    for (const auto& [role, column] : {std::pair(ColumnRole::Predecessors, from),
                                       {ColumnRole::Name, to},
                                       {ColumnRole::Weight, list.find(Heading::Weight)},
                                       {ColumnRole::LinkType, types},
                                       {ColumnRole::Lag, list.find(Heading::Lag)},
                                       {ColumnRole::Probability, list.find(Heading::Probability)},
                                       {ColumnRole::Impact, list.find(Heading::Impact)}}) {
        if (column != noColumn && roles[role] == noColumn && roles.readings[column].why.empty())
            roles.readings[column] = {role, Text::tr("its heading or its place says so")};
    }
    return roles;
}

std::optional<int> keyColumnFor(const ListView& edges, const ColumnRoles& roles, const ListView& tasks)
{
    constexpr double most = 0.7;
    constexpr int mostTried = 12;
    constexpr std::size_t sampled = 200;
    const auto sample = edges.records().first(std::min(edges.records().size(), sampled));
    for (int column = 0; column < std::min(tasks.width(), mostTried) && !sample.empty(); ++column) {
        const TaskIndex index(tasks.values(column));
        const auto joinsTasks = [&](const Row& record) {
            return index.find(record.cell(roles[ColumnRole::Name])).size() == 1
                   && index.find(record.cell(roles[ColumnRole::Predecessors])).size() == 1;
        };
        if (static_cast<double>(std::ranges::count_if(sample, joinsTasks)) >= most * countOf(sample))
            return column;
    }
    return std::nullopt;
}

LinkTiming linkIn(const ListView& list, const Row& record, int typeColumn, int lagColumn, LinkTiming link,
                  std::pair<std::size_t, std::size_t> entry)
{
    const auto partOf = [&](int column) {
        const std::string_view cell = record.cell(column);
        const std::vector<std::string_view> parts = split(cell, cell.find(';') == std::string_view::npos ? ',' : ';');
        return entry.second > 1 && parts.size() == entry.second ? trimmed(parts[entry.first]) : cell;
    };
    if (const std::string_view type = partOf(typeColumn); !type.empty() && type != "-") {
        const auto typed = parseLink(type);
        if (!typed)
            failAt(record.place(typeColumn), Text::tr("The link type %1 is not known.").arg(inQuotes(type)));
        link = typed->lag != 0 ? *typed : LinkTiming{typed->type, link.lag, link.lagIsPercent, link.unit};
    }
    if (const std::string_view lag = partOf(lagColumn); !lag.empty() && lag != "-") {
        const auto time =
            typedTime(withoutPercent(lag),
                      lag.ends_with('%') ? TypedTime{} : unitOfHeading(list.title(lagColumn)).value_or(TypedTime{}));
        if (time && !(std::abs(time->days) <= limits::largestNumber))
            failAt(record.place(lagColumn), Text::tr("The lag %1 is past the limit of 1e100.").arg(inQuotes(lag)));
        if (!time)
            failAt(record.place(lagColumn), Text::tr("The lag %1 is not a duration.").arg(inQuotes(lag)));
        link = time->days == 0 ? link : LinkTiming{link.type, time->days, lag.ends_with('%'), time->unit};
    }
    return link;
}

std::optional<double> shareIn(const ListView& list, const Row& record, int column)
{
    const std::string_view text = record.cell(column);
    if (text.empty())
        return std::nullopt;
    auto share = typedShare(text);
    if (share && !text.ends_with('%') && list.title(column).find('%') != std::string_view::npos)
        *share /= 100;
    if (!share || !(*share >= 0 && *share <= 1))
        failAt(record.place(column), Text::tr("%1 must be from 0 to 1, or a percentage.").arg(inQuotes(text)));
    return share;
}

Project readEdgeList(const ListView& list, const ColumnRoles& roles, ReadContext& context)
{
    const int from = roles[ColumnRole::Predecessors];
    const int to = roles[ColumnRole::Name];
    const int weights = roles[ColumnRole::Weight];
    const int types = roles[ColumnRole::LinkType];
    const int lags = roles[ColumnRole::Lag];
    const int probabilities = roles[ColumnRole::Probability];
    const int impacts = roles[ColumnRole::Impact];
    list.warnOfUnused(roles.used(), context);

    Roster roster(context);
    MarkReader marks(list.table(), {weights, weights}, context);
    std::vector<std::pair<Dependency, LinkTiming>> rows;
    std::unordered_set<int> pairs;
    for (const Row& record : list.records()) {
        context.advance(ReadContext::Pass::Interpret, rows.size(), list.records().size());
        list.refuseOverlong(record);
        const std::string_view supplier = record.cell(from) == "-" ? "" : record.cell(from);
        const std::string_view consumer = record.cell(to);
        if (supplier.empty() || consumer.empty()) {
            const std::string_view only = supplier.empty() ? consumer : supplier;
            const bool isTotal = &record == &list.records().back() && headingOf(only) == Heading::Total
                                 && list.heading(from) != Heading::Predecessors;
            if (!only.empty() && !isTotal)
                roster.indexOf(only, record);
            if (consumer.empty() || list.heading(from) != Heading::Predecessors)
                context.warn(record.place(),
                             Text::tr("This row does not name two activities, so it adds no dependency."));
            continue;
        }
        Dependency dependency;
        dependency.supplier = roster.indexOf(supplier, record);
        dependency.consumer = roster.indexOf(consumer, record);
        dependency.weight = record.cell(weights).empty() ? 1 : marks.weight(record.cell(weights), record, weights);
        dependency.probability = shareIn(list, record, probabilities);
        dependency.impact = shareIn(list, record, impacts);
        const bool isTimed = types != noColumn || lags != noColumn;
        rows.emplace_back(dependency, isTimed ? linkIn(list, record, types, lags) : LinkTiming{});
        if (dependency.consumer == dependency.supplier)
            context.warn(record.place(),
                         Text::tr("%1 cannot need itself. The row was left out.").arg(inQuotes(consumer)));
        else if (!pairs.insert(dependency.consumer * limits::activities + dependency.supplier).second)
            context.warn(record.place(), Text::tr("This pair is listed more than once. Its largest weight was kept."));
    }
    if (roster.activities.empty())
        failAt(list.headerPlace(), Text::tr("The list has headings but no rows."));
    Project project = Project::of(std::move(roster.activities), {});
    std::vector<Link> links;
    links.reserve(rows.size());
    for (const auto& [mark, timing] : std::exchange(rows, {}))
        links.emplace_back(linkFor(project, mark)).setTiming(timing);
    setListedLinks(project, std::move(links));
    return project;
}

} // namespace daha
