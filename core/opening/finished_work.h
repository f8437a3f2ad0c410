#pragma once

#include "core/model/project.h"

namespace daha {

/// Many files say that a task is 100% complete and give no actual finish. This takes its scheduled dates as the actual
/// ones, as Project does, so that it has no slack and nothing moves it. A plan with no dates is left alone.
void dateFinishedWork(Project& project);

} // namespace daha
