#pragma once

#include "core/model/outline.h"
#include "core/schedule/simulation_parameters.h"
#include "core/schedule/start_cause.h"

namespace daha {

struct ScheduledTask {
    double start = 0; ///< In working days since the plan's start, as is the finish.
    double finish = 0;
    std::optional<Dates> dates;   ///< If the plan has a start.
    std::optional<Moment> resume; ///< When the rest of work that is under way goes on.
    /// In its own days, as the plan's rules count it: how much longer or later it can be, in part or whole, without
    /// missing a date. Negative if it misses one.
    double slack = 0;
    double slackToFinish = 0; ///< Without moving the finish either. The same, unless the plan has rules of its own.
    double freeSlack = 0;     ///< The part of both by which it can slip without making any other task later.
    StartCause cause;
    /// By the plan's rules. Work with no slack need not be: it may be late by choice, or have none that is sure.
    bool critical = false;
    bool delaysFinish = false;  ///< Any slip moves the finish, or misses a date.
    std::vector<Dates> gaps;    ///< Those of a split task that are still to come.
    bool heldByOwnDate = false; ///< Its links alone would let it start sooner.

    /// What it waited for, where limits on resources delayed it.
    struct Wait {
        int resource;
        double days;
        Order busyWith;
    };
    std::optional<Wait> wait;
};

/// How much of a resource is in use, from one working day on until the next step.
struct Load {
    double day = 0;
    double units = 0;
};

/// A stretch in which more of a resource is asked for than there is.
struct Overload {
    int resource = 0;
    ScheduledTask when;
    double peak = 0;
};

struct Schedule {
    std::vector<ScheduledTask> activities; ///< By index.
    double length = 0;                     ///< In working days on the plan's calendar.
    std::optional<Dates> dates;
    double cost = 0;
    std::vector<std::vector<Load>> loads; ///< By resource.
    std::vector<Overload> overloads;
    std::vector<std::string> warnings; ///< Each fixed date, deadline or capacity that cannot be kept.

    /// The activity, then what it waits for, and so on back to one that waits for no other.
    [[nodiscard]] Order chainTo(Index activity) const;
    /// The one whose finish is the plan's; of several, the last in the order of work.
    [[nodiscard]] Index lastToFinish(const Project& project) const;

    /// From the first start to the last finish of what the row holds.
    [[nodiscard]] ScheduledTask spanOf(const Project& project, const Outline& outline, int row) const;
};

/// Slack can take far longer to find than the dates.
enum class WithSlack : bool { No, Yes };

/// The engine's dates for likely durations and no rework. Throws an Error that names a calendar with no working time,
/// or an activity that would end past the limit on dates.
Schedule scheduleOf(const Project& project, const Order& order, SimulationParameters parameters,
                    WithSlack withSlack = WithSlack::Yes);
/// For the project's own order and settings.
Schedule scheduleOf(const Project& project, WithSlack withSlack = WithSlack::Yes);

} // namespace daha
