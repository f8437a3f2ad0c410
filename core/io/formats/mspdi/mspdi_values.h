#pragma once

#include "core/io/text/element.h"
#include "core/model/link.h"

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

struct FixedDates {
    int constraintType = 0;
    std::optional<Moment> date;
    std::optional<Moment> deadline;
};
/// Project has room for one fixed date and a deadline. It always lets a fixed date win over the links, so one that must
/// give way to them is written as the earliest date, or as the deadline. `activity` is null for a group.
FixedDates fixedDatesOf(const Task& task, const Activity* activity);

/// Those of a PredecessorLink that follow its UID, in order. Each is rounded to a whole number when it is written.
std::array<std::pair<const char*, double>, 4> fieldsOf(const LinkTiming& link, double hoursPerDay);

/// Cut to the longest name that Project takes.
std::string clipped(const std::string& name);

} // namespace daha::mspdi
