#pragma once

#include "core/io/recognition/headings.h"

#include <memory>
#include <set>

namespace daha {

/// A table seen as a list: a row of headings, if there is one, and a record in each row below it, up to where
/// another table starts. A merged cell speaks for all its rows.
class ListView
{
public:
    /// The options may say where its header and its end are.
    explicit ListView(const Table& table, const ReadOptions& options = {});

    /// The same table with its header taken as the first record.
    [[nodiscard]] ListView withoutHeader() const;

    [[nodiscard]] const Table& table() const { return *m_table; }
    [[nodiscard]] std::span<const Row> records() const
    {
        return std::span(m_table->rows).subspan(m_records.first, m_records.size());
    }
    /// How many rows below the records were judged not to belong to them.
    [[nodiscard]] int rowsLeftBelow() const { return m_endsEarly ? countOf(m_table->rows) - 1 - m_records.last : 0; }
    [[nodiscard]] int width() const { return countOf(m_headings); }
    [[nodiscard]] Heading heading(int column) const { return m_headings[column]; }
    [[nodiscard]] std::string_view title(int column) const { return m_header ? m_header->cell(column) : ""; }
    /// Its title in quotation marks, or else its letter.
    [[nodiscard]] std::string nameOf(int column) const;
    [[nodiscard]] std::string headerPlace() const;
    /// As the sheet numbers it; 0 if there is none.
    [[nodiscard]] int headerNumber() const { return m_header ? m_header->number() : 0; }

    /// The first column with that heading, or noColumn.
    [[nodiscard]] int find(Heading heading) const;
    [[nodiscard]] std::vector<std::string> values(int column) const;
    [[nodiscard]] bool isEmpty(int column) const;

    /// The roles that the user has given to columns. Throws an Error for a heading that the list lacks.
    [[nodiscard]] std::map<int, ColumnRole> chosenRoles(const ReadOptions& options) const;

    /// Refuses a record with more cells than the header, whose later cells would land in the wrong columns.
    void refuseOverlong(const Row& record) const;

    /// Names the filled columns outside `used`, the hidden rows that are read, and any table below that is not.
    void warnOfUnused(const std::set<int>& used, ReadContext& context) const;

private:
    std::shared_ptr<const Table> m_filled;
    const Table* m_table;
    const Row* m_header = nullptr;
    Range m_records;
    bool m_endsEarly = false;
    std::vector<Heading> m_headings;
};

} // namespace daha
