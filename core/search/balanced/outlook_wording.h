#pragma once

#include "core/model/project.h"
#include "core/search/balanced/outlook.h"

namespace daha {

/// The finish before and after, in one sentence that says so plainly if it is later.
std::string describeFinish(const Outlook& outlook);

/// Why the order that the project had is sooner; empty unless it is, and no order on offer catches up.
std::string describeWhyLater(const Outlook& outlook);

/// The better order that can be offered; empty if there is none.
std::string describeOffer(const Outlook& outlook);

/// That the days rest on default rework figures, and what twice those would change; empty if they do not.
std::string describeDefaults(const Outlook& outlook);

/// That the figures come from fewer runs than a simulation makes; empty if they do not.
std::string describeRuns(const Outlook& outlook);

/// What going from one order to another trades: "One more assumption, that "Design" starts before "Analyse", saves 15
/// days and costs 2 more."
std::string describeTrade(const Project& project, const RatedOrder& from, const RatedOrder& to, bool inSteps);

/// That for a choice against the one with fewer assumptions; for the first, against the next. Empty for a lone choice.
std::string describeChoice(const Project& project, const Outlook& outlook, int choice);

} // namespace daha
