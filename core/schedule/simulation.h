#pragma once

#include "core/schedule/drivers.h"
#include "core/schedule/fixed_dates.h"
#include "core/schedule/statistics.h"

#include <stop_token>

namespace daha {

/// A feedback mark, with the mean days of rework and the mean cost that it causes in a run.
struct CostlyLoop {
    Index consumer = 0;
    Index supplier = 0;
    Totals caused;
};

/// When something is done in half, in 8 in 10 and in 19 in 20 of the runs.
struct Forecast {
    struct Point {
        double days = 0;
        std::optional<Moment> date; ///< If the plan has a start.
        /// Of being done by the end of that date, or else within roundedUp() days. Many runs end on one day, so it can
        /// be well above the point's own share.
        double chance = 0;

        /// Whole from 10 up, and otherwise to a tenth.
        [[nodiscard]] double roundedUp() const;
    };
    Point p50;
    Point p80;
    Point p95;
};

/// Turns the working days of a plan into moments and back. Moments are in minutes, as a WorkClock has them.
struct DateAxis {
    WorkClock clock;
    double startWork = 0;
    double workPerDay = 1;

    [[nodiscard]] double momentAfter(double days) const { return clock.finishAt(startWork + days * workPerDay); }
    [[nodiscard]] double daysAt(double moment) const { return (clock.workAt(moment) - startWork) / workPerDay; }
};

struct Simulation {
    std::vector<double> durations; ///< By run.
    std::vector<double> costs;
    Summary duration;
    Summary cost;
    std::vector<CostlyLoop> loops; ///< The ten that cause the most days of rework.
    Forecast finish;
    std::optional<double> deadline; ///< In working days, however it was given.
    std::optional<double> deadlineChance;
    bool finishVaries = false; ///< It may do so outside the plan's working hours, and leave the days alike.
    std::vector<DateChance> fixedDates;
    std::vector<std::pair<Index, Forecast>> milestones; ///< Those still to come, in the order of work.
    std::vector<TaskRisk> tasks;                        ///< By activity.
    std::vector<Driver> drivers;
    std::optional<DateAxis> axis;       ///< If the plan has a start.
    std::optional<Moment> deadlineDate; ///< If it was given as one.
    std::string currency;

    [[nodiscard]] int runs() const { return countOf(durations); }
};

enum class Detail : std::uint8_t {
    Totals, ///< Leaves the fixed dates, milestones, tasks and drivers empty.
    Drivers,
};

/// Plays `order` out many times. A stop keeps the runs made so far, and there is always at least one.
/// `progress` gets a fraction on the calling thread. Throws an Error that names the loop if rework never dies out.
Simulation simulate(const Project& project, const Order& order, const SimulationParameters& parameters,
                    const std::stop_token& stop = {}, const std::function<void(double)>& progress = {},
                    Detail detail = Detail::Drivers);

/// Throws that Error, for an engine whose last run was endless.
[[noreturn]] void refuseEndlessRework(const Project& project, const Engine& engine);

/// A sentence on whether `after` finishes sooner than `before`, with the confidence interval, and one on cost.
/// Both must come from the same seed.
std::string describeDifference(const Simulation& before, const Simulation& after);

} // namespace daha
