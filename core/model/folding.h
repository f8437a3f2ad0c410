#pragma once

#include "core/model/outline.h"

#include <set>

namespace daha {

/// The groups that show as one row, with all that they hold hidden.
using Folded = std::set<Uid>;

/// The outline's rows that are not hidden, from the top.
std::vector<int> visibleRows(const Outline& outline, const Folded& folded);

/// Folds as little as leaves at most `mostRows` visible, opening the upper levels first. The top level always shows.
Folded foldedToFit(const Outline& outline, int mostRows);

} // namespace daha
