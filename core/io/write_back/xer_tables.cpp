#include "core/io/write_back/xer_tables.h"

#include "core/model/text.h"

#include <algorithm>

namespace daha {
namespace {

std::vector<std::string> valuesIn(std::string_view line)
{
    const std::vector<std::string_view> parts = split(line, '\t');
    return {parts.begin(), parts.end()};
}

} // namespace

const std::string& XerTable::valueOf(const Row& row, std::string_view field) const
{
    static const std::string none;
    const auto place = static_cast<std::size_t>(std::ranges::find(fields, field) - fields.begin());
    return place < std::min(fields.size(), row.values.size()) ? row.values[place] : none;
}

void XerTable::set(Row& row, std::string_view field, const std::string& value) const
{
    const auto place = static_cast<std::size_t>(std::ranges::find(fields, field) - fields.begin());
    if (place == fields.size())
        return;
    row.values.resize(std::max(row.values.size(), place + 1));
    row.values[place] = value;
}

void XerTable::needField(const std::string& field)
{
    if (std::ranges::count(fields, field) > 0)
        return;
    fields.push_back(field);
    head.insert(std::min(head.find_first_of("\r\n", head.find("%F\t")), head.size()), "\t" + field);
    for (Row& row : rows)
        set(row, field, {});
}

XerTable::Row& XerTable::add(const std::vector<std::pair<std::string_view, std::string>>& values)
{
    Row& row = rows.emplace_back(Row{{"%R"}, lineEnd});
    row.values.resize(std::max<std::size_t>(1, fields.size()));
    for (const auto& [field, value] : values)
        set(row, field, value);
    return row;
}

std::int64_t XerTable::unusedKey(std::string_view field) const
{
    constexpr double largestKey = 1e15;
    double highest = 0;
    for (const Row& row : rows)
        highest = std::max(highest, std::min(largestKey, parseNumber(trimmed(valueOf(row, field))).value_or(0)));
    return static_cast<std::int64_t>(highest) + 1;
}

XerTables::XerTables(std::string_view text)
    : m_lineEnd(text.find("\r\n") != std::string_view::npos ? "\r\n"
                : text.find('\n') != std::string_view::npos ? "\n"
                                                            : "\r"),
      m_tables(1)
{
    while (!text.empty()) {
        const std::size_t length =
            text.starts_with("%E") ? text.size() : std::min(text.find(m_lineEnd.back()), text.size() - 1) + 1;
        const std::string_view line = text.substr(0, length);
        const std::string_view content = line.substr(0, line.find_last_not_of("\r\n") + 1);
        text.remove_prefix(length);
        if (line.starts_with("%T\t") || line.starts_with("%E"))
            m_tables.push_back({std::string(trimmed(content.substr(2))), {}, {}, m_lineEnd, {}});
        XerTable& table = m_tables.back();
        if (line.starts_with("%F\t"))
            table.fields = valuesIn(content);
        if (line.starts_with("%R\t"))
            table.rows.push_back({valuesIn(content), std::string(line.substr(content.size()))});
        else
            (table.rows.empty() ? table.head : table.rows.back().end) += line;
    }
}

std::string XerTables::text() const
{
    std::string text;
    for (const XerTable& table : m_tables) {
        text += table.head;
        for (const XerTable::Row& row : table.rows)
            text.append(joined(row.values, "\t")).append(row.end);
    }
    return text;
}

XerTable* XerTables::find(std::string_view name)
{
    const auto found = std::ranges::find(m_tables, name, &XerTable::name);
    return found == m_tables.end() ? nullptr : &*found;
}

XerTable& XerTables::need(const std::string& name, const std::string& fields,
                          std::initializer_list<std::string_view> later)
{
    if (XerTable* table = find(name))
        return *table;
    std::string line = "%F " + fields;
    std::ranges::replace(line, ' ', '\t');
    const auto place = std::find_if(m_tables.begin(), std::prev(m_tables.end()),
                                    [&](const XerTable& table) { return std::ranges::count(later, table.name) > 0; });
    return *m_tables.insert(place, {name, "%T\t" + name + m_lineEnd + line + m_lineEnd, valuesIn(line), m_lineEnd, {}});
}

void XerTables::removeRowsIf(const std::function<bool(const XerTable&, const XerTable::Row&)>& goes)
{
    for (XerTable& table : m_tables)
        std::erase_if(table.rows, [&](const XerTable::Row& row) { return goes(table, row); });
}

} // namespace daha
