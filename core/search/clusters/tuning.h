#pragma once

#include "core/search/run_control.h"

namespace daha {

/// The numbers of the search for teams, as the benchmark settled them. Work is in a WorkMeter's units.
struct ClusterTuning {
    struct Search {
        double usualWork = 1.5 * workPerSecond; ///< Without a time limit, on all threads together.
        int fewestSubPopulations = 2;
        int mostSubPopulations = 8;
        double workPerSubPopulation = 3500; ///< For each unit of the graph's extent: what one needs to settle.
        int patience = 6;                   ///< Hybridisations without a gain before a restart.
        int fruitlessRestarts = 6;          ///< Before the search ends, if it has no time limit.
        double shareOfTimeBeforeProof = 0.3;
        double shareOfTimeWithProof = 0.9;
    } search;

    struct Moves {
        int mostClustersInRegion = 6;
        /// A region is first clustered at a resolution from this range, so that it can end with more clusters or fewer.
        double leastResolution = 0.6;
        double mostResolution = 3;
        double regionsPerMutation = 0.3; ///< Their extents together, against that of the graph.
        int mostRegions = 100;           ///< Each costs a look at every node, which outweighs a small region.
        int freshTriesPerHybrid = 2;
    } moves;

    struct Proof {
        double mostNodesByExtent = 60'000; ///< Past this, not even the first bound is done in a second.
        double leastViolation = 1e-3;      ///< Of a cut that is worth adding.
        double wholeWithin = 1e-6;         ///< A value this near to 0 or 1 is taken for it.
        double leastGrain = 1e-9;          ///< The proof is silent on gains below this.
        double leastGapClosed = 0.02;      ///< By a round of cuts, for another to be worth more than branching.
        double slowness = 3.5;             ///< Of these programs, against what CoverLp charges for them.
        /// A proof that has spent this share of its work, and still has that share of its first gap, would not end in
        /// time.
        double shareOfWorkForTrial = 0.35;
        double mostGapAfterTrial = 0.05;
        double lengthOfAStep = 1e-4; ///< So that of two paths that lose alike, the one of fewer pairs is taken.
    } proof;
};

inline constexpr ClusterTuning clusterTuning;

} // namespace daha
