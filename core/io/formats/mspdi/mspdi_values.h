#pragma once

#include "core/io/text/element.h"
#include "core/model/timing.h"

/// How Project's files spell names, dates and amounts of time.
namespace daha::mspdi {

struct Format {
    TimeUnit unit;
    bool isPercent = false;
};

Format formatIn(const Element& element, std::string_view field);

/// Empty also where an exporter has written the start of its own clock for a date that is not set.
std::optional<Moment> dateIn(const Element& task, std::string_view field);

/// An amount of time such as "PT16H0M0S". Few files use the days.
struct Span {
    double days = 0;
    double hours = 0;
};
/// Empty if the text is none.
std::optional<Span> parseSpan(const std::string& text);
std::string formatSpan(double hours);

/// Cut to the longest name that Project takes.
std::string clipped(const std::string& name);

} // namespace daha::mspdi
