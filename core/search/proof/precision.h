#pragma once

#include "core/model/graph.h"

namespace daha {

/// Scores are sums of terms that are never negative, so rounding and the searches' tolerances blur a score by less
/// than this share of itself.
constexpr double scoreBlur = 1e-10;

/// The largest decimal number of which every weight, as it is written, is a multiple; 0 if there are no weights.
double grainOf(const Graph& graph);

/// Whether scores of this size that differ by `grain` can be told apart.
bool resolves(double grain, double score);

/// Whether the arithmetic can tell an order that scores `score` from every better one. `termWeights` are those of an
/// objective that balances several terms.
bool carriesProof(const Graph& graph, std::span<const double> termWeights, double score);

} // namespace daha
