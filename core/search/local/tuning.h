#pragma once

namespace daha {

/// The numbers of the annealers, as the benchmark settled them. A sweep moves every activity once.
struct AnnealingTuning {
    /// FeedbackAnnealer, for the feedback weight of a sparse graph.
    struct Sparse {
        double hottest = 0.5;            ///< As a share of the mean weight.
        double coldest = 0.1;            ///< As a share of the geometric mean.
        int freezingSweeps = 3;          ///< The last ones, in which next to nothing is left to chance:
        double coldestPerFreezing = 100; ///< so many times colder than the coldest.
        int sweepsPerRespacing = 256;    ///< Keys crowd together as gaps are split again and again.

        // Rotation pays where the activities are many and mostly lie on chains.
        int fewestToRotate = 2000;
        double mostArcsEachToRotate = 2.5;
        double shareBeforeRotating = 0.08; ///< Of the sweeps, for the first cooling.
        double mostTurned = 0.2;           ///< Of the feedback arcs, offered for turning in one rotation.
        int sweepsPerRotation = 3;
        double rotatingHeat = 0.7; ///< As a share of the coldest.
    } sparse;

    /// ShiftAnnealer, for any goal that can score shifts.
    struct Shifts {
        double hottest = 0.3;      ///< As a share of the objective's coarse scale.
        double coldest = 0.05;     ///< And of its fine one.
        double lingering = 2;      ///< Which marks are feedback is settled near the top, so the cooling starts slowly.
        double farShare = 0.3;     ///< Of the moves look everywhere.
        int nearby = 40;           ///< The others look so many rows either way.
        int activitiesPerRun = 25; ///< For each move of a run of neighbours in a sweep.
        double longestRun = 0.3;   ///< As a share of the order.
        int descentPasses = 4;
        double negligibleGain = 1e-6; ///< As a share of the fine scale.

        // A large plan with too few sweeps to cool from the melt has its feedback cut first, by cheaper moves.
        int mostWithoutUntangling = 200; ///< Activities.
        double shareToUntangle = 0.3;
        double heatOnceUntangled = 0.8;
    } shifts;
};

inline constexpr AnnealingTuning annealingTuning;

} // namespace daha
