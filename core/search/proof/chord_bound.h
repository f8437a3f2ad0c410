#pragma once

#include "core/search/problem.h"
#include "core/search/proof/subsets.h"
#include "core/search/run_control.h"

namespace daha {

/// A lower bound on a score that is convex in each mark's span.
///
/// What two activities cost is a parabola in their distance, so the chord through any two neighbouring whole distances
/// lies below it at every whole distance. A sum of chords can be minimised exactly over subsets.
class ChordBound
{
public:
    /// Two linked activities, for when `first` comes before `second`.
    struct Pair {
        Index first = 0;
        Index second = 0;
        double aim = 1;  ///< The distance expected of them.
        int touch = 1;   ///< The chord is exact at this distance and the next.
        double once = 0; ///< The chord is `once` + `perStep` × distance.
        double perStep = 0;
        double curve = 0;

        /// What the chord leaves out.
        [[nodiscard]] double remainderAt(int distance) const
        {
            return curve * (distance - touch) * (distance - touch - 1);
        }
    };

    static constexpr double workPerSubset = 16;

    explicit ChordBound(const Problem& problem);

    /// Moves each aim by `share` of the way to the distance in `order`.
    void aimAt(const Order& order, double share);
    /// Draws the chords at the aims and fills the table. False if stopped.
    bool fill(WorkMeter& meter);

    [[nodiscard]] const std::vector<Pair>& pairs() const { return m_pairs; }
    [[nodiscard]] bool mayComeNext(Index activity, Subset unplaced) const
    {
        return (unplaced & only(activity)) != 0 && (m_predecessors[activity] & unplaced) == 0;
    }
    /// The least that the chords cost from where these are all that is left to place.
    [[nodiscard]] double toGo(Subset unplaced) const { return m_toGo[unplaced]; }
    [[nodiscard]] Subset all() const { return only(m_problem.size()) - 1; }
    /// An order on which the chords cost least.
    [[nodiscard]] Order bestOrder() const;

private:
    void drawChords();
    void fillChunk(Subset high);
    /// Over the pairs from `firsts` to `seconds`.
    [[nodiscard]] double sum(double Pair::* term, Subset firsts, Subset seconds) const;

    const Problem& m_problem;
    int m_lowBits;
    std::vector<Subset> m_predecessors;
    std::vector<Pair> m_pairs;
    std::vector<double> m_toGo;
    std::vector<std::vector<double>> m_onceBeforeLow; ///< By activity, then by the low members that are unplaced.
    std::vector<double> m_stepWithinLow;
};

} // namespace daha
