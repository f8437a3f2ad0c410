#pragma once

#include "core/schedule/engine.h"

namespace daha {

/// Each amount is work on the activity's own clock, by which it can take longer or start later, in part or whole.
struct Slack {
    double work = 0;           ///< As the plan's rules count it. No date is missed; negative if one is missed already.
    double workToFinish = 0;   ///< The finish stays too. It is the same unless the plan has rules of its own.
    double freeWork = 0;       ///< Nothing else is later.
    bool isCritical = false;   ///< By the plan's rules.
    bool delaysFinish = false; ///< Any slip moves the finish, or misses a date.
};

/// By activity. The engine's last run must have been the one with likely durations.
std::vector<Slack> slackOf(const Project& project, const Engine& engine, const Order& listed);

} // namespace daha
