#pragma once

#include "core/model/project.h"

#include <set>

namespace daha {

/// A sentence for each thing that a change of the outline takes from the plan besides the activities that it removes:
/// what a task cannot keep as a group, or a group as a task; a group that is left empty; a link that stops counting.
/// The groups in `meantToGo` were chosen for deletion, so they are no loss.
std::vector<std::string> outlineLosses(const Project& before, const Project& after,
                                       const std::set<Uid>& meantToGo = {});

} // namespace daha
