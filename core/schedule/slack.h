#pragma once

#include "core/schedule/engine.h"

namespace daha {

struct Slack {
    /// On its own clock. It can take longer or start later by that much, or by less, and the finish stays and no date
    /// is missed. Negative if one is missed already.
    double work = 0;
    bool isCritical = false;
    double freeWork = 0; ///< The part of it that makes nothing else later.
};

/// By activity. The engine's last run must have been the one with likely durations.
std::vector<Slack> slackOf(const Engine& engine, const Order& listed);

} // namespace daha
