#pragma once

#include "core/analysis/change_paths.h"
#include "core/model/limits.h"

#include <stop_token>

namespace daha {

struct ImpactParameters {
    int steps = 4; ///< The most dependencies on a path.

    // Paths multiply with every step, so past these the result is that of fewer steps.
    std::int64_t mostWorkForOne = 200'000'000; ///< Dependencies followed.
    std::int64_t mostWorkForAll = 1'000'000'000;
    std::int64_t mostCells = limits::dependencies;

    static const ParameterTable<ImpactParameters>& table();
};

/// How far a change was followed. A stop, or too much work, leaves the result for fewer steps, and one at least.
struct Depth {
    int wanted = 0;
    int taken = 0;
    bool wasStopped = false;
};

/// What a change to one activity would hit.
struct ChangeImpact {
    struct Reached : Exposure {
        int steps = 0; ///< The fewest in which the change can get there.
        Order path;    ///< The likeliest, from the source to this activity.
    };

    /// Throws an Error if the plan's marks are too many to list.
    static ChangeImpact of(const Project& project, Index source, const ImpactParameters& parameters = {},
                           const std::stop_token& stop = {});

    Index source = 0;
    Depth depth;
    std::vector<Reached> reached; ///< The likeliest first, and otherwise in the order of work.
    DefaultsUsed defaults;        ///< Among the dependencies within reach.
};

/// What a change to each activity would hit.
struct CombinedRisk {
    /// Throws an Error if the plan's marks are too many to list.
    static CombinedRisk of(const Project& project, const ImpactParameters& parameters = {},
                           const std::stop_token& stop = {});

    /// Nothing, where the change cannot get there.
    [[nodiscard]] Exposure at(Index target, Index source) const;

    Depth depth;
    std::vector<std::vector<Exposure>> bySource; ///< Each sorted by activity.
    std::vector<double> spread;                  ///< By activity: the sum of the risks that it puts on others.
    std::vector<double> absorbed;                ///< The sum of those that others put on it.
    Order spreaders;                             ///< Those that spread any, the most first.
    Order absorbers;
    DefaultsUsed defaults;
};

} // namespace daha
