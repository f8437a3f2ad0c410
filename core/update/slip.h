#pragma once

#include "core/schedule/limits_account.h"

#include <stop_token>

namespace daha {

/// How far an update has moved a plan's finish, and by what.
struct Slip {
    struct Figures {
        PlanEnd finish;
        std::optional<Moment> moment; ///< Of the finish, if the plan has dates.
        std::optional<PlanEnd> p80;   ///< If anything is left to chance.
    };
    /// The plan after one more kind of change. The last is the updated plan, so their moves add up to the whole.
    struct Step {
        std::string cause;
        Figures figures;
        std::vector<std::string> tasks; ///< A few that it changed, on the chain that sets the finish.
    };

    Figures before;
    std::vector<Step> steps;
    std::optional<int> fewerRuns; ///< Those behind each P80, where the plan is too large for as many as it asks.

    /// Empty if either plan has no durations, or cannot be scheduled. Throws Cancelled.
    static std::optional<Slip> between(const Project& before, const Project& after, const std::stop_token& stop = {});

    [[nodiscard]] const Figures& after() const { return steps.back().figures; }
    /// "The finish moves from 9 Jan 2026 to 17 Feb 2026.", and likewise for the P80.
    [[nodiscard]] std::string describeMoves() const;
    /// A sentence for each kind of change that moved either.
    [[nodiscard]] std::vector<std::string> describeCauses() const;
};

/// The plan's present dates. Empty if it has no durations, or cannot be scheduled.
Baseline baselineOf(const Project& project);

} // namespace daha
