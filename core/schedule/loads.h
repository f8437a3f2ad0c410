#pragma once

#include "core/schedule/schedule.h"
#include "core/schedule/timetable.h"

namespace daha {

/// Adds to the schedule how much of each resource is asked for, where that is too much, and what each activity that
/// was delayed waited for.
void addLoads(Schedule& schedule, const Project& project, const Timetable& times);

/// The working days between two times, and their dates if the plan has any.
ScheduledTask spanBetween(const Project& project, const Network& network, double start, double finish);

/// Names each activity that no levelling could help: it needs more than there is, or its dates cannot move.
void warnOfOverloads(Schedule& schedule, const Project& project, const Timetable& times);

using Stretches = std::vector<ResourceUse::Stretch>;

/// The times at which a split task stands still, within its latest stretch of work.
Stretches gapsOf(const Project& project, const Timetable& times, Index activity);

} // namespace daha
