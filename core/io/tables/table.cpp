#include "core/io/tables/table.h"

#include "core/io/file_limits.h"
#include "core/model/limits.h"
#include "core/model/text.h"

#include <algorithm>

namespace daha {

void Row::set(int column, std::string_view text)
{
    if (column < m_width)
        return;
    // This runs for each of a matrix's millions of cells, where pushing single characters beats appending.
    for (int gaps = column - std::max(m_width - 1, 0); gaps > 0; --gaps)
        m_packed.push_back('\0');
    m_width = column + 1;
    for (const char character : text)
        m_packed.push_back(character == '\0' ? ' ' : character);
    if (std::ssize(m_packed) > limits::fileBytes) // a workbook can repeat one long text at almost no cost
        limits::checkBytes(std::ssize(m_packed));
    m_filled += trimmed(text).empty() ? 0 : 1;
}

Row Row::renumbered(int number) const
{
    Row copy = *this;
    copy.m_number = number;
    return copy;
}

bool Row::isText(int column) const
{
    return std::ranges::binary_search(m_textColumns, column);
}

Row Row::withCell(int column, std::string_view text) const
{
    Row copy = *this;
    copy.m_packed.clear();
    copy.m_width = copy.m_filled = 0;
    std::vector<std::string_view> all = split(m_packed, '\0');
    all.resize(std::max(m_width, column + 1));
    all[column] = text;
    for (const std::string_view each : all)
        copy.set(copy.m_width, each);
    return copy;
}

std::string_view Row::untrimmed(int column) const
{
    if (column < 0 || column >= m_width)
        return {};
    std::string_view rest = m_packed;
    for (; column > 0; --column)
        rest.remove_prefix(rest.find('\0') + 1);
    return rest.substr(0, rest.find('\0'));
}

std::string_view Row::cell(int column) const
{
    return trimmed(untrimmed(column));
}

std::vector<std::string_view> Row::cells(int least) const
{
    std::vector<std::string_view> all = split(m_packed, '\0');
    for (std::string_view& text : all) {
        if (!text.empty())
            text = trimmed(text);
    }
    all.resize(std::max(m_width, least));
    return all;
}

std::string Row::place() const
{
    return Text::tr("Row %1").arg(m_number);
}

std::string Row::place(int column) const
{
    return Text::tr("Row %1, column %2 (cell %3%1)").arg(m_number, column + 1, columnLetters(column));
}

void Table::add(Row row)
{
    limits::checkRecords(std::ssize(rows) + std::ssize(blankRows));
    limits::checkBytes(m_bytes += static_cast<std::int64_t>(row.bytes()));
    if (!row.isBlank())
        rows.push_back(std::move(row));
    else if (separator != 0 && row.width() > 1)
        blankRows.push_back(row.number());
}

Table Table::withMergesFilled() const
{
    Table filled = *this;
    std::int64_t work = 0;
    for (const auto& [column, firstRow, lastRow] : merges) {
        const auto top = std::ranges::lower_bound(rows, firstRow, {}, &Row::number);
        if (top == rows.end() || top->number() != firstRow || top->cell(column).empty())
            continue;
        for (auto row = filled.rows.begin() + (top - rows.begin()) + 1;
             row != filled.rows.end() && row->number() <= lastRow; ++row) {
            *row = row->withCell(column, top->untrimmed(column));
            limits::checkBytes(work += static_cast<std::int64_t>(row->bytes()));
        }
    }
    return filled;
}

int Table::width() const
{
    return rows.empty() ? 0 : std::ranges::max_element(rows, {}, &Row::width)->width();
}

std::string columnLetters(int column)
{
    std::string letters;
    for (; column >= 0; column = column / 26 - 1)
        letters.insert(letters.begin(), static_cast<char>('A' + column % 26));
    return letters;
}

} // namespace daha
