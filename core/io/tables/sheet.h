#pragma once

#include "core/model/calendar.h"

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace daha {

struct SheetCell {
    int column = 0;
    std::variant<std::monostate, std::string, double, Date, Moment> value{};
    std::uint32_t fill = 0; ///< 0xRRGGBB, or 0 for none.
};

/// A table to be written as CSV or xlsx. Row 0 is the header. Rows are made on demand and hold only their filled
/// cells, from left to right, so a large matrix is never whole in memory.
struct Sheet {
    std::string name;
    int rows = 0;
    int columns = 0;
    std::function<std::vector<SheetCell>(int row)> row;
    bool isMatrix = false;
    /// The columns that people are to fill in, each with the words to choose from, if it has any. A workbook keeps
    /// whatever is typed there as text, and gets a filter on its headings.
    std::map<int, std::vector<std::string>> inputs{};

    using Values = std::vector<decltype(SheetCell::value)>;
    static std::vector<SheetCell> cellsOf(const Values& values);
    static Sheet ofRows(std::string name, std::vector<Values> rows);
};

/// UTF-8 behind a byte-order mark, which is what makes Excel keep the accents.
/// A semicolon brings decimal commas, as it does in the spreadsheets that expect one.
std::string toCsv(const Sheet& sheet, char separator = ',');

/// With the header, and a matrix's names, frozen. Text is never written as a formula.
std::string toXlsx(const Sheet& sheet);

} // namespace daha
