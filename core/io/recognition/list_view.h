#pragma once

#include "core/io/recognition/headings.h"
#include "core/io/text/numbers.h"

#include <set>

namespace daha {

/// A table seen as a list: a row of headings, if there is one, and a record in each row below it.
class ListView
{
public:
    /// The header is the early row with the most known headings, or else the first full one.
    explicit ListView(const Table& table);

    /// The same table with its header taken as the first record.
    [[nodiscard]] ListView withoutHeader() const;

    [[nodiscard]] const Table& table() const { return *m_table; }
    [[nodiscard]] std::span<const Row> records() const { return std::span(m_table->rows).subspan(m_firstRecord); }
    [[nodiscard]] int width() const { return countOf(m_headings); }
    [[nodiscard]] Heading heading(int column) const { return m_headings[column]; }
    [[nodiscard]] std::string_view title(int column) const { return m_header ? m_header->cell(column) : ""; }
    [[nodiscard]] std::string headerPlace() const;

    /// The first column with that heading, or noColumn.
    [[nodiscard]] int find(Heading heading) const;
    [[nodiscard]] std::vector<std::string> values(int column) const;
    [[nodiscard]] bool isEmpty(int column) const;

    /// The user's choice for the role if they made one, and otherwise `found`.
    [[nodiscard]] int chosen(ListColumn role, int found, const ReadContext& context) const;

    /// Refuses a record with more cells than the header, whose later cells would land in the wrong columns.
    void refuseOverlong(const Row& record) const;

    /// One warning that names the filled columns outside `used`.
    void warnOfUnused(const std::set<int>& used, ReadContext& context) const;

private:
    const Table* m_table;
    const Row* m_header = nullptr;
    int m_firstRecord = 0;
    std::vector<Heading> m_headings;
};

} // namespace daha
