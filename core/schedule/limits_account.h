#pragma once

#include "core/schedule/schedule.h"

namespace daha {

/// When a schedule ends.
struct PlanEnd {
    double days = 0;
    std::optional<Date> date{};

    static PlanEnd of(const Schedule& schedule);
};

/// "from 12 Jun 2030 to 3 May 2031, 230 working days later", or "from day 9 to day 10, 1 working day later".
std::string describeMove(const PlanEnd& from, const PlanEnd& to);

/// The most of a resource that is asked for at once while nothing is limited.
struct ResourcePeak {
    int resource;
    double units;
};

/// For each resource that has a limit, those that pass theirs by most first.
std::vector<ResourcePeak> peaksOf(const Project& project, const Schedule& unlimited);

/// What limits on resources do to a plan's finish, with likely durations and no rework.
struct LimitsAccount {
    /// The working days by which the schedule shortens, in the same order, if that alone is changed.
    struct Cost {
        int resource;
        double daysIfLifted = 0;
        double daysIfOneMore = 0;
    };

    /// Empty unless the parameters level and some resource has a limit.
    static std::optional<LimitsAccount> of(const Project& project, const Order& order, SimulationParameters parameters);

    /// For someone who had the plan without limits until now: the finish that they had, and the one that they have.
    [[nodiscard]] std::string describeFinish() const;
    /// A sentence for each of the costliest resources; none if the limits cost nothing.
    [[nodiscard]] std::vector<std::string> describeCosts(const Project& project) const;

    PlanEnd unlimited;
    PlanEnd levelled;
    std::vector<ResourcePeak> peaks;
    std::vector<Cost> costs{}; ///< The greatest first.
};

} // namespace daha
