#pragma once

#include "core/model/order.h"

#include <cmath>
#include <optional>

namespace daha {

/// An order with what it comes to. For a bare matrix, `days` and `p80` are its steps and it costs nothing.
struct RatedOrder {
    Order order;
    int assumptions = 0;
    double days = 0; ///< The mean. Infinite if the order's rework never dies out.
    double p80 = 0;
    double cost = 0; ///< The mean.

    [[nodiscard]] bool isEndless() const { return std::isinf(days); }
    bool operator==(const RatedOrder&) const = default;
};

/// What is known of the least number of assumptions that any allowed order needs.
struct FewestAssumptions {
    int found = 0;
    int atLeast = 0;

    bool operator==(const FewestAssumptions&) const = default;
};

/// What a search's order means for the finish, set against the order that the project had.
///
/// The figures come from the runs that simulate() makes with the project's own settings, never from those that a
/// search tuned on. Where those would take too long, they come from the first `runs` of them.
struct Outlook {
    /// What follows if the default rework probability and impact are both twice as high.
    struct Doubled {
        double before = 0;
        double after = 0;
        std::optional<int> chosen{}; ///< The place among the choices of the one that would then be taken.
    };

    RatedOrder before;
    RatedOrder after;
    bool inSteps = false;
    int runs = 0;
    int runsOfRisk = 0; ///< How many simulate() makes.

    /// For the goals `balanced` and `duration`: the fewest assumptions first, and each sooner than the one before.
    std::vector<RatedOrder> choices{};
    std::optional<FewestAssumptions> fewest{};
    /// Where `after` is later than `before`: a sooner order to offer in its place, if one was found.
    std::optional<RatedOrder> better{};

    /// Why `before` may be sooner than any allowed order.
    bool beforeBreaksConstraints = false;
    int avoidableBefore = 0; ///< Its assumptions that the rule against avoidable feedback forbids.

    std::optional<Doubled> doubled{}; ///< Only where the days rest on those defaults.

    [[nodiscard]] bool isLater() const;
    /// The place of `after` among the choices, if it is one.
    [[nodiscard]] std::optional<int> chosen() const;
};

/// Whether `days` is less than `other` by more than two engines' rounding could explain.
inline bool isSooner(double days, double other)
{
    return days < other * (1 - 1e-9);
}

} // namespace daha
