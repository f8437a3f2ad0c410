#include "core/io/recognition/edge_list.h"

#include "core/io/recognition/marks.h"
#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <unordered_set>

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

Link linkOf(const ListView& list, const Row& record, int typeColumn, int lagColumn)
{
    Link link = parseLink(record.cell(typeColumn)).value_or(Link{});
    if (const std::string_view lag = record.cell(lagColumn); !lag.empty()) {
        const auto days = typedDuration(lag, daysPerUnitOf(list.title(lagColumn)));
        if (!days || !(std::abs(*days) <= limits::largestNumber))
            failAt(record.place(lagColumn), Text::tr("The lag %1 is not a duration.").arg(inQuotes(lag)));
        link.lag = *days;
    }
    return link;
}

} // namespace

std::optional<ListColumns> findEdgeColumns(const ListView& list, bool insist, const ReadContext& context)
{
    int from = list.find(Heading::From);
    int to = list.find(Heading::To);
    const int predecessors = list.find(Heading::Predecessors);
    const int task = std::max(list.find(Heading::Name), list.find(Heading::Id));
    if (predecessors != noColumn
        && (from == noColumn || to == noColumn || task != noColumn)) { // "From" and "To" may be dates
        from = predecessors;
        to = list.find(Heading::Name) == noColumn ? list.find(Heading::Successors) : noColumn;
        if (task != noColumn && (insist || repeatsTasks(list, task, predecessors)))
            to = task;
        else if (task != noColumn)
            to = noColumn;
    }
    if ((from == noColumn || to == noColumn) && insist) {
        from = 0;
        to = 1;
    }
    if (from == noColumn || to == noColumn)
        return std::nullopt;
    return ListColumns{{ListColumn::Predecessors, list.chosen(ListColumn::Predecessors, from, context)},
                       {ListColumn::Name, list.chosen(ListColumn::Name, to, context)}};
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

Project readEdgeList(const ListView& list, const ListColumns& columns, ReadContext& context)
{
    const int from = columns.at(ListColumn::Predecessors);
    const int to = columns.at(ListColumn::Name);
    const int weights = list.find(Heading::Weight);
    const int lags = list.find(Heading::Lag);
    const int probabilities = list.find(Heading::Probability);
    const int impacts = list.find(Heading::Impact);
    int types = list.find(Heading::LinkType);
    if (types != noColumn && !std::ranges::all_of(list.values(types), [](const std::string& type) {
            return type.empty() || parseLink(type);
        }))
        types = noColumn;
    list.warnOfUnused({from, to, weights, lags, types, probabilities, impacts}, context);

    Roster roster(context);
    MarkReader marks(list.table(), {weights, weights}, context);
    std::vector<Dependency> dependencies;
    std::unordered_set<int> pairs;
    for (const Row& record : list.records()) {
        context.advance(ReadContext::Pass::Interpret, dependencies.size(), list.records().size());
        list.refuseOverlong(record);
        const std::string_view supplier = record.cell(from) == "-" ? "" : record.cell(from);
        const std::string_view consumer = record.cell(to);
        if (supplier.empty() || consumer.empty()) {
            const std::string_view only = supplier.empty() ? consumer : supplier;
            if (!only.empty())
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
        if (types != noColumn || lags != noColumn)
            dependency.links = {linkOf(list, record, types, lags)};
        if (dependency.consumer == dependency.supplier)
            context.warn(record.place(),
                         Text::tr("%1 cannot need itself. The row was left out.").arg(inQuotes(consumer)));
        else if (!pairs.insert(dependency.consumer * limits::activities + dependency.supplier).second)
            context.warn(record.place(), Text::tr("This pair is listed more than once. Its largest weight was kept."));
        dependencies.push_back(std::move(dependency));
    }
    if (roster.activities.empty())
        failAt(list.headerPlace(), Text::tr("The list has headings but no rows."));
    return Project::of(std::move(roster.activities), std::move(dependencies));
}

} // namespace daha
