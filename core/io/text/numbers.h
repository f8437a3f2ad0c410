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

/// A number that a workbook stores, as Excel shows it, to 15 digits: 1.2 rather than 1.2000000000000002.
std::string numberCell(std::string_view stored);

/// Reads the numbers in some columns of a table, and settles such as "1,234" by how the others are written.
class NumberReader
{
public:
    /// Sums of money seldom have three decimals.
    enum class Quantity : bool { Any, Money };

    /// The numbers in `witnesses` are heard too if those in `columns` settle nothing.
    NumberReader(const Table& table, Range columns, ReadContext& context, Quantity quantity = Quantity::Any,
                 std::vector<int> witnesses = {});

    /// Throws an Error if the number could be read in two ways and nothing says which.
    std::optional<double> read(std::string_view text, const Row& row, int column);

private:
    [[nodiscard]] char decimalMarkIn(Range columns) const;
    /// 0 for a mark that stands for itself.
    char guessDecimalMark(std::string_view text, const Row& row, int column);

    const Table& m_table;
    Range m_columns;
    ReadContext& m_context;
    Quantity m_quantity;
    std::vector<int> m_witnesses;
    std::optional<char> m_decimalMark;
};

/// An amount of time in days, with the unit that it was written in.
struct TypedTime {
    double days = 1;
    TimeUnit unit{};
};

/// One of the unit that a word such as "wk", "ehrs" or "Tage" names.
std::optional<TypedTime> unitNamed(std::string_view word, double hoursPerDay = usualHoursPerDay);

/// "14 days", "0.5d", "94,75 days?", "2d 4h" or "16:30". A bare number counts that many of `bare`.
std::optional<TypedTime> typedTime(std::string_view text, TypedTime bare = {}, double hoursPerDay = usualHoursPerDay);
/// The same in days.
std::optional<double> typedDuration(std::string_view text);
/// "4h" or "2ed", which typedTime() reads back.
std::string formatTime(TypedTime time, double hoursPerDay = usualHoursPerDay);

/// One value, or best, likely and worst as in "(6, 12, 18)", each read by `readValue`.
std::optional<Estimate> typedEstimate(std::string_view text,
                                      const std::function<std::optional<double>(std::string_view)>& readValue);

/// `text` without a currency sign or code at either end.
std::string withoutCurrency(std::string_view text);

} // namespace daha
