#pragma once

#include "core/model/project.h"

namespace daha {

/// In working days from the project's start.
struct ScheduledActivity {
    double start = 0;
    double finish = 0;
    double slack = 0; ///< How far it can slip without delaying the end; exactly 0 on the critical path.
};

struct Schedule {
    std::vector<ScheduledActivity> activities; ///< By index.
    double length = 0;
};

/// The earliest dates for the present order with likely durations and no rework. Link types and lags are honoured;
/// a feedback mark is an assumption, so nothing waits for it.
Schedule scheduleOf(const Project& project, double defaultDuration);

} // namespace daha
