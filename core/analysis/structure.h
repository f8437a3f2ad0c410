#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"
#include "core/model/workflow.h"

#include <stop_token>

namespace daha {

/// The dependencies that hold blocks together: all but the assumptions that are agreed or checked.
Graph couplingGraph(const Project& project);

/// The project's coupled blocks in a valid order, as far as its constraints allow. Throws if they contradict.
Order partitionOf(const Project& project);

/// Cuts the order into the fewest runs in which no activity needs an earlier one of the same run. With feedback
/// taken as assumed, the activities of a band can work side by side.
std::vector<Range> bandsOf(const Graph& graph, const Order& order);

enum class Reach : std::uint8_t { None, Indirect, Direct };

/// How each activity stands to one chosen activity.
struct Influence {
    std::vector<Reach> needed;  ///< The chosen one needs it.
    std::vector<Reach> needing; ///< It needs the chosen one.
};
Influence influenceOf(const Graph& graph, Index chosen);

/// A dependency that would break its block up if it were agreed as an assumption.
struct Tear {
    Arc arc;
    int blockSize = 0;
    int largestAfter = 0; ///< The largest block that would remain of it.
};

/// Every dependency whose removal alone would shrink its block: the greatest shrinking first, then the lightest.
/// Logic, and what is agreed already, is left out. Throws Cancelled if stopped.
std::vector<Tear> tearingAdvice(const Project& project, const std::stop_token& stop = {});

/// The fewest activities that must move to turn one order into the other, in the order of `after`.
Order movedBetween(const Order& before, const Order& after);

} // namespace daha
