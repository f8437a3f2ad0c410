#pragma once

#include "core/model/search_settings.h"
#include "core/search/progress.h"
#include "core/search/run_control.h"

namespace daha {

/// The enhanced method. It splits the problem into parts and runs DaHA on each unproven one again and again, each
/// time afresh and with more work, so that a good order comes at once and better ones follow.
Outcome runEnhanced(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                    const ProgressCallback& report);

} // namespace daha
