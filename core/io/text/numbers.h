#pragma once

#include "core/io/read_context.h"
#include "core/io/tables/table.h"
#include "core/model/activity.h"
#include "core/model/order.h"

namespace daha {

/// A number as people type it: with a decimal point or comma, thousands separators, or a typographic minus.
/// Where one mark before three digits could be either, it is taken as the decimal mark.
std::optional<double> typedNumber(std::string_view text);

/// `text` without a per cent sign at its end.
std::string_view withoutPercent(std::string_view text);
/// As typedNumber, and "30%" is 0.3.
std::optional<double> typedShare(std::string_view text);

/// A number that a workbook stores, in its shortest spelling: 1.1 rather than 1.1000000000000001.
std::string numberCell(std::string_view stored);

/// Reads the numbers in some columns of a table, and settles such as "1,234" by how the others are written.
class NumberReader
{
public:
    NumberReader(const Table& table, Range columns, ReadContext& context);

    /// Throws an Error if the number could be read in two ways and nothing says which.
    std::optional<double> read(std::string_view text, const Row& row, int column);

private:
    [[nodiscard]] char decimalMarkInUse() const;

    const Table& m_table;
    Range m_columns;
    ReadContext& m_context;
    std::optional<char> m_decimalMark;
};

/// How many working days one `unit` ("wk", "hrs", "Tage") is, at 8 hours a day, 5 days a week and 20 a month.
std::optional<double> daysIn(std::string_view unit);

/// "14 days", "0.5d", "94,75 days?" or "2d 4h" in days. A bare number counts `defaultDays` each.
std::optional<double> typedDuration(std::string_view text, double defaultDays = 1);

/// One value, or best, likely and worst as in "(6, 12, 18)", each read by `readValue`.
std::optional<Estimate> typedEstimate(std::string_view text,
                                      const std::function<std::optional<double>(std::string_view)>& readValue);

/// `text` without a currency sign or code at either end.
std::string withoutCurrency(std::string_view text);

} // namespace daha
