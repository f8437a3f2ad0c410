#pragma once

#include "core/model/search_settings.h"
#include "core/search/balanced/front_problem.h"
#include "core/search/run_control.h"

namespace daha {

/// How a search for the front shares out its work: searching, making the finds familiar, and fresh runs.
struct FrontBudget {
    /// It plays `order` out a few times, to see what a run takes.
    static FrontBudget of(const FrontProblem& problem, const Order& order, const SearchParameters& parameters,
                          const RunControl& control);

    /// Reaches 1 when a search that began at `started` must end, so that that many choices can still be rated.
    [[nodiscard]] double shareSpent(double work, double started, int choices, const RunControl& control) const;
    /// How many choices can have all of their runs in the time that is left, at the speed that the search showed.
    [[nodiscard]] int choicesAffordable(double secondsPerWork, const RunControl& control) const;
    /// Whether a search with no time limit has gone without a gain for long enough.
    [[nodiscard]] bool isIdle(double work, double workAtLastGain) const;

    /// The same run, with a limit that leaves time for the last two stages of so many finds, or for the last alone.
    [[nodiscard]] RunControl leavingTimeToFinish(int choices, const RunControl& control) const;
    [[nodiscard]] RunControl leavingTimeForFreshRuns(const RunControl& control) const;

    double workPerRun = 0;
    int draws = 0;
    double searchWork = 0;
    double workPerRound = 0; ///< For each sub-population.
    double leastIdleWork = 0;
    double ampleWork = 0;
    int mostChoices = 0;
    double familiarWork = 0;       ///< For each choice.
    double freshWorkPerChoice = 0; ///< If it gets all of the runs.
    double mostFreshWork = 0;
};

} // namespace daha
