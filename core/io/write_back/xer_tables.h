#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <string>
#include <vector>

namespace daha {

/// A table of an XER that keeps its text to the byte, but for the values and rows that are changed.
class XerTable
{
public:
    /// The values of a row, with its "%R" first, and the end of its line and any lines that continue it.
    struct Row {
        std::vector<std::string> values;
        std::string end;
    };

    /// Empty if the table has no such field, or the row no value.
    [[nodiscard]] const std::string& valueOf(const Row& row, std::string_view field) const;
    /// Does nothing if the table has no such field.
    void set(Row& row, std::string_view field, const std::string& value) const;
    /// Adds the field, empty in every row, if the table lacks it.
    void needField(const std::string& field);
    Row& add(const std::vector<std::pair<std::string_view, std::string>>& values);
    /// A whole number above any that the field holds.
    [[nodiscard]] std::int64_t unusedKey(std::string_view field) const;

    std::string name;
    std::string head; ///< Its lines up to the first row.
    std::vector<std::string> fields;
    std::string lineEnd;
    std::deque<Row> rows;
};

class XerTables
{
public:
    explicit XerTables(std::string_view text);

    [[nodiscard]] std::string text() const;
    /// Null if there is none. It stays valid when others are added.
    [[nodiscard]] XerTable* find(std::string_view name);
    /// The table, which is added with those fields, before the first of `later`, if the file lacks it.
    XerTable& need(const std::string& name, const std::string& fields, std::initializer_list<std::string_view> later);
    void removeRowsIf(const std::function<bool(const XerTable&, const XerTable::Row&)>& goes);

private:
    std::string m_lineEnd;
    std::list<XerTable> m_tables; ///< The first stands for the header, and the last for the closing mark.
};

} // namespace daha
