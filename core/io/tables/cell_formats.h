#pragma once

#include <cstdint>
#include <string>

namespace daha {

/// What a workbook's format says of a cell beyond its value.
struct CellFormat {
    enum class Kind : std::uint8_t { Plain, Date, Time, Percent };

    Kind kind = Kind::Plain;
    std::string unit{}; ///< Of time, if the format writes one after the number.
    int indent = 0;
    std::string prefix{}; ///< Before a whole number, which makes it an id: "T-010".
    int leastDigits = 0;

    /// From the number of one of Excel's own formats, or else from a format's code.
    static CellFormat ofNumberFormat(int number, std::string_view code);

    [[nodiscard]] bool saysNothing() const
    {
        return kind == Kind::Plain && unit.empty() && prefix.empty() && indent == 0;
    }

    /// A stored number as text that keeps its meaning: "3 wks", "50%", "16:00", "2030-01-07". `dayZero` is 0 for the
    /// usual count of days, and more in a workbook that counts from 1904.
    [[nodiscard]] std::string textOf(std::string_view stored, int dayZero = 0) const;
    [[nodiscard]] std::string indented(const std::string& text) const;
};

/// Whether a text cell could be taken for a number with a decimal point.
bool looksLikePointedNumber(std::string_view text);

} // namespace daha
