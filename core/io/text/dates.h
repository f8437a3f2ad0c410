#pragma once

#include "core/model/calendar.h"

namespace daha {

enum class DateOrder : bool { DayFirst, MonthFirst };

/// A date as people write it: "2030-01-07", "7.1.30", "Mon 1/7/30 8:00 AM", "07-Jan-30 A" or "January 7, 2030".
/// `order` decides only between two bare numbers. Empty if it is no date, or names a weekday that it does not fall on.
std::optional<Date> typedDate(std::string_view text, DateOrder order);

/// Whether it is one in either order.
bool isTypedDate(std::string_view text);

} // namespace daha
