#pragma once

#include "ui/rendering/matrix_scene.h"

#include <QFont>
#include <QRectF>

#include <limits>

namespace daha {

/// Where everything of a matrix lies in a viewport. The names and the column numbers stay put as the cells scroll.
struct MatrixGeometry {
    static constexpr double smallestWithNames = 9;

    int size = 0;
    double cell = 20;
    int highestNumber = 0;
    double namesWidth = 0;
    double headerHeight = 0;
    double columnNamesHeight = 0; ///< The part of that above the numbers.
    QSizeF viewport{};
    QPointF scroll{};

    /// `nameWidth` is that of the widest name, as widestName() gives it. The names take `mostForNames` at most,
    /// and those on the columns no more than that or `mostForColumns`.
    static MatrixGeometry of(const MatrixScene& scene, double cell, double nameWidth, double mostForNames,
                             double mostForColumns = std::numeric_limits<double>::infinity());

    [[nodiscard]] bool showsNames() const { return cell >= smallestWithNames; }
    [[nodiscard]] bool turnsNumbers() const;
    [[nodiscard]] double textSize() const;
    [[nodiscard]] double numberWidth() const;

    [[nodiscard]] QSizeF wholeSize() const { return {namesWidth + size * cell, headerHeight + size * cell}; }
    [[nodiscard]] QRectF cellArea() const;
    [[nodiscard]] double left(int column) const;
    [[nodiscard]] double top(int row) const;
    [[nodiscard]] QRectF rect(Range rows, Range columns) const;
    [[nodiscard]] QRectF nameRect(Range rows) const;
    /// Where a group's triangle is, at that level of the outline.
    [[nodiscard]] QRectF handleRect(int row, int level) const;
    [[nodiscard]] Range visibleRows() const;
    [[nodiscard]] Range visibleColumns() const;

    /// These may lie outside the matrix.
    [[nodiscard]] int rowAt(double y) const;
    [[nodiscard]] int columnAt(double x) const;
};

/// The interface font at a size in pixels, unhinted so that text scales evenly on every device.
QFont drawingFont(double pixels, bool bold = false);

/// The width that the names need with their indents and constraints, in units of the font size. A few very long ones
/// do not get all that they ask for.
double widestName(const MatrixScene& scene);

} // namespace daha
