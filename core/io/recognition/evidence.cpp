#include "core/io/recognition/evidence.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

using enum ColumnRole;
using Facts = ColumnFacts;

constexpr double enoughPoints = 5;
constexpr double closeCall = 0.5; ///< A rival within this many points is about as likely.

constexpr double few = 0.3;
constexpr double half = 0.5;
constexpr double most = 0.7;
constexpr double nearlyAll = 0.95;
constexpr double shortCode = 2.5; ///< Letters.

bool citesTasks(const Facts& f)
{
    return f.links.share() >= (f.heading == Heading::Predecessors || f.heading == Heading::Dependency ? few : most);
}

/// Durations and levels are small whole numbers too, but they point anywhere, or keep citing the same few rows.
bool citesLikePredecessors(const Facts& f)
{
    return f.links.backward > most * f.links.resolved && f.links.distinct > 1
           && 2 * f.links.distinct > f.links.resolved;
}

bool namesTasks(const Facts& f)
{
    return f.heading == Heading::Name || (f.heading == Heading::SummaryFlag && f.flags < half);
}

/// One piece of evidence for or against a role.
struct Clue {
    ColumnRole role;
    double points;
    const char* reason;
    bool (*holds)(const Facts&);
};

constexpr std::array clues{
    Clue{Predecessors, 6, Text::noop("its heading names predecessors"),
         [](const Facts& f) { return f.heading == Heading::Predecessors; }},
    Clue{Predecessors, 4, Text::noop("its heading speaks of dependencies"),
         [](const Facts& f) { return f.heading == Heading::Dependency; }},
    Clue{Predecessors, 3, Text::noop("its entries are other tasks"), [](const Facts& f) { return citesTasks(f); }},
    Clue{Predecessors, 1, Text::noop("some tasks have none"),
         [](const Facts& f) { return f.filled < 1 || f.links.blankCells > 0; }},
    Clue{Predecessors, 1.5, Text::noop("it lists several tasks, or types of link"),
         [](const Facts& f) { return f.links.richCells > 0; }},
    Clue{Predecessors, 1.5, Text::noop("it mostly cites earlier rows"),
         [](const Facts& f) {
             return f.heading == Heading::Unknown && f.links.richCells == 0 && citesLikePredecessors(f);
         }},
    Clue{Predecessors, 4, Text::noop("it goes on from the column before"),
         [](const Facts& f) { return f.followsLinks && citesTasks(f); }},
    Clue{Predecessors, -3, Text::noop("every task has one small number, like a rating"),
         [](const Facts& f) { return f.links.blankCells == 0 && f.wholeNumbers > nearlyAll && f.filled == 1; }},
    Clue{Predecessors, -3, Text::noop("tasks would need themselves"),
         [](const Facts& f) { return f.links.selfCiting > 0 && f.links.richCells == 0 && f.links.blankCells == 0; }},
    Clue{Predecessors, -9, Text::noop("it only counts the rows"),
         [](const Facts& f) { return f.heading == Heading::Unknown && f.countsRows && f.links.cited == noColumn; }},
    Clue{Predecessors, -3, Text::noop("another column is headed as links"),
         [](const Facts& f) { return f.hasHeadedRival; }},
    Clue{Predecessors, -9, Text::noop("its heading names successors"),
         [](const Facts& f) { return f.heading == Heading::Successors; }},
    Clue{Successors, 6, Text::noop("its heading names successors"),
         [](const Facts& f) { return f.heading == Heading::Successors; }},
    Clue{Id, 6, Text::noop("its heading names an id"),
         [](const Facts& f) { return f.heading == Heading::Id && f.distinct > few; }},
    Clue{Id, 0.7, Text::noop("no value repeats"),
         [](const Facts& f) { return f.heading == Heading::Id && f.distinct == f.filled; }},
    Clue{Name, 5, Text::noop("its heading names a task"),
         [](const Facts& f) { return f.heading == Heading::Name && f.filled > 0; }},
    Clue{Name, 5, Text::noop("it is headed Summary, and holds titles"),
         [](const Facts& f) { return f.heading == Heading::SummaryFlag && f.flags < half && f.filled > 0; }},
    Clue{Name, 5, Text::noop("it holds the most words"),
         [](const Facts& f) { return f.isMostWordy && f.heading == Heading::Unknown; }},
    Clue{Name, 2, Text::noop("its heading is a usual one for names"),
         [](const Facts& f) { return namesTasks(f) && !f.title.starts_with("descr"); }},
    Clue{Name, 3, Text::noop("it holds words, not codes"),
         [](const Facts& f) { return namesTasks(f) && f.letters > shortCode; }},
    Clue{Name, 0.7, Text::noop("its values seldom repeat"),
         [](const Facts& f) { return namesTasks(f) && f.distinct > most; }},
    Clue{Name, -3, Text::noop("most rows leave it empty or alike"), [](const Facts& f) { return f.distinct < few; }},
    Clue{Duration, 7, Text::noop("its heading names a duration"),
         [](const Facts& f) { return (f.heading == Heading::Duration || f.isLetteredEstimate) && f.point == 1; }},
    Clue{BestDuration, 7, Text::noop("its heading names a best case"),
         [](const Facts& f) { return (f.heading == Heading::Duration || f.isLetteredEstimate) && f.point == 0; }},
    Clue{WorstDuration, 7, Text::noop("its heading names a worst case"),
         [](const Facts& f) { return (f.heading == Heading::Duration || f.isLetteredEstimate) && f.point == 2; }},
    Clue{Duration, 2, Text::noop("it is the likely case, or plainly the duration"),
         [](const Facts& f) {
             return f.heading == Heading::Duration
                    && (f.title.starts_with("dur") || f.title.find("likely") != std::string::npos);
         }},
    Clue{Duration, 5.5, Text::noop("its values have units of time"),
         [](const Facts& f) { return f.heading == Heading::Unknown && f.withUnits > nearlyAll; }},
    Clue{Duration, 5, Text::noop("its heading names work or an estimate"),
         [](const Facts& f) { return f.heading == Heading::Effort && f.numbers + f.withUnits > half; }},
    Clue{Duration, 5.5, Text::noop("the next column gives its units of time"),
         [](const Facts& f) { return f.heading == Heading::Unknown && f.precedesUnits; }},
    Clue{DurationUnit, 8, Text::noop("it holds only units of time, next to numbers"),
         [](const Facts& f) { return f.givesUnits; }},
    Clue{Duration, -9, Text::noop("it holds numbers below 0"),
         [](const Facts& f) { return f.hasNegatives && !f.title.starts_with("dur"); }},
    Clue{Duration, -1.5, Text::noop("it is empty"), [](const Facts& f) { return f.filled == 0; }},
    Clue{Duration, -9, Text::noop("it holds words"),
         [](const Facts& f) {
             return f.letters > shortCode && f.withUnits == 0 && f.numbers == 0 && f.distinct > most
                    && !f.title.starts_with("dur");
         }},
    Clue{Cost, 7, Text::noop("its heading names a cost"),
         [](const Facts& f) { return f.heading == Heading::Cost && f.point == 1; }},
    Clue{BestCost, 7, Text::noop("its heading names a cost"),
         [](const Facts& f) { return f.heading == Heading::Cost && f.point == 0; }},
    Clue{WorstCost, 7, Text::noop("its heading names a cost"),
         [](const Facts& f) { return f.heading == Heading::Cost && f.point == 2; }},
    Clue{Cost, 2, Text::noop("it is the total"),
         [](const Facts& f) { return f.title.starts_with("total") && f.heading == Heading::Cost; }},
    Clue{Start, 6, Text::noop("it is headed as a start, and holds dates"),
         [](const Facts& f) { return (f.heading == Heading::Start || f.heading == Heading::From) && f.dates > half; }},
    Clue{Finish, 6, Text::noop("it is headed as a finish, and holds dates"),
         [](const Facts& f) { return (f.heading == Heading::Finish || f.heading == Heading::To) && f.dates > half; }},
    Clue{Start, 5, Text::noop("its dates are never after those of another column"),
         [](const Facts& f) { return f.startsSpans; }},
    Clue{Finish, 5, Text::noop("its dates are never before those of another column"),
         [](const Facts& f) { return f.endsSpans; }},
    Clue{LinkType, 6, Text::noop("it is headed as a type, and holds FS, SS, FF or SF"),
         [](const Facts& f) { return f.heading == Heading::LinkType && f.linkTypes > half; }},
    Clue{LinkType, 5, Text::noop("it holds only FS, SS, FF or SF"),
         [](const Facts& f) {
             return f.heading == Heading::Unknown && f.linkTypes > nearlyAll && f.distinct < f.filled
                    && f.links.resolved == 0;
         }},
    Clue{Lag, 6, Text::noop("its heading names a lag"), [](const Facts& f) { return f.heading == Heading::Lag; }},
    Clue{OutlineLevel, 6, Text::noop("it is headed as a level, and holds whole numbers"),
         [](const Facts& f) { return f.heading == Heading::OutlineLevel && f.wholeNumbers * f.filled > half; }},
    Clue{OutlineNumber, 6, Text::noop("its heading names an outline number"),
         [](const Facts& f) { return f.heading == Heading::OutlineNumber; }},
    Clue{OutlineNumber, 5.5, Text::noop("it counts 1, 1.1, 1.2 like an outline"),
         [](const Facts& f) { return f.heading == Heading::Unknown && f.numbersAnOutline && f.filled > nearlyAll; }},
    Clue{SummaryFlag, 6, Text::noop("it says yes or no under a heading for summaries"),
         [](const Facts& f) { return f.heading == Heading::SummaryFlag && (f.flags >= half || f.filled == 0); }},
    Clue{OutlinePath, 6, Text::noop("its heading names the outline's path"),
         [](const Facts& f) { return f.heading == Heading::OutlinePath; }},
    Clue{SourceId, 6, Text::noop("its heading names the original id"),
         [](const Facts& f) { return f.heading == Heading::SourceId; }},
    Clue{Resources, 6, Text::noop("its heading names resources"),
         [](const Facts& f) { return f.heading == Heading::Resources && f.numbers < half; }},
    Clue{Group, 6, Text::noop("its heading names a group"), [](const Facts& f) { return f.heading == Heading::Group; }},
    Clue{Learning, 6, Text::noop("its heading names a learning factor"),
         [](const Facts& f) { return f.heading == Heading::Learning; }},
    Clue{Notes, 5, Text::noop("its heading names notes"), [](const Facts& f) { return f.heading == Heading::Notes; }},
};

struct Claim {
    int column = noColumn;
    ColumnRole role = Unused;
    double points = 0;
    std::vector<std::string> reasons{};
};

/// Those with enough points, the strongest first.
std::vector<Claim> claimsOf(const std::vector<Facts>& facts)
{
    std::vector<Claim> claims;
    for (int column = 0; column < countOf(facts); ++column) {
        std::map<ColumnRole, Claim> byRole;
        for (const Clue& clue : clues) {
            if (!clue.holds(facts[column]))
                continue;
            Claim& claim = byRole.try_emplace(clue.role, Claim{column, clue.role}).first->second;
            claim.points += clue.points;
            if (clue.points > 0)
                claim.reasons.push_back(Text::tr(clue.reason));
        }
        for (auto& [role, claim] : byRole) {
            if (claim.points >= enoughPoints)
                claims.push_back(std::move(claim));
        }
    }
    std::ranges::stable_sort(claims, std::greater(), &Claim::points);
    return claims;
}

/// The column that the links cite is the id, whatever its heading, unless it is the name.
void followCitations(ColumnRoles& roles, const std::map<int, ColumnRole>& chosen)
{
    const std::vector<int> links = roles.linkColumns();
    const int cited =
        links.empty()
            ? noColumn
            : roles.facts[std::ranges::max(links, {}, [&](int column) { return roles.facts[column].links.resolved; })]
                  .links.cited;
    if (cited == noColumn || chosen.contains(cited) || chosen.contains(roles[Id])
        || (roles.readings[cited].role != Unused && roles.readings[cited].role != OutlineNumber))
        return;
    if (roles[Id] != noColumn)
        roles.readings[roles[Id]] = {};
    roles.readings[cited] = {Id, Text::tr("the links cite it")};
}

/// With no links and one column of dates, those dates are all that places the tasks.
void takeLoneDates(ColumnRoles& roles)
{
    if (!roles.linkColumns().empty() || roles[Start] != noColumn || roles[Finish] != noColumn)
        return;
    std::vector<int> dated = roles.all(Unused);
    std::erase_if(dated, [&](int column) {
        return roles.readings[column].isChosen || !roles.facts[column].datesWork() || roles.facts[column].filled < half;
    });
    if (dated.size() == 1)
        roles.readings[dated.front()] = {Start, Text::tr("it is the only column of dates")};
}

/// Without dates nothing can bear it out, so the user is asked.
void takeLoneNumbers(ColumnRoles& roles, const ListView& list)
{
    const bool hasTimes = std::ranges::any_of(std::array{Duration, BestDuration, WorstDuration, Start, Finish},
                                              [&](ColumnRole role) { return roles[role] != noColumn; });
    std::vector<int> numbered = roles.all(Unused);
    std::erase_if(numbered, [&](int column) {
        const Facts& f = roles.facts[column];
        return roles.readings[column].isChosen || f.heading != Heading::Unknown || f.numbers < nearlyAll
               || f.filled < most || f.hasNegatives || f.countsRows || f.numbersAnOutline;
    });
    if (hasTimes || numbered.size() != 1 || roles.linkColumns().empty())
        return;
    roles.readings[numbered.front()] = {Duration, Text::tr("it is the only column of other numbers")};
    roles.questions.push_back(
        Text::tr("Does %1 hold the durations in days? It was read so, as the only column of other numbers (--column).")
            .arg(list.nameOf(numbered.front())));
}

} // namespace

int ColumnRoles::operator[](ColumnRole role) const
{
    const auto found = std::ranges::find(readings, role, &ColumnReading::role);
    return found == readings.end() ? noColumn : static_cast<int>(found - readings.begin());
}

std::vector<int> ColumnRoles::all(ColumnRole role) const
{
    std::vector<int> columns = identityOrder(countOf(readings));
    std::erase_if(columns, [&](int column) { return readings[column].role != role; });
    return columns;
}

std::vector<int> ColumnRoles::linkColumns() const
{
    std::vector<int> columns = all(Predecessors);
    std::ranges::copy(all(Successors), std::back_inserter(columns));
    return columns;
}

std::set<int> ColumnRoles::used() const
{
    std::set<int> columns;
    for (int column = 0; column < countOf(readings); ++column) {
        if (readings[column].role != Unused)
            columns.insert(column);
    }
    return columns;
}

ColumnRoles judgeColumns(const ListView& list, const ReadOptions& options)
{
    const std::map<int, ColumnRole> chosen = list.chosenRoles(options);
    ColumnRoles roles(list.width());
    for (const auto& [column, role] : chosen)
        roles.readings[column] = {role, Text::tr("you chose it"), true};
    const ColumnRoles given = roles;
    roles.facts =
        factsOf(list, roles[ColumnRole::Id] == noColumn ? std::nullopt : std::optional(roles[ColumnRole::Id]));

    std::map<ColumnRole, Claim> winners;
    for (const Claim& claim : claimsOf(roles.facts)) {
        const bool isTaken = chosen.contains(claim.column) || roles.readings[claim.column].role != Unused;
        const bool isOverruled =
            given[claim.role] != noColumn && (!options.namedRoles.empty() || !mayRepeat(claim.role));
        if (isTaken || isOverruled)
            continue;
        const auto [winner, isFirst] = winners.try_emplace(claim.role, claim);
        // Of two unheaded columns that cite tasks, one is more likely a parent or a note than more links.
        const bool isOneOfSeveral =
            mayRepeat(claim.role)
            && (roles.facts[claim.column].heading != Heading::Unknown || roles.facts[claim.column].followsLinks);
        const bool matters =
            claim.role == Name || claim.role == Duration || claim.role == Cost || claim.role == Predecessors;
        if (isFirst || isOneOfSeveral)
            roles.readings[claim.column] = {claim.role, joined(claim.reasons, "; ")};
        else if (matters && winner->second.points - claim.points <= closeCall && roles.facts[claim.column].filled > 0)
            roles.questions.push_back(
                Text::tr("Which column holds the %1? %2 was taken, but %3 is about as likely (--column).")
                    .arg(roleNames()[static_cast<std::size_t>(claim.role)].name, list.nameOf(winner->second.column),
                         list.nameOf(claim.column)));
    }
    followCitations(roles, chosen);
    takeLoneDates(roles);
    takeLoneNumbers(roles, list);
    return roles;
}

} // namespace daha
