#pragma once

#include "core/model/search_settings.h"
#include "core/search/progress.h"
#include "core/search/run_control.h"

namespace daha {

/// The paper's method. The outcome's work is the number of orders that its genetic algorithm made.
Outcome runPaper(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                 const ProgressCallback& report);

} // namespace daha
