#include "core/io/recognition/column_facts.h"

#include "core/io/text/dates.h"
#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace daha {
namespace {

constexpr int sampledCells = 150;
constexpr std::size_t longestSampled = 400;
constexpr int mostLinkColumns = 100;

bool isNo(std::string_view text)
{
    static const QRegularExpression no("^(n|no|false|0|nein|falsch|non|n[aã]o|нет|否)$");
    return no.match(toQt(folded(text))).hasMatch();
}

/// Whether each dotted number has its parent above it, and first children count from the start.
bool numbersAnOutline(const std::vector<std::string>& values)
{
    static const QRegularExpression shape(R"(^(\w{1,6}\.)*\w{1,6}$)");
    static const QRegularExpression firstChild(R"(\.(0*[01]|10+|a)$)", QRegularExpression::CaseInsensitiveOption);
    std::unordered_set<std::string> seen;
    std::unordered_set<std::string> parents;
    for (const std::string& value : values) {
        const std::string number = plainOutlineNumber(value);
        const std::string parent = parentNumberOf(number);
        if (value.empty())
            continue;
        if (!seen.insert(number).second && !number.ends_with(".1")) // Excel turns 1.10 into 1.1
            return false;
        if (!parent.empty()
            && (!seen.contains(parent) || !shape.match(toQt(number)).hasMatch()
                || (parents.insert(parent).second && !firstChild.match(toQt(number)).hasMatch())))
            return false;
    }
    return !parents.empty();
}

ColumnFacts contentOf(const ListView& list, int column)
{
    constexpr std::ptrdiff_t enoughLetters = 12;
    constexpr std::size_t longestUnit = 16;
    ColumnFacts facts{list.heading(column), folded(list.title(column)), estimatePointOf(list.title(column))};
    std::vector<std::string> values = list.values(column);
    const auto records = static_cast<double>(values.size());
    facts.numbersAnOutline = numbersAnOutline(values);
    facts.countsRows =
        values.size() > 1 && std::ranges::adjacent_find(values, [](const std::string& one, const std::string& next) {
                                 const auto number = parseNumber(one);
                                 return !number || parseNumber(next) != *number + 1;
                             }) == values.end();
    std::erase_if(values, [&](const std::string& value) {
        return value.empty() || (value == "-" && facts.heading != Heading::Name);
    });
    facts.filled = static_cast<double>(values.size()) / records;
    facts.distinct =
        static_cast<double>(std::unordered_set<std::string_view>(values.begin(), values.end()).size()) / records;
    values.resize(std::min(countOf(values), sampledCells));
    for (const std::string& whole : values) {
        const std::string_view value = std::string_view(whole).substr(0, longestSampled);
        const double share = 1.0 / countOf(values);
        const auto number = typedNumber(withoutCurrency(value));
        const bool isDate = !number && isTypedDate(value);
        facts.numbers += number ? share : 0;
        facts.wholeNumbers += number && *number == std::floor(*number) ? share : 0;
        facts.dates += isDate ? share : 0;
        facts.hasNegatives = facts.hasNegatives || (number && *number < 0);
        facts.unitNames += !number && value.size() <= longestUnit && unitNamed(value) ? share : 0;
        facts.withUnits +=
            !number && !isDate && value.find(':') == std::string_view::npos && typedTime(value) ? share : 0;
        facts.linkTypes += !number && value.front() > '9' && parseLink(value) ? share : 0;
        facts.flags += isYes(value) || isNo(value) ? share : 0;
        facts.letters +=
            isDate
                ? 0
                : share * static_cast<double>(std::min(enoughLetters, std::ranges::count_if(value, [](unsigned char c) {
                                                           return c >= 'A';
                                                       })));
    }
    return facts;
}

LinkFit fitOf(const ListView& list, int column, const TaskIndex& index)
{
    constexpr int enoughMisses = 25;
    LinkFit fit;
    std::set<int> cited;
    const auto records = list.records();
    for (int task = 0, seen = 0;
         task < countOf(records) && seen < sampledCells && !(fit.unknown > enoughMisses && fit.resolved == 0); ++task) {
        const std::string_view cell = records[task].cell(column);
        const std::vector<Citation> citations =
            cell.empty() ? std::vector<Citation>() : readCitations(cell.substr(0, longestSampled), index);
        ++(citations.empty() ? fit.blankCells : seen);
        for (const Citation& citation : citations) {
            ++(citation.tasks.empty() ? fit.unknown : fit.resolved);
            if (citation.tasks.empty())
                continue;
            cited.insert(citation.tasks.front());
            fit.backward += citation.tasks.front() < task ? 1 : 0;
            fit.selfCiting += std::ranges::binary_search(citation.tasks, task) ? 1 : 0;
            fit.richCells += citations.size() > 1 || !typedNumber(cell) ? 1 : 0;
        }
    }
    fit.distinct = countOf(cited);
    return fit;
}

/// The columns that links might cite, likeliest first, and last of all the row numbers.
std::vector<int> citableColumns(const std::vector<ColumnFacts>& facts)
{
    constexpr std::size_t mostTried = 8;
    std::vector<int> columns = identityOrder(countOf(facts));
    std::erase_if(columns, [&](int column) {
        const ColumnFacts& own = facts[column];
        const bool isNamed = own.heading == Heading::Id || own.heading == Heading::OutlineNumber
                             || own.heading == Heading::Name || own.heading == Heading::SummaryFlag;
        const double needed = isNamed ? 0.3 : own.numbers > 0.5 ? 0.9 : 0.7;
        return !(isNamed || own.heading == Heading::Unknown) || own.distinct <= needed;
    });
    std::ranges::stable_sort(columns, {}, [&](int column) {
        return facts[column].heading != Heading::Id ? 2 : facts[column].title.starts_with('u') ? 1 : 0;
    });
    columns.resize(std::min(columns.size(), mostTried));
    columns.push_back(noColumn);
    return columns;
}

void fitLinks(const ListView& list, std::vector<ColumnFacts>& facts, const std::vector<int>& citable)
{
    // With an id column at hand, row numbers must do clearly better: a few ids may simply be missing.
    const auto meritOf = [](const LinkFit& fit) { return fit.share() * (fit.cited == noColumn ? 0.7 : 1); };
    for (ColumnFacts& own : facts)
        own.links.cited = citable.front();
    for (const int cited : citable) {
        std::optional<TaskIndex> index;
        for (int column = 0; column < std::min(list.width(), mostLinkColumns); ++column) {
            ColumnFacts& own = facts[column];
            const bool isSomethingElse = own.heading == Heading::Other || own.heading == Heading::Group
                                         || own.dates > 0.5 || own.filled == 0
                                         || (own.filled == 1 && own.distinct == 1
                                             && (own.heading == Heading::Id || own.heading == Heading::Name));
            if (column == cited || isSomethingElse || meritOf(own.links) == 1)
                continue;
            LinkFit fit = fitOf(list, column, index ? *index : index.emplace(citedKeys(list, cited)));
            fit.cited = cited;
            if (meritOf(fit) > meritOf(own.links) || own.links.resolved + own.links.unknown + own.links.blankCells == 0)
                own.links = fit;
        }
    }
}

void findLetteredEstimates(std::vector<ColumnFacts>& facts)
{
    static const QRegularExpression letters(R"(^t?(a|o) t?(m|l|ml) t?(b|p|c)$)");
    for (std::size_t first = 0; first + 2 < facts.size(); ++first) {
        const auto three = std::span(facts).subspan(first, 3);
        if (!letters.match(toQt(joined({three[0].title, three[1].title, three[2].title}, " "))).hasMatch())
            continue;
        for (int point = 0; ColumnFacts & own : three) {
            own.isLetteredEstimate = true;
            own.point = point++;
        }
    }
}

/// Words beyond an empty column from the links or dates are more likely a sketch or a note beside the list.
void findMostWordy(std::vector<ColumnFacts>& facts)
{
    constexpr double worthWhenApart = 0.2;
    const auto anchor = std::ranges::find_if(
        facts, [](const ColumnFacts& own) { return own.heading == Heading::Predecessors || own.startsSpans; });
    const auto isSpacer = [](const ColumnFacts& own) { return own.filled == 0 && own.title.empty(); };
    auto wordiest = facts.end();
    double most = 0;
    for (auto own = facts.begin(); own != facts.end(); ++own) {
        const bool isApart =
            anchor != facts.end() && std::any_of(std::min(own, anchor), std::max(own, anchor), isSpacer);
        const double wordiness = own->letters * own->distinct * (1 - own->withUnits) * (1 - own->links.share())
                                 * (isApart ? worthWhenApart : 1);
        if ((own->heading == Heading::Unknown || own->heading == Heading::Name) && wordiness > most) {
            most = wordiness;
            wordiest = own;
        }
    }
    if (wordiest != facts.end())
        wordiest->isMostWordy = true;
}

void findUnits(std::vector<ColumnFacts>& facts)
{
    constexpr double nearlyAll = 0.95;
    for (std::size_t column = 1; column < facts.size(); ++column) {
        ColumnFacts& numbers = facts[column - 1];
        ColumnFacts& units = facts[column];
        // A lone m or t after a quantity is a metre or a tonne, and D or H after an id a task.
        const bool isOfTime = numbers.heading == Heading::Duration || numbers.heading == Heading::Effort
                              || (numbers.heading == Heading::Unknown && units.letters > 2);
        units.givesUnits = isOfTime && numbers.numbers > nearlyAll && units.unitNames > nearlyAll
                           && units.heading != Heading::Predecessors && units.heading != Heading::Successors;
        numbers.precedesUnits = units.givesUnits;
    }
}

/// Whether some dates of `later` are after those of `earlier`, and next to none before.
bool makeSpans(const ListView& list, int earlier, int later)
{
    constexpr int rowsPerSlip = 10;
    return std::ranges::any_of(std::array{DateOrder::DayFirst, DateOrder::MonthFirst}, [&](DateOrder order) {
        int forward = 0;
        int faults = 0;
        for (const Row& record : list.records().first(std::min(countOf(list.records()), sampledCells))) {
            const auto start = typedDate(record.cell(earlier), order);
            const auto finish = typedDate(record.cell(later), order);
            forward += start && finish > start ? 1 : 0;
            faults += finish && finish < start ? 1 : 0;
        }
        return forward > rowsPerSlip * faults;
    });
}

void findSpans(const ListView& list, std::vector<ColumnFacts>& facts)
{
    constexpr std::size_t mostTried = 8;
    std::vector<int> dated = identityOrder(countOf(facts));
    std::erase_if(dated, [&](int column) { return !facts[column].datesWork(); });
    dated.resize(std::min(dated.size(), mostTried));
    std::optional<std::pair<int, int>> best;
    double mostMerit = 0;
    for (const int earlier : dated) {
        for (const int later : dated) {
            const ColumnFacts& start = facts[earlier];
            const ColumnFacts& finish = facts[later];
            const double merit = (start.heading == Heading::Start ? 2 : 0) + (finish.heading == Heading::Finish ? 2 : 0)
                                 + (later == earlier + 1 ? 0.5 : 0) + std::min(start.filled, finish.filled);
            const bool isHeadedOtherwise = start.heading == Heading::Finish || finish.heading == Heading::Start;
            if (earlier != later && merit > mostMerit && !isHeadedOtherwise && makeSpans(list, earlier, later)) {
                best = {earlier, later};
                mostMerit = merit;
            }
        }
    }
    if (best)
        facts[best->first].startsSpans = facts[best->second].endsSpans = true;
}

} // namespace

bool ColumnFacts::datesWork() const
{
    static const QRegularExpression bookkeeping(R"(creat|updat|modif|resol|logged|\blate)");
    return dates > 0.5 && !toQt(title).contains(bookkeeping);
}

double LinkFit::share() const
{
    return resolved == 0 ? 0 : static_cast<double>(resolved - selfCiting) / (resolved + unknown);
}

bool isYes(std::string_view text)
{
    static const QRegularExpression yes("^(y|yes|true|1|x|ja|wahr|oui|s[ií]|sim|да|是)$");
    return yes.match(toQt(folded(text))).hasMatch();
}

std::string parentNumberOf(std::string_view number)
{
    return std::string(number.substr(0, number.find('.') == std::string_view::npos ? 0 : number.rfind('.')));
}

std::string plainOutlineNumber(std::string_view number)
{
    return number.ends_with('.') || number.ends_with(".0") ? parentNumberOf(number) : std::string(number);
}

std::vector<std::string> citedKeys(const ListView& list, int column)
{
    std::vector<std::string> keys = list.values(column);
    for (std::size_t i = 0; i < keys.size() && column == noColumn; ++i)
        keys[i] = std::to_string(i + 1);
    return keys;
}

std::vector<ColumnFacts> factsOf(const ListView& list, std::optional<int> keyColumn)
{
    std::vector<ColumnFacts> facts;
    facts.reserve(list.width());
    for (int column = 0; column < list.width(); ++column)
        facts.push_back(contentOf(list, column));
    findLetteredEstimates(facts);
    findUnits(facts);
    findSpans(list, facts);
    fitLinks(list, facts, keyColumn ? std::vector{*keyColumn} : citableColumns(facts));

    const auto isHeadedLinks = [](const ColumnFacts& own) {
        return own.heading == Heading::Predecessors || own.heading == Heading::Dependency
               || own.heading == Heading::Successors;
    };
    const bool anyHeaded =
        std::ranges::any_of(facts, [&](const ColumnFacts& own) { return isHeadedLinks(own) && own.links.share() > 0; });
    for (std::size_t column = 0; column < facts.size(); ++column) {
        ColumnFacts& own = facts[column];
        own.followsLinks = column > 0 && own.title.empty()
                           && (facts[column - 1].heading == Heading::Predecessors || facts[column - 1].followsLinks);
        own.hasHeadedRival = anyHeaded && !isHeadedLinks(own) && !own.followsLinks;
    }
    findMostWordy(facts);
    return facts;
}

} // namespace daha
