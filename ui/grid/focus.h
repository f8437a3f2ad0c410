#pragma once

#include "ui/grid/grid_selection.h"
#include "ui/rendering/matrix_scene.h"

namespace daha {

enum class FocusOn : std::uint8_t { Group, Block, Chains };

/// A part of the plan to be shown alone.
struct Focus {
    std::set<Uid> activities;
    QString label; ///< Such as "the group “Shell”".
};

/// Throws an Error if the selection has no such part.
Focus focusOf(const MatrixScene& scene, const GridSelection& selection, FocusOn part);

} // namespace daha
