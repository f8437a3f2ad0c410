#pragma once

#include "core/model/precedence.h"
#include "core/model/project.h"

#include <functional>
#include <optional>

namespace daha {

/// Whether some activities need each other, directly or not.
bool hasLoops(const Project& project);

/// Whether the rows' order is only a matter of presentation: there are no loops, and every dependency is logic.
bool isPureLogic(const Project& project);

/// Tidying only lists rows after what they wait for, so it leaves work with progress wherever that allows.
Precedence precedenceForTidying(const Project& project);

/// An order with no feedback outside the loops, reached by moving the fewest activities. Throws an Error if the
/// constraints contradict each other.
Order tidied(const Project& project);
/// `order`, made to obey `precedence` by moving the fewest activities.
Order tidied(Order order, const Precedence& precedence);
/// The same, or empty if `mustStop` says so first. It is asked every few milliseconds at least.
std::optional<Order> tidiedUnlessStopped(Order order, const Precedence& precedence,
                                         const std::function<bool()>& mustStop);

} // namespace daha
