#pragma once

#include "ui/rendering/matrix_scene.h"
#include "ui/rendering/theme.h"

#include <QRectF>

#include <functional>

class QPainter;

namespace daha {

/// A key that flows over as many lines as its width needs.
class Legend
{
public:
    using Symbol = std::function<void(QPainter&, const QRectF&)>;

    Legend(const Theme& theme, double textSize) : m_theme(&theme), m_textSize(textSize) {}

    /// Explains only what the scene shows.
    static Legend of(const MatrixScene& scene, const Theme& theme, double textSize);

    void add(const QString& text, Symbol symbol = {});
    void addSwatch(const QString& text, const QColor& colour);
    [[nodiscard]] double heightFor(double width) const;
    void paint(QPainter& painter, const QRectF& area) const;

private:
    struct Entry {
        QString text;
        Symbol symbol;
    };
    [[nodiscard]] std::vector<QRectF> layOut(double width) const;

    const Theme* m_theme;
    double m_textSize;
    std::vector<Entry> m_entries;
};

} // namespace daha
