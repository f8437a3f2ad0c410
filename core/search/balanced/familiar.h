#pragma once

#include "core/search/balanced/judge.h"

namespace daha {

/// An allowed order with the same assumptions as `order`, in which the fewest rows have left their places in the
/// project's own. Those that must move stay near, beside their group, and where loops are short.
Order arrangedLikeOwn(const FrontProblem& problem, const Order& order);

/// An order as good as `found`, and as like the project's own as about `mostWork` can make it. It has no more
/// assumptions, and drops those that buy nothing. If `found` is no later than `own`, it stays so.
Order madeFamiliar(const FrontProblem& problem, std::span<const Draw> draws, const Member& found, const Candidate& own,
                   double mostWork, const RunControl& control);

} // namespace daha
