#pragma once

#include "core/model/graph.h"
#include "core/model/grouping.h"

namespace daha {

/// How well a grouping keeps dependencies within its sets. An activity that is in none counts as a set of its own.
struct Cohesion {
    double inside = 0;   ///< The share of all weight that lies within a set.
    double byChance = 0; ///< The share that would, if each activity needed and gave as much, but at random.
    int crossing = 0;    ///< The dependencies that do not.

    /// Directed and weighted, as Leicht and Newman define it.
    [[nodiscard]] double modularity() const { return inside - byChance; }
};

/// All zero for a graph without arcs.
Cohesion cohesionOf(const Graph& graph, const Grouping& grouping);

/// The dependencies between sets. Those of one pair of sets stand together, and the pair with the most weight is first.
std::vector<Arc> crossingsOf(const Graph& graph, const Grouping& grouping);

} // namespace daha
