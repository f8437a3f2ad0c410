#pragma once

#include "core/search/problem.h"
#include "core/search/run_control.h"

namespace daha {

/// The work that proveByChords usually needs; empty unless the score is convex in each span and the problem is small.
std::optional<double> chordWork(const Problem& problem);

struct ChordProof {
    Individual best;
    double bound = 0;
    bool isComplete = false;
};

/// Tightens a ChordBound, and searches the prefixes that it cannot rule out for an order better than `known`. It gives
/// up after about `mostWork`, or when memory is short.
ChordProof proveByChords(const Problem& problem, const Individual& known, double mostWork, WorkMeter& meter);

} // namespace daha
