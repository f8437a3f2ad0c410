#pragma once

#include "ui/document/document.h"

namespace daha {

/// The settings that a search in the window runs with. They always name the goal: the one that the plan has saved, or
/// else `balanced` if it has durations and loops and the method is the enhanced one, and otherwise the paper's.
SearchSettings searchSettingsOf(const Document& document);

/// Keeps an edited copy of those. A goal that nobody chose is left unsaid, unless another setting belongs to it.
void keepSearchSettings(Document& document, SearchSettings settings);

/// The plan keeps this goal from now on, whatever its default is or becomes.
void chooseGoal(Document& document, Goal goal);

} // namespace daha
