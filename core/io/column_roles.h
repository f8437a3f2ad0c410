#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace daha {

constexpr int noColumn = -1;

/// What a column of a list is read as. In an edge list the `Name` needs its `Predecessors`.
enum class ColumnRole : std::uint8_t {
    Unused,
    Id,
    Name,
    Predecessors,
    Successors,
    LinkType,
    Lag,
    Duration,
    BestDuration,
    WorstDuration,
    DurationUnit,
    Start,
    Finish,
    Cost,
    BestCost,
    WorstCost,
    Resources,
    Group,
    OutlineLevel,
    OutlineNumber,
    OutlinePath,
    SummaryFlag,
    Notes,
    Learning,
    SourceId,
    Weight,
    Probability,
    Impact,
};

struct RoleNames {
    ColumnRole role;
    std::string_view name; ///< On the command line.
    const char* label;     ///< To be translated.
};

/// In the order of the enumerators.
std::span<const RoleNames> roleNames();
std::string labelOf(ColumnRole role);
/// Throws a UsageError that lists the names.
ColumnRole roleNamed(std::string_view name);

/// Whether several columns may have the role at once.
bool mayRepeat(ColumnRole role);

} // namespace daha
