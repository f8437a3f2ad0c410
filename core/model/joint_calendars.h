#pragma once

#include "core/model/calendar.h"

namespace daha {

/// The times at which both calendars work, and those at which either does. All else is the first one's.
Calendar whenBothWork(const Calendar& one, const Calendar& other);
Calendar whenEitherWorks(const Calendar& one, const Calendar& other);

/// Whether they work at the same times, however each has listed its exceptions.
bool workAlike(const Calendar& one, const Calendar& other);

} // namespace daha
