#pragma once

#include <cstdint>
#include <string_view>

namespace daha {

/// How far down a table its header is looked for.
constexpr int mostTitleRows = 40;

/// What a column's heading says that it holds.
enum class Heading : std::uint8_t {
    Unknown,
    Predecessors,
    Successors,
    From,
    To,
    Weight,
    Probability,
    Impact,
    LinkType,
    Lag,
    OutlineLevel,
    OutlineNumber,
    SummaryFlag,
    SourceId,
    Learning,
    Duration,
    Cost,
    Group,
    Notes,
    Total,
    Other, ///< Known, and of no use here: dates, people, progress.
    Id,
    Name,
};

/// Knows the usual headings of schedulers in a dozen languages. They are hints: callers confirm them by content.
Heading headingOf(std::string_view text);

/// Which point of a three-point estimate a duration or cost heading names: 0 best, 1 likely (or no point), 2 worst.
int estimatePointOf(std::string_view heading);

/// The days in the unit that a heading such as "Duration (weeks)" names; 1 if it names none.
double daysPerUnitOf(std::string_view heading);

} // namespace daha
