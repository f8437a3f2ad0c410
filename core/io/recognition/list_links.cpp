#include "core/io/recognition/list_links.h"

#include "core/io/recognition/edge_list.h"
#include "core/io/recognition/link_keys.h"
#include "core/io/text/predecessors.h"
#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

class ListLinkReader
{
public:
    ListLinkReader(const ListView& list, ColumnRoles& roles, const std::vector<int>& taskOf, ReadContext& context)
        : m_list(list), m_roles(roles), m_taskOf(taskOf), m_context(context)
    {
    }

    std::vector<ListedLink> read(const std::vector<ListedDates>& datesByTask, const LinkSheet* sheet)
    {
        const std::vector<ListedDates> dates = byRecord(datesByTask);
        dropRefutedLinks(dates);
        warnOfGuesses(sheet != nullptr);
        readLinks(dates);
        if (sheet)
            readLinkSheet(*sheet);
        return std::move(m_links);
    }

private:
    void warnOfGuesses(bool hasLinkSheet)
    {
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
        }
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
            ++m_unknownLinks;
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

    [[nodiscard]] std::vector<ListedDates> byRecord(const std::vector<ListedDates>& byTask) const
    {
        std::vector<ListedDates> dates(m_taskOf.size());
        std::ranges::transform(m_taskOf, dates.begin(),
                               [&](int task) { return task == noTask ? ListedDates{} : byTask[task]; });
        return dates;
    }

    /// Small numbers under an unknown heading look like links, whatever they count.
    void dropRefutedLinks(const std::vector<ListedDates>& dates)
    {
        for (const int column : m_roles.all(ColumnRole::Predecessors)) {
            const bool isGuessed =
                m_roles.facts[column].heading == Heading::Unknown && !m_roles.readings[column].isChosen;
            if (isGuessed && m_roles[ColumnRole::Finish] != noColumn
                && datesRefuteLinks(m_list, m_roles, column, dates))
                m_roles.readings[column] = {ColumnRole::Unused, Text::tr("as links, it does not fit the dates")};
        }
    }

    void readLinks(const std::vector<ListedDates>& dates)
    {
        std::vector<int> filled = m_roles.linkColumns();
        std::erase_if(filled, [&](int column) { return m_roles.facts[column].filled == 0; });
        std::ranges::stable_sort(filled, {}, [&](int column) { return m_roles.facts[column].links.resolved == 0; });
        std::map<int, std::vector<int>> byCited;
        for (const int column : filled) { // one that cites nothing known goes with the first
            const bool citesNothing = m_roles.facts[column].links.resolved == 0;
            byCited[m_roles.facts[citesNothing ? filled.front() : column].links.cited].push_back(column);
        }
        bool areRowNumbers = false;
        for (const auto& [cited, columns] : byCited) {
            const LinkKeys keys = bestLinkKeys(m_list, m_roles, columns, dates);
            if (!keys.conclusion.empty())
                m_context.warn(m_list.headerPlace(), keys.conclusion);
            areRowNumbers = areRowNumbers || keys.areRowNumbers;
            const TaskIndex index(keys.keys);
            for (const int column : columns)
                readLinks(column, index);
        }
        const int oneSided = joinBothSides();
        if (m_unknownLinks > countOf(m_links))
            m_context.ask(
                {}, Text::plural(
                        "What do the predecessors cite? Of %n links, %1 match no id, name or row number (--column).",
                        "What do the predecessors cite? Of %n link, %1 match no id, name or row number (--column).",
                        m_unknownLinks + countOf(m_links))
                        .arg(m_unknownLinks));
        else if (areRowNumbers && 2 * oneSided > countOf(m_links))
            m_context.ask({}, Text::tr("Are rows missing from the list? Read as row numbers, most predecessors and "
                                       "successors disagree. Export it with its ids."));
    }

    /// A link that is given as a predecessor and as a successor is one link, of whichever type is spelt out. Returns
    /// how many are given on one side only, if both sides are used.
    int joinBothSides()
    {
        if (std::ranges::all_of(m_links, &ListedLink::isFromSuccessors)
            || std::ranges::none_of(m_links, &ListedLink::isFromSuccessors))
            return 0;
        std::map<std::pair<int, int>, ListedLink*> asPredecessors;
        for (ListedLink& link : m_links) {
            if (!link.isFromSuccessors)
                asPredecessors.try_emplace({link.consumer, link.supplier}, &link);
        }
        int twice = 0;
        for (ListedLink& link : m_links) {
            const auto other =
                link.isFromSuccessors ? asPredecessors.find({link.consumer, link.supplier}) : asPredecessors.end();
            if (other == asPredecessors.end())
                continue;
            twice += 2;
            if (other->second->link == LinkTiming{})
                other->second->link = link.link;
            else if (link.link == LinkTiming{})
                link.link = other->second->link;
        }
        return countOf(m_links) - twice;
    }

    void readLinks(int column, const TaskIndex& index)
    {
        const std::size_t before = m_links.size();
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
        for (ListedLink& link : std::span(m_links).subspan(before))
            link.isFromSuccessors = citesSuccessors;
    }

    void readLinkSheet(const LinkSheet& sheet)
    {
        const TaskIndex index(
            citedKeys(m_list, keyColumnFor(sheet.list, sheet.roles, m_list).value_or(m_roles[ColumnRole::Id])));
        for (const Row& record : sheet.list.records()) {
            const auto taskIn = [&](ColumnRole role) {
                const std::string_view key = record.cell(sheet.roles[role]);
                return resolve({std::string(key), index.find(key), {}}, index, 0, record);
            };
            link(taskIn(ColumnRole::Name), taskIn(ColumnRole::Predecessors),
                 linkIn(sheet.list, record, sheet.roles[ColumnRole::LinkType], sheet.roles[ColumnRole::Lag]), record);
        }
    }

    const ListView& m_list;
    ColumnRoles& m_roles;
    const std::vector<int>& m_taskOf;
    ReadContext& m_context;
    std::vector<ListedLink> m_links;
    int m_unknownLinks = 0;
};

} // namespace

std::vector<ListedLink> readListLinks(const ListView& list, ColumnRoles& roles, const std::vector<int>& taskOf,
                                      const std::vector<ListedDates>& dates, const LinkSheet* sheet,
                                      ReadContext& context)
{
    return ListLinkReader(list, roles, taskOf, context).read(dates, sheet);
}

} // namespace daha
