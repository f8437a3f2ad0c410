#pragma once

#include "core/model/random.h"

namespace daha {

/// Syswerda's position-based crossover. Where bit p of `mask` is set, the child has `first`'s activity at position
/// p; the other activities fill the gaps in `second`'s order.
void positionBasedCrossover(const Order& first, const Order& second, std::span<const std::uint64_t> mask, Order& child);

/// Keeps each position with probability ½.
void positionBasedCrossover(const Order& first, const Order& second, Random& random, Order& child);

/// Every activity takes the position that it has in one parent or the other.
void cycleCrossover(const Order& first, const Order& second, Random& random, Order& child);

/// Hartmann's two-point crossover: the child begins and ends in `first`'s order, and takes a stretch between in
/// `second`'s. What comes before what in both parents does so in the child.
void twoPointCrossover(const Order& first, const Order& second, Random& random, Order& child);

/// Moves one activity to another position.
void shiftMutation(Order& order, Random& random);

/// Moves a run of neighbours to another position. No series of single shifts gets a tightly knit run there.
void segmentMutation(Order& order, Random& random);

/// Syswerda's order-based mutation: two activities change places.
void orderMutation(Order& order, Random& random);

} // namespace daha
