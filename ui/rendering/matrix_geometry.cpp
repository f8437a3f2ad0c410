#include "ui/rendering/matrix_geometry.h"

#include "ui/rendering/wording.h"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>

namespace daha {

MatrixGeometry MatrixGeometry::of(int size, double cell, double nameWidth, double mostForNames)
{
    MatrixGeometry geometry{size, cell};
    const double names = geometry.showsNames() ? (nameWidth + 3) * geometry.textSize() : 10;
    geometry.namesWidth =
        std::ceil(std::max(std::min(names + geometry.numberWidth(), mostForNames), geometry.numberWidth() + 10));
    geometry.headerHeight = std::ceil(geometry.turnsNumbers() ? geometry.numberWidth() : geometry.textSize() + 7);
    geometry.viewport = geometry.wholeSize();
    return geometry;
}

double MatrixGeometry::textSize() const
{
    return showsNames() ? std::clamp(std::floor(0.5 * cell + 4.5), 9.0, 15.0) : 10;
}

double MatrixGeometry::numberWidth() const
{
    return static_cast<double>(std::to_string(size).size()) * 0.65 * textSize() + 7;
}

bool MatrixGeometry::turnsNumbers() const
{
    return numberWidth() - 7 > 1.15 * cell;
}

QRectF MatrixGeometry::cellArea() const
{
    return {QPointF(namesWidth, headerHeight), QPointF(viewport.width(), viewport.height())};
}

double MatrixGeometry::left(int column) const
{
    return namesWidth + std::round(column * cell - scroll.x());
}

double MatrixGeometry::top(int row) const
{
    return headerHeight + std::round(row * cell - scroll.y());
}

QRectF MatrixGeometry::rect(Range rows, Range columns) const
{
    const QPointF corner(left(columns.first), top(rows.first));
    return {corner,
            QSizeF(std::max(1.0, left(columns.last + 1) - corner.x()), std::max(1.0, top(rows.last + 1) - corner.y()))};
}

QRectF MatrixGeometry::nameRect(Range rows) const
{
    return {0, top(rows.first), namesWidth, rect(rows, rows).height()};
}

Range MatrixGeometry::visibleRows() const
{
    return {std::max(0, rowAt(headerHeight)), std::min(size - 1, rowAt(viewport.height()))};
}

Range MatrixGeometry::visibleColumns() const
{
    return {std::max(0, columnAt(namesWidth)), std::min(size - 1, columnAt(viewport.width()))};
}

int MatrixGeometry::rowAt(double y) const
{
    return static_cast<int>(std::floor((y - headerHeight + scroll.y()) / cell));
}

int MatrixGeometry::columnAt(double x) const
{
    return static_cast<int>(std::floor((x - namesWidth + scroll.x()) / cell));
}

QFont drawingFont(double pixels, bool bold)
{
    QFont font;
    font.setPixelSize(std::max(1, static_cast<int>(pixels)));
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    return font;
}

double widestName(const MatrixScene& scene)
{
    // Measuring is slow, and the widest name is all but certainly among the longest.
    constexpr double referenceSize = 100;
    const auto length = [&](int position) {
        return scene.at(position).name.size() + (scene.constraintAt(position).isEmpty() ? 0 : 12);
    };
    std::vector<std::pair<std::size_t, int>> longest(scene.size());
    for (int position = 0; position < scene.size(); ++position)
        longest[position] = {length(position), position};
    const auto measured = std::span(longest).first(std::min<std::size_t>(longest.size(), 60));
    std::ranges::partial_sort(longest, longest.begin() + std::ssize(measured), std::greater());
    const QFontMetricsF metrics(drawingFont(referenceSize));
    double widest = 0;
    for (const auto& [characters, position] : measured)
        widest = std::max(widest, metrics.horizontalAdvance(oneLine(scene.at(position).name).left(400) + " "
                                                            + scene.constraintAt(position)));
    return widest / referenceSize;
}

} // namespace daha
