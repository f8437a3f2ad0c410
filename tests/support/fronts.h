#pragma once

#include "tests/support/plans.h"

namespace daha::test {

/// Gives every activity a duration and a cost, and most dependencies their rework figures. With `whole`, durations are
/// a few whole days or none, so that much happens at the same moment.
void addEstimates(Project& project, Random& random, bool whole = false);

} // namespace daha::test
