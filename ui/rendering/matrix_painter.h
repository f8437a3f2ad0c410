#pragma once

#include "ui/rendering/matrix_geometry.h"
#include "ui/rendering/theme.h"

class QPainter;

namespace daha {

/// Draws the part of a matrix that lies in the geometry's viewport: for the screen, PNG, SVG and PDF alike.
/// Its cost follows what is visible.
void paintMatrix(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry, const Theme& theme);

/// One mark: a square for feedback, a disc for feed-forward; ringed if hard, hollow if agreed or checked.
void paintMark(QPainter& painter, const QRectF& cell, bool isFeedback, const Dependency& dependency,
               const QColor& colour, const Theme& theme);

/// A block's outline: solid once its activities are gathered, and dashed round the stretch that they span until then.
QPen blockPen(bool isGathered, const Theme& theme);

/// Draws `text` on one line, in smaller letters if that makes it fit, and cut short only as a last resort.
void paintFittedText(QPainter& painter, const QRectF& rect, const QString& text, double pixels, bool bold = false);

/// The triangle before a group's name.
void paintFoldHandle(QPainter& painter, const QRectF& box, bool isFolded, const Theme& theme);

} // namespace daha
