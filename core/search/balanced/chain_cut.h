#pragma once

#include "core/model/random.h"
#include "core/search/balanced/front_problem.h"

namespace daha {

/// `order`, with all that start after some moment listed ahead of all that start before it, so that the two parts work
/// side by side. Where many chains run together, no turn of one dependency gains anything, and this does.
/// Of so many random moments, it takes the one that adds the fewest assumptions for the days that it saves.
/// The result obeys the constraints.
Order withChainCut(const FrontProblem& problem, Order order, int moments, Random& random);

} // namespace daha
