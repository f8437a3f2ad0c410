#pragma once

#include "core/analysis/change_impact.h"
#include "core/schedule/statistics.h"

namespace daha {

/// What redoing the work that a change hits adds to the mean finish and the mean cost.
///
/// Each of the simulation's runs draws where the change spreads, and is played with and without it. An activity does
/// its part again as soon as it has been done once, or from the status date if it is done already.
struct ChangeForecast {
    struct Added {
        Interval days; ///< Working days.
        Interval cost;
    };

    /// For the project's own order and settings. Throws Cancelled if stopped, and an Error as simulate() does.
    static ChangeForecast of(const Project& project, const ChangeImpact& impact, const std::stop_token& stop = {});

    Added byReached;
    Added withSource; ///< If the changed activity is done again too, all of it.
    int runs = 0;     ///< Fewer than the settings ask, where those would take too long.
};

} // namespace daha
