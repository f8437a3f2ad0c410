#pragma once

#include "core/search/proof/cover_row.h"
#include "core/search/run_control.h"

#include <span>

namespace daha {

/// Rows that follow from `rows` for whole numbers but that the fractional solution `x` breaks: the {0, ½} cuts.
///
/// Three loops that pairwise share an arc need two cuts, yet half of each shared arc covers them all. Adding up
/// the three rows, halving, and rounding up says so. Such sums are found by Gaussian elimination modulo 2.
std::vector<CoverRow> parityCuts(std::span<const CoverRow> rows, std::span<const double> x, WorkMeter& meter);

} // namespace daha
