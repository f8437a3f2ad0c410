#pragma once

#include "core/update/update.h"

namespace daha {

/// The plan as its source gave it, under the plan's own uids. Empty if the source was left out, or cannot be read.
std::optional<Project> planAsRead(const Project& plan);

/// The update from a newer file, which leaves the plan's present dates as the baseline.
Update updateOf(const Project& plan, const Project& newer, const std::set<TaskPair>& denied = {});

} // namespace daha
