#pragma once

#include "core/search/problem.h"

#include <functional>

namespace daha {

/// Where feedback costs more the longer it is, the least feedback weight W and loop length L bound the score: by
/// Jensen's inequality it is at least W times the cost of the mean span L / W. 0 for any other objective, and for a
/// plan too large to be worth it. `boundOf` bounds those two simpler problems, which start from `start`.
double jensenBound(const Problem& problem, const Order& start, const std::function<double(const Problem&)>& boundOf);

} // namespace daha
