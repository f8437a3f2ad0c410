#pragma once

#include "core/io/text/element.h"

namespace daha {

/// ProjectLibre can write a holiday of one day as that day and the one before.
enum class TwoDayHolidays : bool { AsWritten, SecondDayOnly };

/// The calendar of that UID in a Microsoft Project XML, with what it inherits and each day of a recurring exception.
/// Empty if there is none.
std::optional<Calendar> readMspdiCalendar(const Element& project, const std::string& uid, double hoursPerDay,
                                          TwoDayHolidays holidays);

} // namespace daha
