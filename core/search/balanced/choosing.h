#pragma once

#include "core/search/balanced/front_strategy.h"
#include "core/search/balanced/outlook.h"

namespace daha {

/// Which of the choices is wanted.
struct Wish {
    Aim aim = Aim::Balanced;
    std::optional<int> mostAssumptions{}; ///< If given, the soonest within that many, whatever the aim.
};

/// The members of the front that may become choices. Of a long front it takes about `most`: those around the one that
/// is wished for, and others spread evenly over the finish.
std::vector<Member> shortlist(const Front& front, const Candidate& own, Wish wish, int most);

/// Sets the project's own order against `order` on fresh runs, as far as the work and the time allow.
Outlook outlookOfOrder(const FrontProblem& problem, const Order& order, double mostWork, const RunControl& control);

/// The same for a search's finds, of which it makes the choices. The project's own order is one if it is allowed.
/// Throws an Error that names the loop if rework dies out in none of them.
Outlook outlookOfFinds(const FrontProblem& problem, std::vector<Order> finds, Wish wish, double mostWork,
                       const RunControl& control);

/// Whether the days rest on a default rework probability or impact, in an order with any assumption.
bool restsOnDefaultRework(const FrontProblem& problem);

} // namespace daha
