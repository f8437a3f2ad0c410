#pragma once

#include "core/schedule/schedule.h"

#include <QString>

namespace daha {

/// Slack is a promise, so it is rounded down.
double slackToTell(double days);

/// Whether an activity that is still to be done is critical, and how far it can slip. Where its plan's rules count more
/// slack than leaves the finish alone, it says that too.
QString describeSlack(const Activity& activity, const ScheduledTask& task);

} // namespace daha
