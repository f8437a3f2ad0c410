#include "core/io/recognition/matrix_frame.h"

#include "core/io/recognition/headings.h"
#include "core/io/recognition/marks.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace daha {
namespace {

constexpr int mostLabelColumns = 8;
constexpr int sampledRows = 30;

using Cells = std::vector<std::string_view>;

Range filledSpan(const Cells& cells)
{
    Range span{0, countOf(cells) - 1};
    while (span.size() > 0 && cells[span.first].empty())
        ++span.first;
    while (span.size() > 0 && cells[span.last].empty())
        --span.last;
    return span;
}

Range usedColumns(std::span<const Row> rows)
{
    Range used{limits::activities * 2, -1};
    for (const Row& row : rows) {
        const Range span = filledSpan(row.cells());
        used = {std::min(used.first, span.first), std::max(used.last, span.last)};
    }
    return used;
}

/// The share of the filled cells in a sample of the block that could be marks; 1 if none is filled.
/// Each row is forgiven one other text, for a label on the diagonal.
double markShare(const Table& table, int firstRow, Range columns, bool forgiveDiagonal)
{
    int filled = 0;
    int marks = 0;
    for (int row = firstRow; row < std::min(countOf(table.rows), firstRow + sampledRows); ++row) {
        const Cells cells = table.rows[row].cells(columns.last + 1);
        for (int column = columns.first; column <= std::min(columns.last, columns.first + 200); ++column) {
            if (!cells[column].empty() && !(forgiveDiagonal && column - columns.first == row - firstRow)) {
                ++filled;
                marks += looksLikeMark(cells[column]) ? 1 : 0;
            }
        }
    }
    return filled == 0 ? 1 : static_cast<double>(marks) / filled;
}

bool allDistinct(const Cells& labels)
{
    const std::set<std::string_view> distinct(labels.begin(), labels.end());
    return distinct.size() == labels.size() && !distinct.contains("");
}

Cells columnCells(const Table& table, int column, int firstRow)
{
    Cells cells;
    for (const Row& row : std::span(table.rows).subspan(firstRow))
        cells.push_back(row.cell(column));
    return cells;
}

/// The unbroken run of labels around `column`, right of the key column.
Range labelRun(const Cells& header, int column, int keyColumn)
{
    Range run{column, column};
    while (run.first - 1 > keyColumn && !header[run.first - 1].empty())
        --run.first;
    while (run.last + 1 < countOf(header) && !header[run.last + 1].empty())
        ++run.last;
    return run;
}

/// A row of weights can repeat a column of weights by chance. Where nothing but marks is in sight, the labels must
/// be distinct and cover everything.
bool couldBeChance(const Table& table, const MatrixFrame& frame, const Cells& header, int keyColumn, int matches)
{
    const Cells rowLabels = columnCells(table, keyColumn, frame.firstRow);
    if (!std::ranges::all_of(header, looksLikeMark) || markShare(table, frame.firstRow, {0, keyColumn}, false) < 1)
        return false;
    const bool lettered = !typedNumber(header[frame.columns.first]);
    const Cells columnLabels = labelsOver(table, frame);
    if (lettered && matches >= 2 && allDistinct(columnLabels))
        return typedNumber(header[keyColumn]).has_value();
    return matches < 2 || typedNumber(header[keyColumn]) || !allDistinct(rowLabels) || !allDistinct(columnLabels)
           || frame.columns.first != keyColumn + 1 || usedColumns(table.rows).last > frame.columns.last;
}

/// "Total" on both axes could be an activity, unless its column really adds up the rows.
bool endsInTotals(const Table& table, int headerRow, Range columns)
{
    if (columns.size() < 4 || headingOf(table.rows[headerRow].cell(columns.last)) != Heading::Total)
        return false;
    const auto rows = std::span(table.rows).subspan(headerRow + 1);
    return std::ranges::all_of(rows.first(std::min(countOf(rows), columns.size() - 1)), [&](const Row& row) {
        const Cells cells = row.cells(columns.last + 1);
        double sum = 0;
        for (const std::string_view cell : std::span(cells).subspan(columns.first, columns.size() - 1))
            sum += cell.empty() ? 0 : typedNumber(cell).value_or(1);
        return std::abs(typedNumber(cells[columns.last]).value_or(-1) - sum) < 1e-6;
    });
}

struct Candidate {
    MatrixFrame frame;
    int matches = 0;
};

/// `lastRowOf` gives the last row in which each label stands in the key column.
std::optional<Candidate> tryHeader(const Table& table, int headerRow, const std::vector<std::string>& keys,
                                   int keyColumn, const std::unordered_map<std::string, int>& lastRowOf)
{
    std::set<std::string_view> matched;
    Range span{-1, -1};
    int matchedCells = 0;
    for (int column = keyColumn + 1; column < countOf(keys); ++column) {
        if (const auto found = lastRowOf.find(keys[column]); found != lastRowOf.end() && found->second > headerRow) {
            matched.insert(keys[column]);
            ++matchedCells;
            span = {span.first < 0 ? column : span.first, column};
        }
    }
    if (matched.empty())
        return std::nullopt;
    const Cells header = table.rows[headerRow].cells();
    const int firstRow = headerRow + 1;
    const int labelledRows = static_cast<int>(std::ranges::count_if(
        std::span(table.rows).subspan(firstRow), [&](const Row& row) { return !row.cell(keyColumn).empty(); }));

    // Beside the matched labels there may be misspelt ones, more label columns to the left, and totals to the right.
    const int leftmost = labelRun(header, span.first, keyColumn).first;
    const int rightmost = labelRun(header, span.last, keyColumn).last;
    const auto isExtra = [&](int column) {
        const Heading heading = headingOf(header[column]);
        return heading != Heading::Unknown && heading != Heading::Name && heading != Heading::Other;
    };
    while (span.last < rightmost && !(span.size() >= labelledRows - 1 && isExtra(span.last + 1)))
        ++span.last;
    while (span.first > leftmost && !isExtra(span.first - 1)
           && markShare(table, firstRow, {span.first - 1, span.first - 1}, true) == 1
           && (span.size() < labelledRows || headingOf(header[span.first - 1]) == Heading::Unknown))
        --span.first;

    if (endsInTotals(table, headerRow, span))
        --span.last;

    const MatrixFrame frame{headerRow, keyColumn, firstRow, span};
    const bool mostMatch =
        2 * matchedCells > std::min(span.size(), labelledRows) && (matchedCells > 1 || span.size() + labelledRows <= 3);
    const bool repeats = (3 * countOf(matched) < matchedCells && looksLikeMark(header[span.first]))
                         || (typedNumber(header[keyColumn]) && std::ranges::count(header, "0") > 1);
    const bool outnumbered =
        rightmost - span.last > matchedCells; // as in a list whose tasks are named like its headings
    if (!mostMatch || outnumbered || repeats || couldBeChance(table, frame, header, keyColumn, matchedCells))
        return std::nullopt;
    if ((matchedCells < span.size() || matchedCells == 1) && markShare(table, firstRow, span, matchedCells > 1) < 0.5)
        return std::nullopt;
    return Candidate{frame, matchedCells};
}

bool isTitle(const Row& row)
{
    return row.filled() == 1 && !std::ranges::all_of(row.cells(), looksLikeMark);
}

/// Whether `labels` name things: words, or the numbers or letters of a sequence.
bool areLabels(const Cells& labels)
{
    const auto words = std::ranges::count_if(labels, [](std::string_view label) { return !looksLikeMark(label); });
    const auto isCounted = [](std::string_view label) {
        return label != "0" && label.find_first_of(".,") == std::string_view::npos;
    };
    return 2 * words > std::ssize(labels)
           || (labels.size() > 2 && allDistinct(labels) && std::ranges::all_of(labels, isCounted));
}

/// Columns of durations and costs are numbers too, and can happen to be as many as the tasks.
bool headList(const Cells& labels)
{
    const auto fields = std::ranges::count_if(
        std::span(labels).first(std::min<std::size_t>(labels.size(), 40)), [](std::string_view label) {
            const Heading heading = headingOf(label);
            return heading != Heading::Unknown && heading != Heading::Name && heading != Heading::Id;
        });
    return labels.size() <= 4 ? fields > 0 : 2 * fields > std::ssize(labels);
}

/// In a list, a row's durations and predecessors can happen to repeat the ids below it. The list's own header, above
/// that row, gives it away.
bool isRecordOfList(const Table& table, const Candidate& found)
{
    const MatrixFrame& frame = found.frame;
    const Row& header = table.rows[frame.firstRow - 1];
    const bool hasOwnId = typedNumber(header.cell(frame.keyColumn.value_or(0))).has_value();
    return std::ranges::any_of(std::span(table.rows).first(frame.firstRow - 1), [&](const Row& above) {
        const Cells cells = above.cells(frame.columns.last + 1);
        return above.filled() > found.matches
               && (found.matches <= 3 || hasOwnId
                   || headList({cells.begin() + frame.columns.first, cells.begin() + frame.columns.last + 1}));
    });
}

/// Tasks can be named like their list's own headings. A matrix's activities can be too, but then its labels match all
/// the way along and there are only marks under them.
bool isHeadedAsList(const Table& table, const Candidate& found)
{
    const auto namesColumnsOfList = [](const Row& row) {
        const Cells cells = row.cells();
        std::set<Heading> headings;
        for (const std::string_view cell : std::span(cells).first(std::min<std::size_t>(cells.size(), 40)))
            headings.insert(headingOf(cell) == Heading::Dependency ? Heading::Predecessors : headingOf(cell));
        return headings.contains(Heading::Id) && headings.contains(Heading::Name)
               && headings.contains(Heading::Predecessors);
    };
    const MatrixFrame& frame = found.frame;
    const Row& header = table.rows[frame.firstRow - 1];
    const bool isWholeMatrix = frame.columns.last == filledSpan(header.cells()).last
                               && markShare(table, frame.firstRow, frame.columns, true) > 0.8;
    const bool hasLabelsBeforeKey = frame.keyColumn.value_or(0) > 0;
    return std::ranges::any_of(std::span(table.rows).first(frame.firstRow - 1), namesColumnsOfList)
           || (namesColumnsOfList(header) && hasLabelsBeforeKey && !isWholeMatrix);
}

/// Whether there is one column too many for a square, and the first counts the rows from 0 or 1.
bool countsItsRows(std::span<const Row> rows, Range used)
{
    const double first = typedNumber(rows.front().cell(used.first)).value_or(-1);
    return used.size() == countOf(rows) + 1 && rows.size() > 2 && (first == 0 || first == 1)
           && std::ranges::all_of(rows, [&](const Row& row) {
                  return typedNumber(row.cell(used.first)) == first + static_cast<double>(&row - rows.data());
              });
}

/// The block from row `top` on, if it holds marks and the column to its left holds labels.
std::optional<MatrixFrame> shapedFrame(const Table& table, int top, bool headed, int labelColumns, Range used)
{
    MatrixFrame frame{headed ? std::optional(top) : std::nullopt,
                      std::nullopt,
                      headed ? top + 1 : top,
                      {used.first + labelColumns, used.last}};
    const int rowCount = countOf(table.rows) - frame.firstRow;
    if (!headed && labelColumns > 0 && table.separator != 0) // the last columns may be empty
        frame.columns.last = std::max(used.last, std::min(table.width(), frame.columns.first + rowCount + top) - 1);
    if (rowCount < 1 || frame.columns.size() < 1
        || markShare(table, frame.firstRow, frame.columns, frame.columns.size() > 2) < 0.8)
        return std::nullopt;
    if (labelColumns == 0)
        return frame;
    const int keyColumn = frame.columns.first - 1;
    frame.keyColumn = keyColumn;
    const bool cornerIsData = typedNumber(table.rows[top].cell(keyColumn)) && markShare(table, top, used, false) == 1;
    return cornerIsData || !areLabels(columnCells(table, keyColumn, frame.firstRow)) ? std::nullopt
                                                                                     : std::optional(frame);
}

} // namespace

std::vector<std::string_view> labelsOver(const Table& table, const MatrixFrame& frame)
{
    if (!frame.headerRow)
        return {};
    const Cells header = table.rows[*frame.headerRow].cells(frame.columns.last + 1);
    return {header.begin() + frame.columns.first, header.begin() + frame.columns.last + 1};
}

std::string labelKey(std::string_view label)
{
    const auto number = typedNumber(label);
    return number ? formatNumber(*number) : folded(label);
}

std::optional<MatrixFrame> findMatrixByLabels(const Table& table)
{
    const std::span<const Row> rows = table.rows;
    if (countOf(rows) > 100 + 4 * table.width()) // far too tall, and trying would be slow
        return std::nullopt;
    const int headerRows = std::min(countOf(rows) - 1, mostTitleRows);
    const int left = usedColumns(rows.first(std::min(countOf(rows), mostTitleRows + 2))).first;
    std::vector<std::vector<std::string>> headerKeys(std::max(headerRows, 0));
    for (int row = 0; row < headerRows; ++row) {
        for (const std::string_view cell : table.rows[row].cells())
            headerKeys[row].push_back(cell.empty() ? "" : labelKey(cell));
    }

    std::optional<Candidate> best;
    for (int keyColumn = left; keyColumn < left + mostLabelColumns; ++keyColumn) {
        std::unordered_map<std::string, int> lastRowOf;
        for (int row = 1; row < countOf(rows); ++row) {
            if (const std::string_view label = rows[row].cell(keyColumn); !label.empty())
                lastRowOf[labelKey(label)] = row;
        }
        // A header cannot lie below rows that already hold marks under another one.
        for (int row = 0; row < headerRows && (!best || row <= best->frame.firstRow); ++row) {
            const auto candidate = tryHeader(table, row, headerKeys[row], keyColumn, lastRowOf);
            if (candidate && (!best || candidate->matches > best->matches))
                best = candidate;
        }
    }
    return best && !isRecordOfList(table, *best) && !isHeadedAsList(table, *best) ? std::optional(best->frame)
                                                                                  : std::nullopt;
}

std::optional<MatrixFrame> findMatrixByShape(const Table& table, bool squareOnly)
{
    const auto titles = static_cast<int>(std::ranges::find_if_not(table.rows, isTitle) - table.rows.begin());
    if (titles == countOf(table.rows) || titles > mostTitleRows)
        return std::nullopt;
    const Range used = usedColumns(std::span(table.rows).subspan(titles));
    if (countsItsRows(std::span(table.rows).subspan(titles), used)
        && markShare(table, titles, {used.first + 1, used.last}, false) > 0.8)
        return MatrixFrame{std::nullopt, used.first, titles, {used.first + 1, used.last}};
    std::optional<MatrixFrame> anyShape;
    for (const bool headed : {true, false}) {
        for (int labelColumns = 3; labelColumns >= 0; --labelColumns) {
            auto frame = shapedFrame(table, titles, headed, labelColumns, used);
            if (!frame)
                continue;
            const Cells header = labelsOver(table, *frame);
            if (headed && labelColumns > 0 && headList(header))
                return std::nullopt;
            if (headed && !areLabels(header))
                continue;
            // A leading activity that needs nothing looks just like a title.
            const int missing = frame->columns.size() - (countOf(table.rows) - frame->firstRow);
            if (!headed && labelColumns > 0 && missing > 0 && missing <= titles) {
                frame->firstRow -= missing;
                return frame;
            }
            // Without labels, empty rows and columns count too, so the reader works out the shape.
            if (missing == 0 || (!headed && labelColumns == 0 && markShare(table, titles, used, false) > 0.8))
                return frame;
            anyShape = anyShape ? anyShape : frame;
        }
    }
    return squareOnly ? std::nullopt : anyShape;
}

} // namespace daha
