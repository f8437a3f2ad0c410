#pragma once

#include "core/search/sequence.h"

namespace daha {

/// Runs the chosen method on `problem`. The result is no worse than its initial order, once that obeys the constraints.
SequenceResult runMethod(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                         const ProgressCallback& report);

} // namespace daha
