#include "core/io/recognition/list_view.h"

#include "core/io/text/qt_text.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int widestList = 500;

/// A record can hold words such as "Start" or "Cost review" too, but a header holds no numbers.
int headerScore(const Row& row)
{
    std::set<Heading> kinds;
    const auto cells = row.cells();
    for (const std::string_view cell : std::span(cells).first(std::min(countOf(cells), widestList))) {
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

} // namespace

ListView::ListView(const Table& table, const ReadOptions& options)
    : m_filled(table.merges.empty() ? nullptr : std::make_shared<const Table>(table.withMergesFilled())),
      m_table(m_filled ? m_filled.get() : &table), m_records{0, countOf(table.rows) - 1},
      m_headings(std::min(table.width(), widestList), Heading::Unknown)
{
    const std::vector<Row>& rows = m_table->rows;
    const auto rowsUpTo = [&](int number) {
        return static_cast<int>(std::ranges::upper_bound(rows, number, {}, &Row::number) - rows.begin());
    };
    if (options.headingRow) {
        m_records.first = rowsUpTo(*options.headingRow);
        m_header = m_records.first > 0 ? &rows[m_records.first - 1] : nullptr;
    } else if (!rows.empty()) {
        findHeader();
    }
    for (int column = 0; column < width(); ++column)
        m_headings[column] = headingOf(title(column));
    if (options.lastRow)
        m_records.last = std::max(rowsUpTo(*options.lastRow), m_records.first) - 1;
    else
        findEnd();
}

void ListView::findHeader()
{
    const auto early = std::span(m_table->rows).first(std::min(countOf(m_table->rows), mostTitleRows));
    const int fullest = std::ranges::max_element(early, {}, &Row::filled)->filled();
    const auto firstFull = std::ranges::find_if(early, [&](const Row& row) { return 3 * row.filled() > 2 * fullest; });
    const auto known = std::ranges::max_element(early, {}, headerScore);
    auto header = headerScore(*known) >= (known > firstFull ? 3 : 2) ? known : firstFull;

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
    m_header = &*header;
    m_records.first = static_cast<int>(header - early.begin()) + 1;
}

/// Another table starts with other headings, after a gap and perhaps a title.
void ListView::findEnd()
{
    const std::vector<Row>& rows = m_table->rows;
    const auto followsGap = [&](int row) { return rows[row].number() > rows[row - 1].number() + 1; };
    const bool isSpacedOut =
        m_records.size() > 1 && m_records.first > 0 && followsGap(m_records.first) && followsGap(m_records.first + 1);
    for (int row = m_records.first + 1; row <= m_records.last && m_header && !isSpacedOut; ++row) {
        if (!followsGap(row))
            continue;
        const Row& next = rows[rows[row].filled() == 1 && row < m_records.last ? row + 1 : row];
        if (isPlainlyHeader(next, 2) && next.cells(width()) != m_header->cells(width())
            && (headingOf(next.cell(find(Heading::Id))) != Heading::Unknown || find(Heading::Id) == noColumn
                || next.cell(find(Heading::Id)).empty())) {
            m_records.last = row - 1;
            m_endsEarly = true;
        }
    }
}

ListView ListView::withoutHeader() const
{
    ListView list = *this;
    list.m_records.first -= m_header ? 1 : 0;
    list.m_header = nullptr;
    std::ranges::fill(list.m_headings, Heading::Unknown);
    return list;
}

std::string ListView::headerPlace() const
{
    return m_header ? m_header->place() : records().empty() ? "" : records().front().place();
}

int ListView::find(Heading heading) const
{
    const auto found = std::ranges::find(m_headings, heading);
    return found == m_headings.end() ? noColumn : static_cast<int>(found - m_headings.begin());
}

std::vector<std::string> ListView::values(int column) const
{
    std::vector<std::string> all;
    all.reserve(records().size());
    for (const Row& record : records())
        all.emplace_back(record.cell(column));
    return all;
}

bool ListView::isEmpty(int column) const
{
    return std::ranges::all_of(records(), [&](const Row& record) { return record.cell(column).empty(); });
}

std::string ListView::nameOf(int column) const
{
    return title(column).empty() ? columnLetters(column) : inQuotes(title(column));
}

std::map<int, ColumnRole> ListView::chosenRoles(const ReadOptions& options) const
{
    std::map<int, ColumnRole> roles(options.roles.begin(), options.roles.lower_bound(width()));
    for (const auto& [role, name] : options.namedRoles) {
        std::vector<int> columns = identityOrder(width());
        std::erase_if(columns, [&, wanted = folded(name)](int column) { return folded(title(column)) != wanted; });
        std::vector<std::string> known;
        for (int column = 0; column < width(); ++column) {
            known.push_back(nameOf(column));
            if (columns.empty() && columnLetters(column) == name)
                columns.push_back(column);
        }
        if (columns.empty())
            failAt(headerPlace(),
                   Text::tr("No column is headed %1. The columns are: %2.").arg(inQuotes(name), joined(known, ", ")));
        for (const int column : std::span(columns).first(mayRepeat(role) ? columns.size() : 1))
            roles[column] = role;
    }
    return roles;
}

void ListView::refuseOverlong(const Row& record) const
{
    for (int column = m_header && m_table->separator != 0 ? m_header->width() : record.width(); column < record.width();
         ++column) {
        if (!record.cell(column).empty())
            failAt(record.place(column), Text::tr("This row has more cells than the header. Put quotation marks round "
                                                  "any cell that holds the separator."));
    }
}

void ListView::warnOfUnused(const std::set<int>& used, ReadContext& context) const
{
    std::vector<std::string> titles;
    for (int column = 0; column < width(); ++column) {
        if (!used.contains(column) && !isEmpty(column))
            titles.push_back(nameOf(column));
    }
    if (!titles.empty())
        context.warn(headerPlace(), Text::tr("Columns left out: %1.").arg(joined(titles, ", ")));
    if (const auto hidden = std::ranges::find_if(records(), &Row::hidden); hidden != records().end())
        context.warn(hidden->place(),
                     Text::tr("This row is hidden in the workbook, but was read. Hidden rows in all: %1.")
                         .arg(std::ranges::count_if(records(), &Row::hidden)));
    if (m_endsEarly)
        context.warn(m_table->rows[m_records.last + 1].place(),
                     Text::tr("Another table starts here, and was left out."));
}

} // namespace daha
