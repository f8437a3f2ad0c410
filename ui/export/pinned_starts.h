#pragma once

#include "core/io/formats/mspdi/mspdi_writer.h"
#include "core/schedule/schedule.h"

namespace daha {

/// Gives an earliest start to each task that a scheduler would start sooner than `ours` does, unless it only follows
/// another such. `plain` is the plan as that scheduler sees it; it limits no resources and keeps no order.
void pinStarts(Project& project, const Schedule& ours, Project plain);

/// For a plan with a start.
std::vector<WrittenDates> writtenDatesOf(const Schedule& schedule);

} // namespace daha
