#pragma once

#include "core/search/sequence.h"

namespace daha {

/// The goal of finishing soonest. It simulates only if luck has a part.
SequenceResult searchSoonest(const Project& project, const Precedence& precedence, const SearchParameters& parameters,
                             const RunControl& control, const ProgressCallback& report);

} // namespace daha
