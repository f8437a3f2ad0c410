#pragma once

#include "core/io/text/element.h"

namespace daha {

/// The calendar of that UID in a Microsoft Project XML, with what it inherits and each day of a recurring exception.
/// Empty if there is none.
std::optional<Calendar> readMspdiCalendar(const Element& project, const std::string& uid, double hoursPerDay);

} // namespace daha
