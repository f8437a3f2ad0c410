#pragma once

#include "core/analysis/order_effect.h"
#include "core/model/graph.h"
#include "core/model/project.h"
#include "core/search/balanced/outlook.h"

#include <QString>

namespace daha {

/// Whether resources were first limited for this very run, so that the finish which the user had is the unlimited one.
enum class Limits : bool { AsBefore, New };

/// What a manager will repeat of an order, set against an earlier one.
struct Answer {
    static Answer of(const Project& project, const Order& before, const Order& now,
                     std::optional<FewestAssumptions> fewest = {});

    /// Puts the finish before and after in the headline, and the assumptions at the head of the detail. The outlook
    /// must be that of the same two orders.
    void leadWith(const Outlook& outlook);

    /// How many assumptions remain and whether that is the fewest possible; or that the plan has no loops.
    QString headline;
    /// How many activities moved, and the loop that reaches furthest back.
    QString detail;
    /// Such as "assumptions 73 → 32".
    QString brief;
    /// From an outlook, and empty without one: the better order on offer, and what the days rest on.
    QString offer;
    QString caveat;
    int assumptions = 0;
    bool isPureLogic = false;
};

/// What is left for the order to decide in a plan that can have no assumptions.
QString describeNoLoops(OrderEffect effect);

/// Whether a change in the six scores between the orders says anything of the work. It does not where it comes from
/// moving links that work waits for anyway.
bool scoresShowGain(const Project& project, const Order& first, const Order& second);

} // namespace daha
