#pragma once

#include "core/model/project.h"

namespace daha {

/// Gives an earliest date to each task that its links alone would start before the date that its list gave.
/// Returns how many got one.
int keepTypedStarts(Project& project, const std::vector<StoredDates>& typed);

/// Whether the task has an earliest start that gives way to its links.
bool hasEarliestStart(const Task& task);

/// Takes all such dates off the plan's tasks, so that the links alone place them.
void releaseEarliestStarts(Project& project);

} // namespace daha
