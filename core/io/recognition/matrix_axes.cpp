#include "core/io/recognition/matrix_axes.h"

#include "core/io/recognition/headings.h"
#include "core/io/recognition/marks.h"
#include "core/model/limits.h"

#include <algorithm>
#include <deque>
#include <set>

namespace daha {
namespace {

using Labels = std::vector<std::string_view>;
constexpr Index unmatched = -1;

int filledIn(const Row& row, Range columns)
{
    const Labels cells = row.cells(columns.last + 1);
    return columns.size()
           - static_cast<int>(std::ranges::count(std::span(cells).subspan(columns.first, columns.size()), ""));
}

void refuseRagged(const Table& table, const Row& row, int endColumn)
{
    if (table.separator != 0 && row.width() < endColumn)
        failAt(row.place(),
               Text::plural("This row has %n cells, but the matrix needs %1. The file is ragged or cut off.",
                            "This row has %n cell, but the matrix needs %1. The file is ragged or cut off.",
                            row.width())
                   .arg(endColumn));
}

/// For each column, the row with its label: repeats pair up in turn, and exact spellings before looser ones.
std::vector<Index> matchLabels(const Labels& rowLabels, const Labels& columnLabels)
{
    std::vector<Index> rowOf(columnLabels.size(), unmatched);

    const bool sameSpellings =
        std::multiset(rowLabels.begin(), rowLabels.end()) == std::multiset(columnLabels.begin(), columnLabels.end());
    const auto keyOf = [&](std::string_view label) { return sameSpellings ? std::string(label) : labelKey(label); };
    std::map<std::string, std::deque<Index>> waiting;
    for (Index row = 0; row < countOf(rowLabels); ++row)
        waiting[keyOf(rowLabels[row])].push_back(row);
    for (std::size_t column = 0; column < columnLabels.size(); ++column) {
        if (auto& rows = waiting[keyOf(columnLabels[column])]; !rows.empty()) {
            rowOf[column] = rows.front();
            rows.pop_front();
        }
    }
    return rowOf;
}

[[noreturn]] void explainShape(const Table& table, const MatrixFrame& frame, const MatrixAxes& axes,
                               const Labels& rowLabels, const Labels& columnLabels)
{
    const std::string shape = Text::tr("The matrix is not square: it has %1 and %2.")
                                  .arg(Text::plural("%n rows", "%n row", axes.rows.size()),
                                       Text::plural("%n columns", "%n column", frame.columns.size()));
    if (!frame.headerRow || !frame.keyColumn)
        failAt(table.rows[frame.firstRow].place(), shape);
    const std::vector<Index> rowOf = matchLabels(rowLabels, columnLabels);
    if (columnLabels.size() > rowLabels.size()) {
        const auto column =
            static_cast<int>(std::ranges::find(rowOf.rbegin(), rowOf.rend(), unmatched).base() - rowOf.begin()) - 1;
        failAt(table.rows[*frame.headerRow].place(frame.columns.first + column),
               Text::tr("%1 The row for %2 is missing.").arg(shape, inQuotes(columnLabels[column])));
    }
    const std::set<Index> matched(rowOf.begin(), rowOf.end());
    Index row = countOf(rowLabels) - 1;
    while (matched.contains(row))
        --row;
    failAt(axes.rows[row]->place(), Text::tr("%1 The column for %2 is missing.").arg(shape, inQuotes(rowLabels[row])));
}

[[noreturn]] void refuseNotSquare(const Table& table, const MatrixFrame& frame, const MatrixAxes& axes,
                                  const Labels& rowLabels, const Labels& columnLabels)
{
    try {
        explainShape(table, frame, axes, rowLabels, columnLabels);
    } catch (const Error& error) {
        throw NotSquare(error.what());
    }
}

/// The rows that stand for activities: not second headers, second lines of values, section titles, totals or notes.
std::vector<const Row*> activityRows(const Table& table, const MatrixFrame& frame, const Labels& columnLabels,
                                     ReadContext& context)
{
    std::set<std::string> known;
    for (const std::string_view label : columnLabels)
        known.insert(labelKey(label));
    const int keyColumn = frame.keyColumn.value_or(noColumn);
    const std::span<const Row> rest = std::span(table.rows).subspan(frame.firstRow);
    const auto isLabelled = [&](const Row& row) { return !frame.keyColumn || !row.cell(keyColumn).empty(); };
    auto surplus = std::ranges::count_if(rest, isLabelled) - frame.columns.size();

    std::vector<const Row*> rows;
    bool ended = false;
    for (const Row& row : rest) {
        const bool full = countOf(rows) == frame.columns.size();
        ended = ended
                || (full && frame.headerRow && row.number() > rows.back()->number() + 1
                    && !known.contains(labelKey(row.cell(keyColumn))));
        if (ended) {
            context.warn(row.place(), Text::tr("This row lies below the matrix and was left out."));
            continue;
        }
        if (isLabelled(row) && (surplus <= 0 || !frame.keyColumn || known.contains(labelKey(row.cell(keyColumn))))) {
            rows.push_back(&row);
            continue;
        }
        const int marks = filledIn(row, frame.columns);
        const bool secondHeader = rows.empty() && frame.headerRow && marks == frame.columns.size() && marks > 2;
        if (!isLabelled(row) && marks > 0 && !secondHeader)
            context.warn(row.place(), Text::tr("This line of values has no label and was left out."));
        else if (!isLabelled(row) || secondHeader || marks == 0 || headingOf(row.cell(keyColumn)) == Heading::Total)
            context.warn(row.place(), Text::tr("This row is not an activity of the matrix and was left out."));
        else
            rows.push_back(&row);
        if (isLabelled(row) && (rows.empty() || rows.back() != &row))
            --surplus;
    }
    return rows;
}

void checkRightOfMatrix(const Table& table, const MatrixFrame& frame, const MatrixAxes& axes, ReadContext& context)
{
    const int end = frame.columns.last + 1;
    const Labels header = frame.headerRow ? table.rows[*frame.headerRow].cells(table.width()) : Labels(table.width());
    std::set<int> reported;
    for (const Row* row : axes.rows) {
        if (!row)
            continue;
        refuseRagged(table, *row, end);
        const Labels cells = row->width() > end ? row->cells() : Labels();
        for (int column = end; column < countOf(cells); ++column) {
            if (cells[column].empty() || !reported.insert(column).second)
                continue;
            const bool ragged =
                table.separator != 0 && frame.headerRow && column >= table.rows[*frame.headerRow].width();
            if (header[column].empty() && (ragged || (column == end && looksLikeMark(cells[column]))))
                failAt(row->place(column), Text::tr("%1 lies beyond the last column of the matrix. The file is ragged, "
                                                    "or a column label is missing.")
                                               .arg(inQuotes(cells[column])));
            context.warn(row->place(column), Text::tr("This column lies beside the matrix and was left out."));
        }
    }
}

std::vector<Index> columnsToRows(const Labels& rowLabels, const Labels& columnLabels, const std::string& place,
                                 ReadContext& context)
{
    std::vector<Index> rowOf = matchLabels(rowLabels, columnLabels);
    const auto strangers = std::ranges::count(rowOf, unmatched);
    if (strangers == 0)
        return rowOf;
    Order byPosition = identityOrder(countOf(rowOf));
    const bool counted =
        std::ranges::equal(columnLabels, byPosition, {}, labelKey, [](int i) { return std::to_string(i + 1); });
    if (counted)
        return byPosition;

    // Position would misread columns that are plainly in another order, so a lone misspelling takes the row left over.
    const auto stranger = std::ranges::find(rowOf, unmatched);
    const std::string label = inQuotes(columnLabels[stranger - rowOf.begin()]);
    if (strangers == 1) {
        const std::set<Index> matched(rowOf.begin(), rowOf.end());
        *stranger = *std::ranges::find_if(byPosition, [&](Index row) { return !matched.contains(row); });
        context.warn(place,
                     Text::tr("The column %1 was taken to be the row %2.").arg(label, inQuotes(rowLabels[*stranger])));
        return rowOf;
    }
    for (Index column = 0; column < countOf(rowOf); ++column) {
        if (rowOf[column] != unmatched && rowOf[column] != column
            && labelKey(rowLabels[column]) != labelKey(columnLabels[column]) && !typedNumber(columnLabels[column]))
            failAt(place, Text::tr("The columns are in another order than the rows, and no row is labelled %1. Spell "
                                   "the labels alike on both axes.")
                              .arg(label));
    }
    context.warn(
        place,
        Text::tr("Column labels such as %1 differ from the row labels, so columns were matched to rows by position.")
            .arg(label));
    return byPosition;
}

using RowsByNumber = std::map<int, const Row*>;

RowsByNumber filledRows(const Table& table, const MatrixFrame& frame)
{
    RowsByNumber rows;
    for (const Row& row : std::span(table.rows).subspan(frame.firstRow))
        rows[row.number()] = &row;
    return rows;
}

/// Without row labels, a row of nothing but separators is an activity that needs nothing.
RowsByNumber withBlankRows(const Table& table, const MatrixFrame& frame)
{
    RowsByNumber rows = filledRows(table, frame);
    for (const int number : table.blankRows) {
        if (frame.firstRow == 0 || number > table.rows[frame.firstRow - 1].number())
            rows.emplace(number, nullptr);
    }
    return rows;
}

std::vector<const Row*> inOrder(const RowsByNumber& byNumber)
{
    std::vector<const Row*> rows(byNumber.size());
    std::ranges::transform(byNumber, rows.begin(), &RowsByNumber::value_type::second);
    return rows;
}

/// With no labels to go by, a text file's own rows and separators give the size. A sheet has only its filled cells.
MatrixAxes unlabelledAxes(const Table& table, const MatrixFrame& frame, ReadContext& context)
{
    const std::span<const Row> filled = std::span(table.rows).subspan(frame.firstRow);
    RowsByNumber byNumber = filledRows(table, frame);
    Range columns = frame.columns;
    if (table.separator == 0) {
        const bool square = filled.back().number() - filled.front().number() + 1 == columns.size();
        const bool fromCorner = !square && frame.firstRow == 0 && (columns.first == 0 || filled.front().number() == 1);
        if (fromCorner)
            columns = {0, std::max(columns.last, filled.back().number() - 1)};
        limits::checkActivities(std::max(columns.size(), filled.back().number() - filled.front().number()));
        for (int number = fromCorner ? 1 : filled.front().number();
             number <= (fromCorner ? columns.size() : filled.back().number()); ++number)
            byNumber.emplace(number, nullptr);
    } else if (countOf(filled) != columns.size()
               || countOf(filled) + countOf(table.blankRows) == filled.front().width()) {
        byNumber = withBlankRows(table, frame);
        const int width = filled.front().width();
        columns = {0, width == countOf(byNumber) + 1 && columns.last < width - 1 ? width - 2
                                                                                 : width - 1}; // a trailing separator
        while (countOf(byNumber) > columns.size() && !byNumber.rbegin()->second && byNumber.begin()->second)
            byNumber.erase(byNumber.rbegin()->first);
    }

    MatrixAxes axes{inOrder(byNumber), columns.first, identityOrder(countOf(byNumber))};
    for (const Row& row : filled)
        refuseRagged(table, row, std::max(columns.last, frame.columns.last) + 1);
    if (countOf(axes.rows) != columns.size())
        refuseNotSquare(table, {std::nullopt, std::nullopt, frame.firstRow, columns}, axes, {}, {});
    context.warn(filled.front().place(),
                 Text::tr("The matrix has no labels, so its activities are numbered and this row is data."));
    return axes;
}

} // namespace

MatrixAxes matchAxes(const Table& table, const MatrixFrame& frame, ReadContext& context)
{
    limits::checkActivities(frame.columns.size());
    if (!frame.headerRow && !frame.keyColumn)
        return unlabelledAxes(table, frame, context);

    const Labels columnLabels = labelsOver(table, frame);
    MatrixAxes axes{activityRows(table, frame, columnLabels, context), frame.columns.first,
                    identityOrder(frame.columns.size())};
    Labels rowLabels;
    for (const Row* row : axes.rows)
        rowLabels.push_back(row->cell(frame.keyColumn.value_or(noColumn)));
    if (!frame.keyColumn && countOf(axes.rows) < frame.columns.size())
        axes.rows = inOrder(withBlankRows(table, frame));
    if (countOf(axes.rows) != frame.columns.size())
        refuseNotSquare(table, frame, axes, rowLabels, columnLabels);
    checkRightOfMatrix(table, frame, axes, context);
    if (frame.headerRow && frame.keyColumn)
        axes.activityOfColumn = columnsToRows(rowLabels, columnLabels, table.rows[*frame.headerRow].place(), context);
    return axes;
}

} // namespace daha
