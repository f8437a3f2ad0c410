#pragma once

#include "core/model/random.h"
#include "core/search/problem.h"
#include "core/search/run_control.h"

namespace daha {

/// Moves a set of activities, however large, behind all the others, and never adds feedback weight. Feedback into the
/// set turns forward and forward marks out of it turn to feedback, so the best set is a minimum cut. That carries
/// feedback along chains far too long for single moves. Each feedback mark is offered for turning with the chance
/// `share`. Does nothing if the problem has tiers.
void rotateAtCut(const Problem& problem, Order& order, double share, Random& random, WorkMeter& meter);

} // namespace daha
