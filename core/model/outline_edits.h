#pragma once

#include "core/model/outline.h"

namespace daha {

// Each of these leaves the outline and the matrix whole: a group that loses its last task goes, and a link goes only
// with one of its ends.

/// Gives each its identity, and puts them in the order from `position` on. Their parents must be groups, or none.
void insertActivities(Project& project, int position, std::vector<Activity> activities);
void removeActivities(Project& project, std::span<const Index> activities);

/// Puts each activity into a top-level group of the name given for it. An empty name leaves it where it is.
void groupByName(Project& project, const std::vector<std::string>& names);

/// Puts the rows of the project's outline under the sibling above, which becomes a group if it was an activity.
/// Throws an Error if there is none.
void indent(Project& project, Range rows);
/// Lifts the rows out of their group. As in a scheduler they stay where they are, so the siblings below them go under
/// the last one, and a group that is left with nothing becomes an activity again.
void outdent(Project& project, Range rows);

/// Those of the rows that no other of them holds.
std::vector<int> topmostOf(const Outline& outline, Range rows);

} // namespace daha
