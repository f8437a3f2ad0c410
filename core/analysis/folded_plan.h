#pragma once

#include "core/model/grouping.h"

namespace daha {

/// Who does the work: the plan's top groups, its teams, or its people and equipment.
enum class Party : std::uint8_t { Group, Team, Resource };

bool hasParties(const Project& project, Party kind);

/// A stand-in for the plan, to show who needs whom. It has a group for each party, and one for the work of none, in
/// the order in which they start. With them all folded, each cell sums the weights of the plan's own dependencies, and
/// is feedback if any of those is. An activity with several resources counts for each.
/// Throws an Error if the plan has no such parties, or is too large.
Project foldedPlan(const Project& project, Party kind);

} // namespace daha
