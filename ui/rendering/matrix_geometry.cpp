#include "ui/rendering/matrix_geometry.h"

#include "ui/rendering/wording.h"

#include <QFontMetricsF>

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double indentInEms = 0.9; ///< For each level of the outline.

} // namespace

MatrixGeometry MatrixGeometry::of(const MatrixScene& scene, double cell, double nameWidth, double mostForNames,
                                  double mostForColumns)
{
    MatrixGeometry geometry{scene.size(), cell, scene.outline.size()};
    const double names = geometry.showsNames() ? (nameWidth + 3) * geometry.textSize() : 10;
    geometry.namesWidth =
        std::ceil(std::max(std::min(names + geometry.numberWidth(), mostForNames), geometry.numberWidth() + 10));
    geometry.headerHeight = std::ceil(geometry.turnsNumbers() ? geometry.numberWidth() : geometry.textSize() + 7);
    if (scene.options.columnNames && geometry.showsNames())
        geometry.columnNamesHeight =
            std::ceil(std::min({(nameWidth + 1) * geometry.textSize(), mostForNames, mostForColumns}));
    geometry.headerHeight += geometry.columnNamesHeight;
    geometry.viewport = geometry.wholeSize();
    return geometry;
}

double MatrixGeometry::textSize() const
{
    return showsNames() ? std::clamp(std::floor(0.5 * cell + 4.5), 9.0, 15.0) : 10;
}

double MatrixGeometry::numberWidth() const
{
    return static_cast<double>(std::to_string(highestNumber).size()) * 0.65 * textSize() + 7;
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

QRectF MatrixGeometry::handleRect(int row, int level) const
{
    constexpr double stripe = 6;
    return {std::min(stripe + level * indentInEms * textSize(), namesWidth / 3), top(row), 1.3 * textSize(), cell};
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
    // Measuring is slow, and the widest names are all but certainly among the longest.
    constexpr double referenceSize = 100;
    constexpr std::size_t mostMeasured = 60;
    constexpr int longestMeasured = 400;
    constexpr double alwaysGranted = 24;
    constexpr double beyondTheUsual = 1.35;
    const auto textOf = [&](int line) { return scene.labelAt(line).left(longestMeasured) + " " + scene.tagAt(line); };
    const auto indentOf = [&](int line) {
        return scene.options.outline ? 2.5 + indentInEms * scene.lines[line].level : 0;
    };
    std::vector<std::pair<double, int>> longest(scene.size());
    for (int line = 0; line < scene.size(); ++line)
        longest[line] = {static_cast<double>(scene.labelAt(line).size()) + 2 * indentOf(line), line};
    const auto measured = std::span(longest).first(std::min(longest.size(), mostMeasured));
    std::ranges::partial_sort(longest, longest.begin() + std::ssize(measured), std::greater());
    const QFontMetricsF metrics(drawingFont(referenceSize));
    for (auto& [width, line] : measured)
        width = metrics.horizontalAdvance(textOf(line)) / referenceSize + indentOf(line);
    std::ranges::sort(measured, std::greater());
    const double usual = measured[std::min(measured.size() - 1, longest.size() / 10 + 1)].first;
    return std::min(measured.front().first, std::max(alwaysGranted, beyondTheUsual * usual));
}

} // namespace daha
