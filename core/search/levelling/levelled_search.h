#pragma once

#include "core/search/sequence.h"

namespace daha {

/// Finds who goes first, for a plan with limited resources, fixed durations and no assumptions. The problem has no
/// objective yet, and allows only orders that list every supplier before its consumers.
SequenceResult searchLevelled(const Project& project, Problem problem, const SimulationParameters& simulation,
                              const SearchParameters& parameters, const RunControl& control,
                              const ProgressCallback& report);

} // namespace daha
