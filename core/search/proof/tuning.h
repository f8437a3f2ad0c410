#pragma once

#include <cstddef>

namespace daha {

/// The numbers that pace the provers. They decide how soon a proof comes, and never whether it is sound: the
/// tolerances that do are in precision.h and beside the bounds. Work is in a WorkMeter's units.
struct ProofTuning {
    /// The sizes, in activities, that each method takes on.
    struct Sizes {
        int mostForEnumeration = 8; ///< Every order is tried.
        int mostForChords = 25;     ///< The table then takes 270 MB.
        int mostForSubsets = 28;
    } sizes;

    /// A search of prefixes that outlasts a new table is better spent on tighter chords, until those stop paying.
    struct Chords {
        double usualTables = 4;
        int mostTables = 12;
        double tablesKeptForLastSearch = 3; ///< In work.
        double searchPerTable = 0.25;       ///< Each search gets this share of the work of all the tables so far.
    } chords;

    int mostArcsForJensen = 3000;

    struct Program {
        double workPerSolve = 2e7; ///< So that a solve never keeps Stop waiting.
        double fewestIterations = 30;
        double mostIterations = 2000;
        double leastSlack = 0.001; ///< A row with more is dropped,
        int patience = 3;          ///< if it stays so for more solves than this.
    } program;

    struct Cycles {
        double workPerSearch = 1e7; ///< For loops that the solution leaves uncut, once it has found one.
        std::size_t mostPerActivity = 4;
        double lengthOfAllSteps = 0.01; ///< Spread over the activities. Loops of few arcs make the strongest rows.
    } cycles;

    struct Parity {
        int roundsAtRoot = 30; ///< Every other node has one.
        int mostRows = 1500;   ///< Elimination is cubic in the tight rows.
        int mostLeast = 1000;  ///< A row that asks for as much is itself a sum of many, and is left out.
        std::size_t mostCuts = 100;
        double worthwhileCost = 0.6; ///< A sum whose odd columns cost less is broken by enough to try.
        double leastViolation = 0.1;
    } parity;

    struct Branching {
        std::size_t mostOpenNodes = 100'000;
        double leastFraction = 1e-5; ///< A value nearer to 0 or 1 is not branched on.
        double workPerDescent = 2e7; ///< From a rounded solution.
    } branching;
};

inline constexpr ProofTuning proofTuning;

} // namespace daha
