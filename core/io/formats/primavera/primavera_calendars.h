#pragma once

#include "core/io/text/element.h"

namespace daha {

/// From an XER's packed calendar data or the XML's elements. `base` is the calendar whose holidays it inherits, if any.
Calendar readPrimaveraCalendar(const Element& source, const Element* base, ReadContext& context);

} // namespace daha
