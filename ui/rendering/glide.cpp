#include "ui/rendering/glide.h"

#include "ui/rendering/matrix_painter.h"

#include <QPainter>

#include <cmath>

namespace daha {

std::optional<Glide> Glide::between(const MatrixScene& before, const MatrixScene& now,
                                    const std::optional<Glide>& shown)
{
    constexpr int mostLines = 150;
    constexpr int mostMarks = 1500;
    if (before.size() != now.size() || now.size() > mostLines || now.project.matrix().markCount() > mostMarks
        || now.options.outline || before.options.outline || now.showsCombinedRisk())
        return std::nullopt;
    Glide glide;
    bool hasMoved = false;
    for (int line = 0; line < now.size(); ++line) {
        const auto old = before.follow(now, line);
        if (!old)
            return std::nullopt;
        hasMoved = hasMoved || *old != line;
        glide.m_origins.push_back(shown ? shown->placeOf(*old) : *old);
    }
    return hasMoved ? std::optional(glide) : std::nullopt;
}

double Glide::placeOf(int line) const
{
    return std::lerp(m_origins[line], static_cast<double>(line), m_progress);
}

void Glide::paint(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry, const Theme& theme) const
{
    const auto topOf = [&](int line) { return geometry.top(0) + placeOf(line) * geometry.cell; };
    const auto leftOf = [&](int line) { return geometry.left(0) + placeOf(line) * geometry.cell; };
    const QSizeF cell(geometry.cell - 1, geometry.cell - 1);
    const Range all{0, scene.size() - 1};
    painter.fillRect(QRectF({0, 0}, geometry.viewport), theme.paper);
    painter.setClipRect(QRectF({0, geometry.headerHeight}, geometry.viewport));
    painter.setPen(theme.ink);
    for (int line = 0; line < scene.size() && geometry.showsNames(); ++line) {
        if (const int colour = scene.lines[line].colour; colour >= 0)
            painter.fillRect(QRectF(0, topOf(line), 5, geometry.cell), Theme::group(colour));
        const double width = geometry.namesWidth - geometry.numberWidth() - 9 - 1.6 * geometry.textSize();
        paintFittedText(painter, {9, topOf(line), width, cell.height()}, scene.labelAt(line), geometry.textSize());
    }
    painter.setClipRect(geometry.cellArea());
    const QRectF whole = geometry.rect(all, all);
    for (int line = 0; line <= scene.size() && geometry.showsNames(); ++line) {
        painter.fillRect(QRectF(geometry.left(line) - 1, whole.top(), 1, whole.height()), theme.line);
        painter.fillRect(QRectF(whole.left(), geometry.top(line) - 1, whole.width(), 1), theme.line);
    }
    for (int line = 0; line < scene.size(); ++line) {
        painter.fillRect(QRectF({leftOf(line), topOf(line)}, cell), theme.diagonal);
        for (const MatrixScene::Mark& mark : scene.colouredIn(line, all))
            paintMark(painter, {{leftOf(mark.column), topOf(line)}, cell}, mark.isFeedback, {},
                      scene.colourOf(mark, theme), theme);
    }
}

} // namespace daha
