#pragma once

namespace daha {

/// The numbers of the search of dense matrices, as the benchmark settled them.
struct DenseTuning {
    struct Annealing {
        // As shares of the spread of an activity's swap deltas.
        double hottest = 0.4;
        double coldest = 0.05;
        double heavyArcsPerActivity = 2.5; ///< A step turns one of these.
        int triesForFeedback = 50;         ///< Draws among them, to find one that points back.
        // An activity is dragged along if passing it would cost more than a random share of the turned arc's weight.
        double leastGrip = 0.1;
        double mostGrip = 1.6;
    } annealing;

    struct Crossover {
        // The cluster grows while any move has a gain, up to a random share of the activities between these two.
        double leastShare = 0.08;
        double mostShare = 0.5;
        int drawsForSeed = 5; ///< It starts from the one of these on whose place the parents differ most.
    } crossover;

    /// Each sweep of a descent gains a fraction of the one before, so all that follow seldom gain this many times as
    /// much.
    double gainToCome = 2;

    /// What the weights must come to, once scaled and rounded, for narrow swap deltas to tell them apart.
    struct Narrow {
        double leastMedian = 2;
        double leastOfHeaviestTenth = 32;
    } narrow;
};

inline constexpr DenseTuning denseTuning;

} // namespace daha
