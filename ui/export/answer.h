#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"

#include <QString>

namespace daha {

/// What is known of the least number of assumptions that any allowed order needs.
struct FewestAssumptions {
    int found = 0;
    int atLeast = 0;

    bool operator==(const FewestAssumptions&) const = default;
};

/// What a manager will repeat of an order, set against an earlier one.
struct Answer {
    static Answer of(const Project& project, const Order& before, const Order& now,
                     std::optional<FewestAssumptions> fewest = {});

    /// How many assumptions remain and whether that is the fewest possible; or that the plan has no loops.
    QString headline;
    /// How many activities moved, and the loop that reaches furthest back.
    QString detail;
    /// Such as "assumptions 73 → 32".
    QString brief;
    int assumptions = 0;
    bool isPureLogic = false;
};

/// Whether a change in the six scores between the orders says anything of the work. It does not where it comes from
/// moving links that work waits for anyway.
bool scoresShowGain(const Project& project, const Order& first, const Order& second);

} // namespace daha
