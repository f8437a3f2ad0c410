#pragma once

#include "core/schedule/timetable.h"

namespace daha {

/// Places everything as soon as it can be. Where levelling would break a fixed date, that work has its resources
/// reserved. This gives the plan's finish.
void placeEarly(Timetable& times, std::span<const double> durations);

/// That, and then moves the work that is to be late, which leaves the finish alone.
void placeAsPlanned(Timetable& times, std::span<const double> durations);

/// Whether a run depends on more than its own durations: on what the plan with likely ones arranged.
bool needsPlanning(const Network& network);

/// How many activities keep their dates only by starting without their resources.
int countForced(const Timetable& times);

} // namespace daha
