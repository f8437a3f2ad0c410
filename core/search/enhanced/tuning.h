#pragma once

#include <cstddef>

namespace daha {

/// The numbers that pace the enhanced method, as the benchmark settled them. Work is in a WorkMeter's units. What
/// differs by the class of problem is in recipe.cpp.
struct EnhancedTuning {
    /// What a run with no time limit may spend, in seconds' worth of work: under 2 s of one core up to 100 activities,
    /// and about 7 s from 330.
    struct OwnBudget {
        double perActivity = 0.0142;
        double offset = -0.2;
        double least = 1.2;
        double most = 4.5;
    } ownBudget;

    /// Each attempt restarts from new orders, with more work than the last.
    struct Attempts {
        double firstWork = 2e6;
        double firstWorkPerActivity = 3e3;
        double firstWorkPerArc = 100;
        double mostFirstWork = 1e8;
        double firstScores = 20; ///< On top of that, for a goal that is costly to score.
        double growth = 3;
        double mostWork = 1e12;
        // One long attempt beats several short ones, so past these shares the next takes all that is left.
        double shareOfBudgetForShortOnes = 0.25;
        double shareOfTimeForShortOnes = 0.08;
        double shareOfTimeForLast = 0.98; ///< The rest is for the last descent.
    } attempts;

    /// A small plan is often solved by its first real attempt, so two go before it, for next to no work.
    struct Glimpses {
        int mostActivities = 150;
        int mostArcs = 1500;
        double firstShare = 0.001; ///< Of the first real attempt's work.
        double secondShare = 0.03;
    } glimpses;

    struct Stopping {
        double negligibleGain = 3e-4; ///< As a share of the score.
        int idleAttempts = 2;
        double leastWorkToGiveUp = 2e8;
        int agreeingAttempts = 3;
        /// By the square of the activities. Short runs can agree on the same wrong answer.
        double workBeforeAgreementCounts = 1e5;
        double shareOfOwnBudget = 0.9;
        double shareOfDeadline = 0.95; ///< An attempt that ends before this, by early proofs, leaves time for another.
    } stopping;

    /// How many orders an attempt has, and how long each is annealed. A sweep moves every activity once.
    struct Population {
        double mostPerActivity = 4;
        double mostOnSmallPlan = 16;
        double most = 400;
        double perSubPopulation = 30;
        double foundersWithFullShare = 2; ///< The founders get this number over theirs as their share of the budget,
        double mostFounderShare = 0.7;    ///< up to this.
        double leastChildSweeps = 10;
        double activitiesPerChildSweep = 20;
        // With too little work for a population, as shares of each thread's.
        double shareOfLoneFounder = 0.9;
        double shareOfLoneChild = 0.03;
    } population;

    /// A round ends in a hybridisation.
    struct Rounds {
        double usualWork = 5e6;
        double fewest = 4;
        double most = 100;
        double selectionMultiplier = 0.1; ///< Survival already favours the good, so selection is kept almost flat.
        double workPerLastDescent = 10;   ///< The attempt's work, against that of the descent that ends it.
    } rounds;

    /// When each class of problem applies.
    struct Classes {
        int mostForAnySearch = 30;     ///< Activities. Up to this, any search finds the least feedback at once.
        double denseShare = 0.15;      ///< Of the matrix's cells that hold a mark.
        int mostForDenseRestart = 250; ///< Activities of a sparse block, for the dense search to be tried on it too.
        int mostToLevelApart = 50;
    } classes;

    struct Exact {
        int mostReductions = 30; ///< Rounds of shrinking the graph. It bounds the time on contrived ones.
        std::size_t manyParts = 20;
        double workForTinyPart = 1e6; ///< Setting up a population would take longer than solving it.
        double routineWork = 4.1e8;   ///< Enough to solve a block of 25 by subsets.
    } exact;

    /// The prover earns a share of the work that the search spends.
    struct Proofs {
        int mostArcs = 50'000;       ///< Beyond this the linear program costs much memory and bounds nothing of use.
        double firstAllowance = 2e6; ///< Enough to settle a small part, however little search it gets.
        double trialWork = 2e7;
        double shareOutOfSight = 0.05;
        /// A branching proof that has not closed by then seldom does, and the search needs the work more.
        double workToClose = 2e8;
        double shareOnceOverdue = 0.2;
        /// While its first linear program is still gaining rows, the bound says little about where it will end.
        double mostWorkWhileYoung = 3e8;
        int mostArcsWhileYoung = 3000;
        double gapInSightWhileYoung = 0.15; ///< As shares of the score.
        double gapInSight = 0.02;
    } proofs;

    /// The bound of the default goal comes from a brief search for the least feedback.
    struct Floor {
        int attempts = 3;
        double mostWork = 1e7;
        double shareOfLimit = 0.005;
    } floor;

    int agreementsBeforeVariedRestart = 2; ///< More of the same is then unlikely to pay.
};

inline constexpr EnhancedTuning enhancedTuning;

} // namespace daha
