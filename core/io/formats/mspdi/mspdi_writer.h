#pragma once

#include "core/model/project.h"

namespace daha {

/// What the schedule has worked out for an activity.
struct WrittenDates {
    Dates dates;
    std::optional<Moment> resume;
    bool critical = false;
    std::vector<Dates> gaps{};
};

/// The plan as Microsoft Project XML: its outline with siblings in the order of work, its links as authored, and its
/// assumptions as notes. The project must have a start. `dates` are by activity, or empty if it cannot be scheduled.
std::string writeMspdi(const Project& project, const std::vector<WrittenDates>& dates);

} // namespace daha
