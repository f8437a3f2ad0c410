#pragma once

#include "core/model/grouping.h"
#include "core/search/run_control.h"

namespace daha {

/// table() says what each field means.
struct ClusterParameters {
    std::optional<int> largest{};
    std::optional<double> seconds{};
    std::uint64_t seed = 1;
    int threads = 0;

    static const ParameterTable<ClusterParameters>& table();
};

/// What the search reports at each hybridisation.
struct ClusterProgress {
    int hybridisation = 0;
    double fraction = 0; ///< Of the run's budget; it may end sooner.
    double best = 0;     ///< The highest modularity so far.
    double mean = 0;     ///< That of the sub-populations.
    double distance = 0; ///< The share of the dependencies that they place otherwise than the best of them does.
    std::optional<Grouping> teams{}; ///< The best, whenever it has changed.
};

struct Clustering {
    /// Numbered as the order of work first meets them. An activity without dependencies is in none.
    Grouping teams;
    bool optimal = false; ///< Only with a proof, and among those within the largest size.
    bool wasStopped = false;
};

/// Seeks the teams with the highest modularity. With a time limit in `control` it uses all of it, unless it finds a
/// proof. A stop ends it with the best so far. Throws an Error if the plan's marks are too many to list.
Clustering findClusters(const Project& project, const ClusterParameters& parameters, const RunControl& control,
                        const std::function<void(const ClusterProgress&)>& report = {});

} // namespace daha
