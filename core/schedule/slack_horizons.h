#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// Whether its slack can be other than what leaves the finish alone.
bool hasOwnWayOfCountingSlack(const Timing& timing);

/// By activity: the time from which the plan's rules count its slack back.
std::vector<double> slackHorizonsOf(const Project& project, const Timetable& times);

} // namespace daha
