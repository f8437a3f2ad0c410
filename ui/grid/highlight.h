#pragma once

#include "ui/grid/grid_selection.h"
#include "ui/rendering/matrix_geometry.h"
#include "ui/rendering/theme.h"

class QPainter;

namespace daha {

/// What a selection lights up, and the same in words.
struct Highlight {
    std::optional<Influence> influence;
    Order loop; ///< A chain of needs: a loop, or the path of a change.
    QString explanation;
};

Highlight highlightOf(const MatrixScene& scene, const std::optional<GridSelection>& selection);

void paintSelection(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry,
                    const GridSelection& selection, const Highlight& highlight, const Theme& theme);

} // namespace daha
