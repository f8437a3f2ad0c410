#pragma once

#include "core/search/problem.h"
#include "core/search/run_control.h"

namespace daha {

/// The work that solveExactly would take; empty if the problem is out of its reach.
std::optional<double> exactWork(const Problem& problem);

/// A proven best order: by dynamic programming over subsets for up to 28 activities where the score is a sum over
/// prefixes, and otherwise by trying every order of a very few. Empty if stopped or short of memory.
std::optional<Individual> solveExactly(const Problem& problem, WorkMeter& meter);

} // namespace daha
