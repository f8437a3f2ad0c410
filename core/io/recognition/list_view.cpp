#include "core/io/recognition/list_view.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int mostColumns = 500;

/// A record can hold words such as "Start" or "Cost review" too, but a header holds no numbers.
int headerScore(const Row& row)
{
    std::set<Heading> kinds;
    const auto cells = row.cells();
    for (const std::string_view cell : std::span(cells).first(std::min(countOf(cells), mostColumns))) {
        if (typedNumber(cell))
            return std::min(countOf(kinds), 1) * (kinds.contains(Heading::Predecessors) ? 4 : 0);
        if (!cell.empty())
            kinds.insert(headingOf(cell));
    }
    kinds.erase(Heading::Unknown);
    return row.filled() < 2 ? 0 : countOf(kinds) + (kinds.contains(Heading::Predecessors) ? 2 : 0);
}

} // namespace

ListView::ListView(const Table& table)
    : m_table(&table), m_headings(std::min(table.width(), mostColumns), Heading::Unknown)
{
    const auto early = std::span(table.rows).first(std::min(countOf(table.rows), mostTitleRows));
    if (early.empty())
        return;
    const int fullest = std::ranges::max_element(early, {}, &Row::filled)->filled();
    const auto firstFull = std::ranges::find_if(early, [&](const Row& row) { return 3 * row.filled() > 2 * fullest; });
    const auto known = std::ranges::max_element(early, {}, headerScore);
    const auto header = headerScore(*known) >= (known > firstFull ? 3 : 2) ? known : firstFull;
    m_header = &*header;
    m_firstRecord = static_cast<int>(header - early.begin()) + 1;
    for (int column = 0; column < width(); ++column)
        m_headings[column] = headingOf(title(column));
}

ListView ListView::withoutHeader() const
{
    ListView list = *this;
    list.m_firstRecord -= m_header ? 1 : 0;
    list.m_header = nullptr;
    std::ranges::fill(list.m_headings, Heading::Unknown);
    return list;
}

std::string ListView::headerPlace() const
{
    return (m_header ? *m_header : records().front()).place();
}

int ListView::find(Heading heading) const
{
    const auto found = std::ranges::find(m_headings, heading);
    return found == m_headings.end() ? noColumn : static_cast<int>(found - m_headings.begin());
}

std::vector<std::string> ListView::values(int column) const
{
    std::vector<std::string> all;
    for (const Row& record : records())
        all.emplace_back(record.cell(column));
    return all;
}

bool ListView::isEmpty(int column) const
{
    return std::ranges::all_of(records(), [&](const Row& record) { return record.cell(column).empty(); });
}

int ListView::chosen(ListColumn role, int found, const ReadContext& context) const
{
    const auto choice = context.options().columns.find(role);
    return choice != context.options().columns.end() && choice->second < width() ? choice->second : found;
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
            titles.push_back(title(column).empty() ? columnLetters(column) : inQuotes(title(column)));
    }
    if (!titles.empty())
        context.warn(headerPlace(), Text::tr("Columns left out: %1.").arg(joined(titles, ", ")));
}

} // namespace daha
