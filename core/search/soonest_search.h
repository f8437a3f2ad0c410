#pragma once

#include "core/search/sequence.h"

namespace daha {

/// The goal of finishing soonest, for a problem that has no objective yet. It simulates only if luck has a part.
SequenceResult searchSoonest(const Project& project, Problem problem, const SearchParameters& parameters,
                             const RunControl& control, const ProgressCallback& report);

} // namespace daha
