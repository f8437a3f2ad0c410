#pragma once

#include "core/search/run_control.h"

#include <array>

namespace daha {

/// The numbers of the search for the choices between assumptions and days, as the benchmark settled them. Work is in a
/// WorkMeter's units. A pass looks at every activity and dependency, and a sweep tries a move for each that can turn.
struct BalancedTuning {
    /// The brief searches for the fewest assumptions and for a levelled order, which give the first orders.
    struct Start {
        double shareOfEffort = 0.35;
        double shareOfLimit = 0.2;
        double mostSeconds = 6;
    } start;

    struct Budget {
        // With no time limit.
        double searchWorkPerActivity = 0.04 * workPerSecond;
        double leastSearchWork = 1.0 * workPerSecond;
        double mostSearchWork = 2.8 * workPerSecond;
        double usualFreshWork = 3 * workPerSecond;
        double mostOverUsualFreshWork = 1.5;

        // With one. To finish is to make the finds familiar and give them their fresh runs.
        double mostShareToFinish = 0.45;
        /// Once the search has had so many sweeps, more of it gains less than rating every choice in full.
        double ampleSweeps = 3000;
        double mostShareAfterAmpleSearch = 0.75;
        double longestPlannedSeconds = 30; ///< A longer run gets more rounds, not larger ones.
        double marginOfFinishing = 1.3;
        double marginOfUnknownSpeed = 2; ///< Before anything has shown how fast the machine is.

        double ratingsPerSearch = 3000; ///< The orders that it could afford to play out on all of its draws.
        double ratingsPerFreedom = 20;  ///< Or fewer, on a plan with so few things that can change.
        int leastDraws = 8;
        int mostDraws = 2048;
        int mostDrawsOfPublished = 128;

        double usualRounds = 60;
        double fewestRounds = 12;
        double sweepsPerRound = 10; ///< For a plan so large that they take longer than a usual round.
        int fewestIdleRounds = 4;   ///< Before a search ends for want of gains.
        double sweepsWithoutGain = 3000;
        double ratingsWithoutGain = 4; ///< For each thing that can change.

        int leastChoices = 8;
        int mostChoicesOfAll = 60;
        double workWithDoubledDefaults = 1.3; ///< Of fresh runs, against those of a plan that rests on no default.
        double shareForFamiliar = 0.1;        ///< Of the search's work.
        double mostTimeForFamiliar = 0.25;    ///< As a share of what is left,
        double timeForFamiliarInSteps = 0.8;  ///< and where no fresh runs follow.
    } budget;

    /// How the counts of assumptions are shared among the islands.
    struct Stretches {
        int turnablePerGuess = 8; ///< Until the first round shows where more assumptions stop paying.
        // The counts past the last gain that are still searched closely: this many, or a share of those before.
        int leastLookAhead = 2;
        int countsPerLookAhead = 5;
        // So many islands spread over all counts. The last looks far ahead, and the others stay by the favourite.
        int spreadForBalanced = 5;
        int spreadForSoonest = 3;
    } stretches;

    struct Breeding {
        /// Each operator's share of the work: anneal, mutate, cross, shift a row, cut a chain.
        using Shares = std::array<double, 5>;
        Shares usualShares{0.5, 0.3, 0.05, 0, 0.15};
        Shares sharesInSteps{0.8, 0, 0.05, 0, 0.15};
        Shares sharesWhereRowsMatter{0.2, 0.3, 0.15, 0.3, 0.05};
        Shares sharesWhereNothingTurns{0, 0, 0.3, 0.7, 0};

        // An annealing run draws its length and its heat.
        double leastSweeps = 10;
        double mostSweeps = 120;
        double leastHeat = 0.05;
        double mostHeat = 0.7;
        double sweepsToRecover = 3; ///< A shorter run starts colder, since it has no time to cool.

        int mutantsPerParent = 32;
        double chanceOfAnotherMove = 0.5;
        double errorOfEstimate = 0.02; ///< As a share of the finish.

        double mostMoments = 150; ///< At which a cut of the longest chain is tried.
        double chanceOfAnnealingCut = 0.15;
        double shareForAnnealingCut = 0.25; ///< Of a round's work.
        int mostShed = 2;                   ///< Of the cut's assumptions, by that annealing.

        /// An order that a smaller count beats by less than this share is kept, since it may lead to one that is not
        /// beaten.
        double leeway = 0.01;
    } breeding;

    struct Annealing {
        double coldestHeat = 0.01;        ///< In typical durations, as are the prices.
        int movesPerStage = 32;           ///< Between changes of temperature and price.
        double priceChange = 1.15;        ///< In each stage.
        double leastPriceOfExcess = 0.02; ///< For an assumption beyond those wanted.
        double passesInFocus = 12;        ///< The work on one region.
        double leastRegion = 24;          ///< Rows.
        double largestUsualRegion = 200;
        double chanceOfWhole = 0.1;
        int mostForExactSteps = 100; ///< Activities.
        int mostFindsBelow = 2;      ///< The counts under the goal's that are proposed too.
    } annealing;

    /// The ranges from which a ChainEstimate's settings are drawn.
    struct Estimate {
        double leastSoftness = 0.1;
        double mostSoftness = 0.5;
        double leastReworkFactor = 0.5;
        double mostReworkFactor = 2;
    } estimate;

    /// A candidate races its parent on the same draws, and is dropped as soon as it looks lost.
    struct Racing {
        int drawsAtFirstLook = 8;
        double standardErrorsOfDoubt = 1.5;   ///< How far behind its bar it may run and still go on.
        std::size_t mostRemembered = 500'000; ///< Candidates, so that none races twice.
    } racing;

    /// Making a find as like the project's own order as it can be.
    struct Familiar {
        double mostLossToLuck = 0.005; ///< As a share of the finish.
        // What a row's place costs, against 1 for each row that it has changed sides with.
        double costOfGroupBreak = 4;
        double costOfLoopRow = 0.6;
        int settlingSweeps = 3;
        int farthestSettling = 200;    ///< Rows.
        int mostForFewestMoves = 1500; ///< Activities. Finding the fewest moves takes time in their square.
    } familiar;

    struct FreshRuns {
        int leastLanes = 8;               ///< Of runs that can go side by side.
        int mostRunsPerTurn = 512;        ///< Between two looks at the clock.
        int mostDrawnDurations = 100'000; ///< In one turn, so that they stay in the cache.
        double workPerTurn = 0.02 * workPerSecond;
        double workOnceStopped = 0.05 * workPerSecond;
        // The check with the default rework doubled.
        int mostRunsWhenDoubled = 2000;
        double shareForDoubled = 0.2; ///< Of the work and the time.
    } freshRuns;

    /// Weighing the finish of an order that another goal found, and seeking a better one if it is later.
    struct Weighing {
        double mostWork = 1.5 * workPerSecond;
        double shareOfTimeLeft = 0.5; ///< The rest is for seeking.
        double shareOfEffort = 0.2;
        int mostChoices = 6;
    } weighing;
};

inline constexpr BalancedTuning balancedTuning;

} // namespace daha
