#include "core/io/recognition/list_extent.h"

#include "core/io/text/dates.h"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace daha {
namespace {

/// Those further right are mostly a chart's.
constexpr int leadingColumns = 24;

/// A record can hold words such as "Start" or "Cost review" too, but a header holds no numbers.
int headerScore(const Row& row)
{
    constexpr int usualHeadings = 3;
    std::set<Heading> kinds;
    const auto cells = row.cells();
    for (const std::string_view cell : std::span(cells).first(std::min(countOf(cells), widestList))) {
        if (typedNumber(cell) && countOf(kinds) > usualHeadings) // the days of a Gantt chart follow
            break;
        if (typedNumber(cell))
            return std::min(countOf(kinds), 1) * (kinds.contains(Heading::Predecessors) ? 4 : 0);
        if (!cell.empty())
            kinds.insert(headingOf(cell));
    }
    kinds.erase(Heading::Unknown);
    if (kinds.erase(Heading::Dependency) > 0)
        kinds.insert(Heading::Predecessors);
    return row.filled() < 2 ? 0 : countOf(kinds) + (kinds.contains(Heading::Predecessors) ? 2 : 0);
}

/// Whether most of its cells are known headings, and none is a number.
bool isPlainlyHeader(const Row& row, int leastKnown)
{
    int known = 0;
    const auto cells = row.cells();
    for (const std::string_view cell : std::span(cells).first(std::min(countOf(cells), widestList))) {
        if (!cell.empty() && cell.front() >= '0' && cell.front() <= '9')
            return false;
        known += cell.empty() || headingOf(cell) == Heading::Unknown ? 0 : 1;
    }
    return known >= leastKnown && 3 * known > row.filled();
}

enum class CellKind : std::uint8_t { Empty, Figure, Words };

/// Dates, amounts and "(3, 4, 6)" are all figures.
CellKind kindOfCell(std::string_view cell)
{
    if (cell.empty())
        return CellKind::Empty;
    const auto digits = std::ranges::count_if(cell, [](char c) { return c >= '0' && c <= '9'; });
    const auto letters = std::ranges::count_if(cell, [](unsigned char c) { return c >= 'A'; });
    return digits > letters ? CellKind::Figure : CellKind::Words;
}

/// What the records so far have in common.
class RecordPattern
{
public:
    explicit RecordPattern(std::span<const Heading> headings)
        : m_headings(headings.first(std::min(countOf(headings), leadingColumns))), m_kinds(m_headings.size()),
          m_letters(m_headings.size())
    {
    }

    void learn(const Row& row)
    {
        constexpr int enoughRecords = 500;
        if (row.filled() < 2 || m_records >= enoughRecords)
            return;
        ++m_records;
        const auto cells = row.cells(countOf(m_headings));
        for (std::size_t column = 0; column < m_headings.size(); ++column) {
            const CellKind kind = kindOfCell(cells[column]);
            ++m_kinds[column][static_cast<std::size_t>(kind)];
            const bool mayBeName = m_headings[column] == Heading::Name || m_headings[column] == Heading::Unknown;
            if (kind == CellKind::Words && mayBeName && m_texts.insert(cells[column]).second)
                m_letters[column] += cells[column].size();
            if (!isLinks(column) && !cells[column].empty())
                m_keys.insert(cells[column]);
        }
    }

    /// It has words where they have names, and mostly what they have in the other columns that they fill.
    [[nodiscard]] bool fits(const Row& row) const
    {
        const auto names = std::ranges::max_element(m_letters);
        const auto cells = row.cells(countOf(m_headings));
        if (m_records == 0 || (*names > 0 && kindOfCell(cells[names - m_letters.begin()]) != CellKind::Words))
            return m_records == 0;
        int usual = 0;
        int alike = 0;
        for (std::size_t column = 0; column < m_headings.size(); ++column) {
            const auto& counts = m_kinds[column];
            if (2 * counts[static_cast<std::size_t>(CellKind::Empty)] >= m_records || isLinks(column))
                continue;
            ++usual;
            const CellKind kind = kindOfCell(cells[column]);
            alike += kind != CellKind::Empty && counts[static_cast<std::size_t>(kind)] > 0 ? 1 : 0;
        }
        // Hand calculations repeat the ids, as does a list that numbers each section afresh.
        const auto ids = std::ranges::find(m_headings, Heading::Id);
        const bool repeatsId = ids != m_headings.end() && m_keys.contains(cells[ids - m_headings.begin()]);
        return repeatsId ? alike == usual : 2 * alike > usual;
    }

    /// Empty if it cites nothing at all.
    [[nodiscard]] std::optional<bool> citesThem(const Row& row) const
    {
        for (std::size_t column = 0; column < m_headings.size(); ++column) {
            const std::string_view cell = isLinks(column) ? row.cell(static_cast<int>(column)) : "";
            if (!cell.empty() && cell != "-")
                return m_keys.contains(cell) || m_keys.contains(trimmed(cell.substr(0, cell.find_first_of(",;"))));
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] bool isLinks(std::size_t column) const
    {
        return m_headings[column] == Heading::Predecessors || m_headings[column] == Heading::Dependency;
    }

    std::span<const Heading> m_headings;
    int m_records = 0;
    std::vector<std::array<int, 3>> m_kinds; ///< By column, how many cells are of each kind.
    std::vector<std::size_t> m_letters;
    std::unordered_set<std::string_view> m_texts;
    std::unordered_set<std::string_view> m_keys;
};

/// Other headings, perhaps after a title. A task can be called "Start" too, but then it cites the list or is like it.
bool startsOtherTable(const Row& header, std::span<const Row> block, const RecordPattern& pattern, int width)
{
    const Row& first = block[block.front().filled() == 1 && block.size() > 1 ? 1 : 0];
    const auto cells = first.cells(width);
    const bool holdsFigures =
        std::ranges::any_of(cells, [](std::string_view cell) { return kindOfCell(cell) == CellKind::Figure; });
    const bool goesOn = pattern.citesThem(first).value_or(holdsFigures);
    return isPlainlyHeader(first, 2) && cells != header.cells(width) && !goesOn;
}

} // namespace

bool isDatedRecord(const Row& row)
{
    constexpr int mostDates = 6;
    int dates = 0;
    bool hasWords = false;
    const auto cells = row.cells();
    for (const std::string_view cell : std::span(cells).first(std::min(countOf(cells), 2 * leadingColumns))) {
        const bool isDate = isTypedDate(cell);
        dates += isDate ? 1 : 0;
        hasWords = hasWords || (!isDate && kindOfCell(cell) == CellKind::Words);
    }
    return hasWords && dates >= 2 && dates <= mostDates;
}

int findHeaderRow(std::span<const Row> rows)
{
    constexpr int surelyKnown = 3;
    const auto early = rows.first(std::min(countOf(rows), mostTitleRows));
    const int fullest = std::ranges::max_element(early, {}, &Row::filled)->filled();
    const auto firstFull = std::ranges::find_if(early, [&](const Row& row) { return 3 * row.filled() > 2 * fullest; });
    const auto known = std::ranges::max_element(early, {}, headerScore);
    auto header = headerScore(*known) >= (known > firstFull ? surelyKnown : 2) ? known : firstFull;

    // Headings that we do not know are the nearest words above the first dates.
    const auto dated =
        headerScore(*known) < surelyKnown
            ? std::ranges::adjacent_find(
                  early, [](const Row& one, const Row& next) { return isDatedRecord(one) && isDatedRecord(next); })
            : early.end();
    for (auto above = dated; dated != early.end() && above != early.begin();) {
        const auto cells = dated->cells();
        const bool headsTheDates =
            std::ranges::all_of(identityOrder(countOf(cells)), [&, &row = *std::prev(above)](int column) {
                return !isTypedDate(cells[column]) || kindOfCell(row.cell(column)) == CellKind::Words;
            });
        if (--above; headsTheDates && !isDatedRecord(*above)) {
            header = above;
            break;
        }
    }

    // A second row of headings puts the first into plain words, or repeats one that is merged down.
    if (const auto next = header + 1;
        next != early.end() && next->filled() >= header->filled() && isPlainlyHeader(*next, 3)) {
        const auto cells = next->cells();
        const auto agreeing = std::ranges::count_if(identityOrder(countOf(cells)), [&](int column) {
            return headingOf(cells[column]) != Heading::Unknown
                   && headingOf(cells[column]) == headingOf(header->cell(column));
        });
        header = agreeing >= 2 ? next : header;
    }
    return static_cast<int>(header - early.begin());
}

int lengthOfList(const Row& header, std::span<const Row> below, std::span<const Heading> headings)
{
    const auto followsGap = [](const Row& one, const Row& next) { return next.number() > one.number() + 1; };
    const bool isSpacedOut = below.size() > 1 && followsGap(header, below[0]) && followsGap(below[0], below[1]);
    if (isSpacedOut || headings.empty() || std::ranges::adjacent_find(below, followsGap) == below.end())
        return countOf(below);
    RecordPattern pattern(headings);
    int length = 0;
    for (auto first = below.begin(); first != below.end();) {
        const auto beforeGap = std::adjacent_find(first, below.end(), followsGap);
        const std::span block(first, beforeGap == below.end() ? beforeGap : beforeGap + 1);
        const std::span withNext(first, std::min<std::size_t>(below.end() - first, 2));
        if (length > 0 && startsOtherTable(header, withNext, pattern, countOf(headings)))
            break;
        first = block.end();
        const auto belongs = [&](const Row& row) {
            return pattern.fits(row) || pattern.citesThem(row).value_or(false);
        };
        const auto full = std::ranges::count_if(block, [](const Row& row) { return row.filled() > 1; });
        if (3 * std::ranges::count_if(block, belongs) <= full && length > 0)
            continue;
        for (const Row& row : block)
            pattern.learn(row);
        length = static_cast<int>(first - below.begin());
    }
    return length;
}

} // namespace daha
