#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"

#include <stop_token>

namespace daha {

/// The lightest set of further tears that a short search finds to leave no block of more than `largest` activities.
/// Logic is never torn, so a loop of logic alone stays. Throws Cancelled if stopped.
std::vector<Arc> tearsDownTo(const Project& project, int largest, const std::stop_token& stop = {});

} // namespace daha
