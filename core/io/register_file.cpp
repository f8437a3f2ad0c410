#include "core/io/register_file.h"

#include "core/io/file_access.h"
#include "core/io/import.h"
#include "core/io/text/qt_text.h"
#include "core/model/mark_edits.h"

#include <algorithm>

namespace daha {
namespace {

constexpr char stampPrefix = 's'; // so that no spreadsheet takes the digits for a number
constexpr std::size_t digestLength = 6;

/// A spreadsheet may trim a cell, and change its line breaks.
std::string asInAnyCell(std::string_view text)
{
    return toQt(trimmed(text)).replace("\r\n", "\n").replace(u'\r', u'\n').toStdString();
}

std::string digestOf(std::string_view text)
{
    return fingerprintOf(asInAnyCell(text)).toStdString().substr(0, digestLength);
}

std::optional<int> columnUnder(const Row& headings, const char* heading)
{
    const std::vector<std::string_view> cells = headings.cells();
    const auto found = std::ranges::find_if(
        cells, [&](std::string_view cell) { return toQt(cell).compare(heading, Qt::CaseInsensitive) == 0; });
    return found == cells.end() ? std::nullopt : std::optional(static_cast<int>(found - cells.begin()));
}

/// People may put a title above the headings.
std::span<const Row> rowsFromHeadings(const Table& table)
{
    constexpr std::size_t mostRowsAbove = 20;
    for (std::size_t place = 0; place < std::min(table.rows.size(), mostRowsAbove); ++place) {
        if (columnUnder(table.rows[place], register_heading::id))
            return std::span(table.rows).subspan(place);
    }
    return {};
}

class RegisterReader
{
public:
    explicit RegisterReader(const Project& project) : m_project(project) {}

    void read(const Table& table, bool namesSheet)
    {
        const std::span<const Row> rows = rowsFromHeadings(table);
        if (rows.empty())
            return;
        const Row& headings = rows.front();
        m_sheet = namesSheet ? table.name : std::string();
        m_id = *columnUnder(headings, register_heading::id);
        m_stamp = columnUnder(headings, register_heading::stamp);
        m_consumer = columnUnder(headings, register_heading::consumer);
        m_supplier = columnUnder(headings, register_heading::supplier);
        m_fields.clear();
        for (const RegisterField field : registerFields) {
            if (const auto column = columnUnder(headings, labelOf(field)))
                m_fields.emplace_back(field, *column);
            else
                note(headings.place(), Text::tr("No column is headed %1, so that stays as it is in the plan.")
                                           .arg(inQuotes(labelOf(field))));
        }
        for (const Row& row : rows.subspan(1))
            readRow(row);
    }

    ReturnedRegister take() { return std::move(m_result); }

private:
    static std::string_view cellOf(const Row& row, std::optional<int> column)
    {
        return column ? row.cell(*column) : std::string_view();
    }

    void note(const std::string& place, const std::string& problem)
    {
        m_result.problems.push_back(m_sheet.empty()
                                        ? Text::tr("%1: %2").arg(place, problem)
                                        : Text::tr("Sheet %1, %2: %3").arg(inQuotes(m_sheet), place, problem));
    }

    /// Ids repeat from plan to plan. One activity may have been renamed since the export, but hardly both.
    [[nodiscard]] bool isOfAnotherPlan(const Row& row, const Dependency& mark) const
    {
        const auto differs = [&](std::optional<int> column, Index activity) {
            const std::string_view name = cellOf(row, column);
            return !name.empty() && asInAnyCell(name) != asInAnyCell(m_project.nameOf(activity));
        };
        return differs(m_consumer, mark.consumer) && differs(m_supplier, mark.supplier);
    }

    void readRow(const Row& row)
    {
        const std::string_view id = row.cell(m_id);
        const std::optional<Dependency> mark = markWithId(m_project, id);
        if (!mark || isOfAnotherPlan(row, *mark)) {
            const std::string names =
                cellOf(row, m_consumer).empty()
                    ? std::string()
                    : Text::tr(" (%1 assumes %2)").arg(cellOf(row, m_consumer), cellOf(row, m_supplier));
            note(row.place(),
                 id.empty()
                     ? Text::tr("This row%1 has no ID, so it was left out.").arg(names)
                     : Text::tr("%1%2 matches nothing in this plan, so it was left out.").arg(inQuotes(id), names));
            return;
        }
        ++m_result.matchedRows;
        for (const auto& [field, column] : m_fields) {
            try {
                readCell(row, column, *mark, field);
            } catch (const Error& error) {
                note(row.place(column), error.what());
            }
        }
    }

    void readCell(const Row& row, int column, const Dependency& mark, RegisterField field)
    {
        Dependency changed = mark;
        setField(m_project, changed, field, asInAnyCell(row.cell(column)));
        RegisterChange change{mark.consumer, mark.supplier, field, textOf(m_project, mark, field),
                              textOf(m_project, changed, field)};
        if (asInAnyCell(change.before) == asInAnyCell(change.after))
            return;
        const std::string_view stamp = cellOf(row, m_stamp);
        const std::size_t from = 1 + digestLength * static_cast<std::size_t>(field);
        const bool isAsExported = stamp.size() > from && stamp.substr(from, digestLength) == digestOf(change.after);
        const bool planSaysNothing = change.before == textOf(m_project, {mark.consumer, mark.supplier}, field);
        change.isStale = isAsExported && !planSaysNothing;

        const auto [earlier, isFirst] = m_places.emplace(std::pair(mark.cell(), field), m_result.changes.size());
        if (isFirst)
            m_result.changes.push_back(std::move(change));
        else if (RegisterChange& first = m_result.changes[earlier->second]; first.isStale)
            first = std::move(change);
        else if (!change.isStale && first.after != change.after)
            throw Error(Text::tr("An earlier row with this ID says %1, so %2 was left out.")
                            .arg(inQuotes(first.after), inQuotes(change.after)));
    }

    const Project& m_project;
    std::string m_sheet;
    int m_id = 0;
    std::optional<int> m_stamp;
    std::optional<int> m_consumer;
    std::optional<int> m_supplier;
    std::vector<std::pair<RegisterField, int>> m_fields;
    std::map<std::pair<std::pair<Index, Index>, RegisterField>, std::size_t> m_places; ///< Among the changes.
    ReturnedRegister m_result;
};

} // namespace

std::string stampOf(const Project& project, const Dependency& mark)
{
    std::string stamp(1, stampPrefix);
    for (const RegisterField field : registerFields)
        stamp += digestOf(textOf(project, mark, field));
    return stamp;
}

bool holdsRegister(const std::vector<Table>& tables)
{
    return std::ranges::any_of(tables, [](const Table& table) { return !rowsFromHeadings(table).empty(); });
}

ReturnedRegister ReturnedRegister::of(const Project& project, const std::vector<Table>& tables)
{
    if (!holdsRegister(tables))
        throw Error(Text::tr("No column is headed %1. Export the register, and have that file filled in.")
                        .arg(inQuotes(register_heading::id)));
    RegisterReader reader(project);
    for (const Table& table : tables)
        reader.read(table, tables.size() > 1);
    return reader.take();
}

ReturnedRegister ReturnedRegister::ofFile(const Project& project, const QString& path, const ReadOptions& options)
{
    ReturnedRegister returned;
    ReadContext context({.encoding = options.encoding});
    checkAt(displayPath(path), [&] { returned = of(project, readTablesOf(path, context)); });
    std::ranges::copy(context.warnings(), std::back_inserter(returned.problems));
    for (std::string& problem : returned.problems)
        problem = Text::tr("%1: %2").arg(displayPath(path), problem);
    return returned;
}

void applyChanges(Project& project, const std::vector<RegisterChange>& changes)
{
    std::map<std::pair<Index, Index>, Dependency> byCell;
    for (const RegisterChange& change : changes) {
        const auto entry = byCell.emplace(std::pair(change.consumer, change.supplier),
                                          *project.matrix().find(change.consumer, change.supplier));
        setField(project, entry.first->second, change.field, change.after);
    }
    std::vector<Dependency> marks;
    marks.reserve(byCell.size());
    for (auto& [cell, mark] : byCell)
        marks.push_back(std::move(mark));
    setMarks(project, std::move(marks));
}

} // namespace daha
