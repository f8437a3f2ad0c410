#pragma once

#include "core/model/graph.h"

namespace daha {

/// The blocks of blocksInOrder() end to end: an order with no feedback outside a loop.
Order partitioned(const Graph& graph, const Order& order);

/// The blocks of two or more.
std::vector<Order> coupledBlocks(const Graph& graph, const Order& order);

} // namespace daha
