#include "core/io/recognition/link_keys.h"

#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"

#include <algorithm>
#include <set>

namespace daha {
namespace {

constexpr int mostRecordsHeard = 300;

struct KeyScore {
    int links = 0;
    int faults = 0;
};

/// A fault is a link to nothing, to itself or to later work, or one that the other side's column does not repeat.
KeyScore scoreOfKeys(const ListView& list, const ColumnRoles& roles, const std::vector<int>& columns,
                     const LinkKeys& keys, const std::vector<ListedDates>& dates)
{
    const TaskIndex index(keys.keys);
    const int heard = std::min(countOf(list.records()), mostRecordsHeard);
    std::array<std::set<std::pair<int, int>>, 2> bySide;
    KeyScore score;
    for (const int column : columns) {
        const bool citesSuccessors = roles.readings[column].role == ColumnRole::Successors;
        for (int record = 0; record < heard; ++record) {
            for (const Citation& citation : readCitations(list.records()[record].cell(column), index)) {
                ++score.links;
                const int other = citation.tasks.empty() ? record : citation.tasks.front();
                const auto [first, second] = citesSuccessors ? std::pair(record, other) : std::pair(other, record);
                const bool runsBack =
                    citation.link == LinkTiming{} && dates[second].start && dates[second].start < dates[first].start;
                score.faults += other == record || runsBack ? 1 : 0;
                if (other != record && other < heard)
                    bySide[citesSuccessors ? 1 : 0].emplace(first, second);
            }
        }
    }
    std::vector<std::pair<int, int>> oneSided;
    if (!bySide[0].empty() && !bySide[1].empty())
        std::ranges::set_symmetric_difference(bySide[0], bySide[1], std::back_inserter(oneSided));
    score.faults += countOf(oneSided);
    return score;
}

/// Where rows were filtered out of a list with both columns, each linked row is still cited once or more. So the
/// numbers that are cited, in order, are those rows' own.
std::vector<std::string> numbersBeforeFiltering(const ListView& list, const std::vector<int>& columns)
{
    static const QRegularExpression cited(R"((?:^|[,;])\s*(\d{1,7}))");
    std::set<int> numbers;
    std::vector<int> linked;
    for (int record = 0; record < countOf(list.records()); ++record) {
        for (const int column : columns) {
            for (const auto& match : cited.globalMatch(toQt(list.records()[record].cell(column)))) {
                numbers.insert(match.captured(1).toInt());
                if (linked.empty() || linked.back() != record)
                    linked.push_back(record);
            }
        }
    }
    std::vector<std::string> keys(list.records().size());
    if (numbers.size() == linked.size()) {
        for (auto record = linked.begin(); const int number : numbers)
            keys[*record++] = std::to_string(number);
    }
    return keys;
}

LinkKeys rowNumbersOf(const ListView& list)
{
    return {citedKeys(list, noColumn), Text::tr("Predecessors were read as row numbers, with the first task as 1."),
            true};
}

std::vector<LinkKeys> rivalKeys(const ListView& list, const ColumnRoles& roles, const std::vector<int>& columns)
{
    LinkKeys sheetRows{{}, Text::tr("Predecessors were read as the sheet's own row numbers."), true};
    LinkKeys bareIds{{}, Text::tr("Predecessors were read as ids without their prefix.")};
    for (const Row& record : list.records()) {
        sheetRows.keys.push_back(std::to_string(record.number()));
        const std::string_view id = record.cell(roles[ColumnRole::Id]);
        bareIds.keys.emplace_back(id.substr(id.find_last_not_of("0123456789") + 1));
    }
    std::vector<LinkKeys> rivals{{citedKeys(list, roles[ColumnRole::Id])}, bareIds, rowNumbersOf(list), sheetRows};
    if (roles[ColumnRole::Id] == noColumn)
        rivals.erase(rivals.begin(), rivals.begin() + 2);
    if (roles[ColumnRole::Predecessors] != noColumn && roles[ColumnRole::Successors] != noColumn)
        rivals.push_back({numbersBeforeFiltering(list, columns),
                          Text::tr("Rows are missing from the list, so its row numbers were worked out from the "
                                   "predecessors and successors together."),
                          true});
    return rivals;
}

} // namespace

bool datesRefuteLinks(const ListView& list, const ColumnRoles& roles, int column, const std::vector<ListedDates>& dates)
{
    const LinkFit& fit = roles.facts[column].links;
    if (fit.richCells > 0) // nothing but links is written so
        return false;
    const TaskIndex index(citedKeys(list, fit.cited));
    int dated = 0;
    int broken = 0;
    for (int record = 0; record < std::min(countOf(list.records()), mostRecordsHeard); ++record) {
        const auto cited = index.find(list.records()[record].cell(column));
        if (cited.empty() || !dates[record].start || !dates[cited.front()].finish)
            continue;
        ++dated;
        broken += dates[record].start < dates[cited.front()].finish ? 1 : 0;
    }
    return 5 * broken > dated;
}

LinkKeys bestLinkKeys(const ListView& list, const ColumnRoles& roles, const std::vector<int>& columns,
                      const std::vector<ListedDates>& dates)
{
    const int cited = roles.facts[columns.front()].links.cited;
    LinkKeys best = cited == noColumn ? rowNumbersOf(list) : LinkKeys{citedKeys(list, cited)};
    KeyScore bestScore = scoreOfKeys(list, roles, columns, best, dates);
    if (bestScore.faults == 0 || (cited != noColumn && roles.readings[cited].isChosen))
        return best;
    for (LinkKeys& rival : rivalKeys(list, roles, columns)) {
        // A real list has a few faults, and its loops run back in time, so a rival must leave next to none.
        constexpr int linksPerFault = 10;
        const KeyScore score = scoreOfKeys(list, roles, columns, rival, dates);
        const bool isClearlyBetter = 2 * score.faults < bestScore.faults && linksPerFault * score.faults <= score.links
                                     && 4 * bestScore.faults > bestScore.links;
        if (isClearlyBetter) {
            best = std::move(rival);
            bestScore = score;
        }
    }
    return best;
}

} // namespace daha
