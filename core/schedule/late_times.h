#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// For each activity, the latest that its remaining work can start, as work on its own clock, without
/// delaying the finish or missing a date. With limits on, the activities can all start that late at once.
std::vector<double> latestStarts(const Project& project, const Timetable& times);

/// The same for those activities that are just in time, with every other one left where it is.
std::vector<double> startsJustInTime(const Project& project, const Timetable& times);

} // namespace daha
