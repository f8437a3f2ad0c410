#pragma once

#include "core/search/balanced/front_problem.h"
#include "core/search/sequence.h"

namespace daha {

// Short runs of the other searches, whose orders a search for the front starts from.

/// An order with the fewest assumptions, and what is proven of that count.
std::pair<Order, FewestAssumptions> seekFewest(const FrontProblem& front, const SearchParameters& parameters,
                                               const RunControl& control);

/// An order that waits for all that `order` does, and shares out limited resources well if durations are as likely.
/// Empty if none are limited, or levelling cannot take the plan.
std::optional<Order> levelledLike(const FrontProblem& front, const Order& order, const SearchParameters& parameters,
                                  const RunControl& control);

} // namespace daha
