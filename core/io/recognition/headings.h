#pragma once

#include "core/io/text/numbers.h"

#include <cstdint>
#include <string_view>

namespace daha {

/// How far down a table its header is looked for.
constexpr int mostTitleRows = 40;

/// What a column's heading says that it holds.
enum class Heading : std::uint8_t {
    Unknown,
    Predecessors,
    Dependency, ///< Often of predecessors, but it may be a rating.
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
    OutlinePath,
    SummaryFlag,
    SourceId,
    Learning,
    Duration,
    Effort, ///< Work or an estimate, which stands in for a duration if there is none.
    Start,
    Finish,
    Resources,
    Cost,
    Group,
    Notes,
    Total,
    Other, ///< Known, and of no use here: status, progress, cost codes.
    Id,
    Name,
};

/// Knows the usual headings of schedulers in a dozen languages. They are hints: callers confirm them by content.
Heading headingOf(std::string_view text);

/// Whether a row's label says that it adds others up: "Total", "Subtotal phase 1".
bool namesTotal(std::string_view label);

/// Which point of a three-point estimate a duration or cost heading names: 0 best, 1 likely (or no point), 2 worst.
int estimatePointOf(std::string_view heading);

/// The word in a heading's brackets if it is no unit of time that we know, as in "Duration (sprints)".
std::optional<std::string> unknownUnitOf(std::string_view heading);

/// One of the unit that a heading such as "Duration (weeks)" names; empty if it names none.
std::optional<TypedTime> unitOfHeading(std::string_view heading);

} // namespace daha
