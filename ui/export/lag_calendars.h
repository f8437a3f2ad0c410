#pragma once

#include "core/schedule/schedule.h"

namespace daha {

/// Project counts every lag on the successor's calendar. This puts a plan under that rule, and restates each lag that
/// would then end at another time than it does in `schedule`, which must have dates.
void countLagsOnSuccessors(Project& project, const Schedule& schedule);

} // namespace daha
