#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace daha {

/// One row of text cells, packed into one string: a large matrix then takes no more memory than its file.
class Row
{
public:
    explicit Row(int number) : m_number(number) {}

    /// Columns count from 0, and must be set from left to right; any skipped are empty.
    void set(int column, std::string_view text);

    [[nodiscard]] Row renumbered(int number) const;

    /// As a spreadsheet shows it, from 1.
    [[nodiscard]] int number() const { return m_number; }
    [[nodiscard]] int width() const { return m_width; }
    [[nodiscard]] bool isBlank() const { return m_filled == 0; }
    [[nodiscard]] int filled() const { return m_filled; }
    [[nodiscard]] std::size_t bytes() const { return m_packed.size(); }

    /// Trimmed, and empty past the end. It takes time in proportion to `column`; cells() suits a whole row.
    [[nodiscard]] std::string_view cell(int column) const;
    [[nodiscard]] std::string_view untrimmed(int column) const;

    /// Trimmed, and padded with empty cells to at least `least`.
    [[nodiscard]] std::vector<std::string_view> cells(int least = 0) const;

    /// "Row 4", and "Row 4, column 3 (cell C4)".
    [[nodiscard]] std::string place() const;
    [[nodiscard]] std::string place(int column) const;

    /// A workbook says which cells are text, and in those a point may group thousands.
    void markAsText(int column) { m_textColumns.push_back(column); }
    [[nodiscard]] bool isText(int column) const;
    [[nodiscard]] Row withCell(int column, std::string_view text) const;

    std::uint8_t groupLevel = 0; ///< Of a workbook's grouped rows.
    bool hidden = false;

private:
    int m_number;
    int m_width = 0;
    int m_filled = 0;
    std::string m_packed;
    std::vector<int> m_textColumns;
};

/// A sheet of a workbook, or a whole text file.
struct Table {
    /// Cells that are merged down a column, by the rows' numbers.
    struct Merge {
        int column;
        int firstRow;
        int lastRow;
    };

    std::string name;
    std::vector<Row> rows;      ///< Those that hold something.
    char separator = 0;         ///< 0 for a workbook, whose rows have no set width and whose numbers use a point.
    std::vector<int> blankRows; ///< The numbers of a text file's rows that hold only separators.
    bool hidden = false;
    bool holdsMoreThanValues = false; ///< Formulas, comments or drawings.

    std::vector<Merge> merges;

    /// A copy in which each merged cell speaks for all its rows.
    [[nodiscard]] Table withMergesFilled() const;
    /// Keeps the row if it holds anything. Throws if the table grows past the limits.
    void add(Row row);
    [[nodiscard]] int width() const;
    [[nodiscard]] std::int64_t bytes() const { return m_bytes; }

private:
    std::int64_t m_bytes = 0;
};

/// "A" for column 0, "AA" for 26.
std::string columnLetters(int column);

} // namespace daha
