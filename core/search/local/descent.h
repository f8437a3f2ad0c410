#pragma once

#include "core/search/problem.h"
#include "core/search/run_control.h"

#include <limits>

namespace daha {

/// Shifts activities until no allowed shift lowers the score, the run is stopped, or `workLimit` is spent.
void descend(const Problem& problem, Individual& individual, WorkMeter& meter,
             double workLimit = std::numeric_limits<double>::infinity());

/// The position in `targets` with the least change; the first of equals.
int bestTarget(std::span<const double> changes, Range targets);

} // namespace daha
