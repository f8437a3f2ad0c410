#include "core/io/recognition/list_view.h"

#include "core/io/recognition/list_extent.h"
#include "core/io/text/qt_text.h"

#include <algorithm>

namespace daha {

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
        m_records.first = findHeaderRow(rows) + 1;
        m_header = &rows[m_records.first - 1];
    }
    for (int column = 0; column < width(); ++column)
        m_headings[column] = headingOf(title(column));
    if (options.lastRow) {
        m_records.last = std::max(rowsUpTo(*options.lastRow), m_records.first) - 1;
    } else if (m_header) {
        m_records.last = m_records.first + lengthOfList(*m_header, records(), m_headings) - 1;
        m_endsEarly = m_records.last + 1 < countOf(rows);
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
        context.warn(
            m_table->rows[m_records.last + 1].place(),
            Text::tr("Another table starts here, or other matter that is not like the rows above. It was left out."));
}

} // namespace daha
