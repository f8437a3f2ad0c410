#pragma once

#include "core/model/graph.h"

namespace daha {

/// Every activity in exactly one block: a set in which each needs every other, directly or not. The blocks come
/// suppliers first, and otherwise as close to `order` as they can; each lists its activities as `order` does.
std::vector<Order> blocksInOrder(const Graph& graph, const Order& order);

/// Those blocks end to end: an order with no feedback outside a loop.
Order partitioned(const Graph& graph, const Order& order);

/// The blocks of two or more.
std::vector<Order> coupledBlocks(const Graph& graph, const Order& order);

} // namespace daha
