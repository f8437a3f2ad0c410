#include "ui/rendering/matrix_painter.h"

#include "ui/rendering/missing_letters.h"
#include "ui/rendering/wording.h"

#include <QPaintEngine>
#include <QPainter>

#include <array>
#include <cmath>

namespace daha {
namespace {

class MatrixPainter
{
public:
    MatrixPainter(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry, const Theme& theme)
        : m_painter(painter), m_scene(scene), m_geometry(geometry), m_theme(theme), m_rows(geometry.visibleRows()),
          m_columns(geometry.visibleColumns())
    {
        for (std::size_t shade = 0; shade < m_shades.size(); ++shade)
            m_shades[shade] = theme.mark(shade >= 256, static_cast<double>(shade % 256) / 255).rgb();
    }

    void paint()
    {
        const QSizeF viewport = m_geometry.viewport;
        m_painter.fillRect(QRectF({0, 0}, viewport), m_theme.paper);
        clipped({0, m_geometry.headerHeight, viewport.width(), viewport.height()}, &MatrixPainter::paintRows);
        clipped(m_geometry.cellArea(), &MatrixPainter::paintCells);
        clipped({m_geometry.namesWidth, 0, viewport.width(), m_geometry.headerHeight},
                &MatrixPainter::paintColumnNumbers);
        if (m_geometry.columnNamesHeight > 0)
            clipped({m_geometry.namesWidth, 0, viewport.width(), m_geometry.headerHeight},
                    &MatrixPainter::paintColumnNames);
    }

private:
    static constexpr int teamTint = 28; ///< Of 255.

    void clipped(const QRectF& area, void (MatrixPainter::*part)())
    {
        m_painter.save();
        m_painter.setClipRect(area, Qt::IntersectClip);
        (this->*part)();
        m_painter.restore();
    }

    [[nodiscard]] QRgb shadeOf(const MatrixScene::Mark& mark) const
    {
        if (m_scene.options.colouring != Colouring::Feedback || m_scene.showsCombinedRisk())
            return m_scene.colourOf(mark, m_theme).rgb();
        return m_shades[(mark.isFeedback ? 256 : 0) + mark.strength];
    }

    /// Zoomed out, only round numbers are shown.
    [[nodiscard]] bool isNumbered(int position) const
    {
        if (m_geometry.showsNames() || !m_scene.isNumberedInTurn)
            return m_geometry.showsNames();
        const auto decade = static_cast<int>(std::pow(10, std::ceil(std::log10(16 / m_geometry.cell))));
        return (position + 1) % (decade * m_geometry.cell > 80 ? decade / 2 : decade) == 0;
    }

    void paintRows()
    {
        const double right = std::min(m_geometry.left(m_scene.size()), m_geometry.viewport.width());
        for (std::size_t band = 1; band < m_scene.bands.size(); band += 2) {
            if (const Range rows = m_scene.bands[band]; rows.last >= m_rows.first && rows.first <= m_rows.last)
                m_painter.fillRect(QRectF(0, m_geometry.top(rows.first), right, m_geometry.nameRect(rows).height()),
                                   m_theme.band);
        }
        for (int row = m_rows.first; row <= m_rows.last; ++row) {
            const QRectF area = m_geometry.nameRect({row, row});
            if (m_scene.isGroup(row))
                m_painter.fillRect(
                    QRectF(0, area.top(), m_scene.lines[row].isFolded ? area.width() : right, area.height()),
                    m_theme.band);
            if (!m_scene.chances.empty() && m_scene.chances[row] > 0)
                m_painter.fillRect(area, m_theme.reached(m_scene.chances[row]));
            if (const int group = m_scene.lines[row].colour; group >= 0)
                m_painter.fillRect(QRectF(0, area.top(), 5, area.height()), Theme::group(group));
            if (m_geometry.showsNames()) {
                m_painter.fillRect(QRectF(6, area.bottom() - 1, right - 6, 1), m_theme.line);
                paintName(row, area.adjusted(9, 0, -m_geometry.numberWidth(), -1));
            }
            if (isNumbered(row)) {
                m_painter.setFont(drawingFont(m_geometry.textSize()));
                m_painter.setPen(m_theme.faintInk);
                m_painter.drawText(area.adjusted(0, -10, -4, 9), Qt::AlignRight | Qt::AlignVCenter,
                                   QString::number(m_scene.lines[row].number));
            }
        }
    }

    void paintName(int row, QRectF area)
    {
        area.setRight(area.right() - 1.6 * m_geometry.textSize()); // room for the marks of a selection's influence
        if (const QString constraint = m_scene.tagAt(row); !constraint.isEmpty()) {
            m_painter.setFont(drawingFont(m_geometry.textSize() - 2));
            QRectF tag = area.adjusted(0, 1, 0, -1);
            tag.setLeft(tag.right() - QFontMetricsF(m_painter.font()).horizontalAdvance(constraint) - 8);
            m_painter.fillRect(tag, m_theme.diagonal);
            m_painter.setPen(inkOn(m_theme.diagonal));
            m_painter.drawText(tag, Qt::AlignCenter | Qt::TextDontClip, constraint);
            area.setRight(tag.left() - 2);
        }
        if (m_scene.options.outline) {
            const QRectF handle = m_geometry.handleRect(row, m_scene.lines[row].level);
            if (m_scene.isGroup(row) && !m_scene.options.foldBy)
                paintFoldHandle(m_painter, handle, m_scene.lines[row].isFolded, m_theme);
            area.setLeft(handle.right());
        }
        m_painter.setPen(m_theme.ink);
        paintFittedText(m_painter, area, m_scene.labelAt(row), m_geometry.textSize(), m_scene.isGroup(row));
    }

    void paintColumnNumbers()
    {
        m_painter.setPen(m_theme.faintInk);
        m_painter.setFont(drawingFont(m_geometry.turnsNumbers()
                                          ? m_geometry.textSize()
                                          : std::min(m_geometry.textSize(), 0.5 * m_geometry.cell + 2)));
        const QTransform upright = m_painter.transform();
        for (int column = m_columns.first; column <= m_columns.last; ++column) {
            if (!isNumbered(column))
                continue;
            QTransform placed = upright;
            placed
                .translate(m_geometry.left(column) + m_geometry.cell / 2,
                           (m_geometry.columnNamesHeight + m_geometry.headerHeight) / 2)
                .rotate(m_geometry.turnsNumbers() ? -90 : 0);
            m_painter.setTransform(placed);
            m_painter.drawText(QRectF(-50, -20, 100, 40), Qt::AlignCenter,
                               QString::number(m_scene.lines[column].number));
        }
    }

    void paintColumnNames()
    {
        constexpr double margin = 4;
        const double height = m_geometry.columnNamesHeight;
        const QTransform upright = m_painter.transform();
        m_painter.setPen(m_theme.ink);
        for (int column = m_columns.first; column <= m_columns.last; ++column) {
            m_painter.setTransform(QTransform(upright).translate(m_geometry.left(column), height).rotate(-90));
            m_painter.fillRect(QRectF(0, m_geometry.cell - 1, height, 1), m_theme.line);
            paintFittedText(m_painter, {margin, 0, height - 2 * margin, m_geometry.cell - 1}, m_scene.labelAt(column),
                            m_geometry.textSize(), m_scene.isGroup(column));
        }
    }

    void paintCells()
    {
        const QRectF whole = m_geometry.rect(m_rows, m_columns);
        for (int column = m_columns.first; column <= m_columns.last && m_geometry.showsNames(); ++column)
            m_painter.fillRect(QRectF(m_geometry.left(column + 1) - 1, whole.top(), 1, whole.height()), m_theme.line);
        m_painter.setPen(m_theme.line);
        m_painter.drawRect(whole.adjusted(0, 0, -1, -1));

        for (int team = 0; team < countOf(m_scene.teamBoxes); ++team)
            m_painter.fillRect(boxOf(m_scene.teamBoxes[team]), withAlpha(Theme::group(team), teamTint));
        for (int line = std::max(m_rows.first, m_columns.first); line <= std::min(m_rows.last, m_columns.last); ++line)
            m_painter.fillRect(m_geometry.rect({line, line}, {line, line}),
                               m_scene.isGroup(line) ? m_theme.line : m_theme.diagonal);
        std::size_t visible = 0;
        for (int row = m_rows.first; row <= m_rows.last && m_geometry.showsNames(); ++row)
            visible += m_scene.marksIn(row, m_columns).size();
        // Shapes and numbers take microseconds each. A crowd of marks on a screen gets plain cells instead.
        const bool onScreen = m_painter.device()->devType() == QInternal::Widget;
        const bool isRaster = m_painter.paintEngine()->type() == QPaintEngine::Raster;
        const bool hasShapes = m_geometry.showsNames() && visible <= (onScreen ? 2000 : 200'000);
        if (hasShapes && !m_scene.showsCombinedRisk())
            paintShapes();
        else if (isRaster && m_geometry.cell < 4)
            paintOverview();
        else
            paintPlainCells();
        if (hasShapes && m_scene.showsCombinedRisk())
            paintMarksOverRisk();

        m_painter.setBrush(Qt::NoBrush);
        for (const MatrixScene::Block& block : m_scene.blocks)
            paintFrame(block.span, blockPen(block.isGathered, m_theme));
        for (int team = 0; team < countOf(m_scene.teamBoxes); ++team)
            paintFrame(m_scene.teamBoxes[team],
                       QPen(Theme::group(team), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    }

    /// Cut to the viewport, since dashes are laid along the whole line, seen or not.
    [[nodiscard]] QRectF boxOf(Range lines) const
    {
        return m_geometry.rect(lines, lines) & m_geometry.cellArea().adjusted(-4, -4, 4, 4);
    }

    void paintFrame(Range lines, const QPen& pen)
    {
        m_painter.setPen(pen);
        if (const QRectF box = boxOf(lines); !box.isEmpty())
            m_painter.drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5));
    }

    /// Small, so that the colour of the cell still shows.
    void paintMarksOverRisk()
    {
        const double inset = 0.3 * m_geometry.cell;
        m_painter.setRenderHint(QPainter::Antialiasing);
        for (int row = m_rows.first; row <= m_rows.last; ++row) {
            for (const MatrixScene::Mark& mark : m_scene.marksIn(row, m_columns)) {
                const Range column{mark.column, mark.column};
                const std::vector<MatrixScene::Mark> under = m_scene.colouredIn(row, column);
                paintMark(m_painter, m_geometry.rect({row, row}, column).adjusted(inset, inset, -inset, -inset),
                          mark.isFeedback, {}, under.empty() ? m_theme.ink : inkOn(shadeOf(under.front())), m_theme);
            }
        }
        m_painter.setRenderHint(QPainter::Antialiasing, false);
    }

    void paintShapes()
    {
        m_painter.setRenderHint(QPainter::Antialiasing);
        m_painter.setFont(drawingFont(std::min(0.5 * m_geometry.cell, 13.0)));
        const QFontMetricsF metrics(m_painter.font());
        for (int row = m_rows.first; row <= m_rows.last; ++row) {
            for (const MatrixScene::Mark& mark : m_scene.colouredIn(row, m_columns)) {
                const QRectF cell = m_geometry.rect({row, row}, {mark.column, mark.column}).adjusted(0, 0, -1, -1);
                Dependency dependency = m_scene.dependencyAt(row, mark.column);
                if (m_scene.options.colouring != Colouring::Feedback) // a hollow mark has too little colour to read
                    dependency.state = AssumptionState::Open;
                const QColor colour(shadeOf(mark));
                paintMark(m_painter, cell, mark.isFeedback, dependency, colour, m_theme);
                if (!m_scene.isWeighted || m_geometry.cell < 14)
                    continue;
                if (const QString weight = displayNumber(m_scene.weightAt(row, mark.column));
                    metrics.horizontalAdvance(weight) <= cell.width()) {
                    m_painter.setPen(dependency.state != AssumptionState::Open ? m_theme.ink : inkOn(colour));
                    m_painter.drawText(cell, Qt::AlignCenter, weight);
                }
            }
        }
        m_painter.setRenderHint(QPainter::Antialiasing, false);
    }

    void paintPlainCells()
    {
        for (int row = m_rows.first; row <= m_rows.last; ++row) {
            for (const MatrixScene::Mark& mark : m_scene.colouredIn(row, m_columns))
                m_painter.fillRect(m_geometry.rect({row, row}, {mark.column, mark.column}), QColor(shadeOf(mark)));
        }
    }

    /// Writes pixels directly, at the device's own resolution. Every mark gets at least one.
    void paintOverview()
    {
        const QRectF area = m_geometry.rect(m_rows, m_columns);
        const double scale = m_painter.deviceTransform().m11();
        QImage image((area.size() * scale).toSize() + QSize(1, 1), QImage::Format_ARGB32_Premultiplied);
        image.fill(Qt::transparent);
        const int dot = std::max(2, static_cast<int>(std::ceil(m_geometry.cell * scale)));
        std::vector<int> lefts;
        for (int column = m_columns.first; column <= m_columns.last; ++column)
            lefts.push_back(std::min(static_cast<int>((m_geometry.left(column) - area.left()) * scale),
                                     std::max(0, image.width() - dot)));
        for (int row = m_rows.first; row <= m_rows.last && image.width() >= dot; ++row) {
            const auto top = static_cast<int>((m_geometry.top(row) - area.top()) * scale);
            const std::vector<MatrixScene::Mark> marks = m_scene.colouredIn(row, m_columns);
            for (int y = top; y < std::min(top + dot, image.height()); ++y) {
                auto* const line = reinterpret_cast<QRgb*>(image.scanLine(y));
                for (const MatrixScene::Mark& mark : marks)
                    std::fill_n(line + lefts[mark.column - m_columns.first], dot, shadeOf(mark));
            }
        }
        m_painter.drawImage(QRectF(area.topLeft(), QSizeF(image.size()) / scale), image);
    }

    QPainter& m_painter;
    const MatrixScene& m_scene;
    const MatrixGeometry& m_geometry;
    const Theme& m_theme;
    Range m_rows;
    Range m_columns;
    std::array<QRgb, 512> m_shades{};
};

} // namespace

void paintMatrix(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry, const Theme& theme)
{
    MatrixPainter(painter, scene, geometry, theme).paint();
}

void paintMark(QPainter& painter, const QRectF& cell, bool isFeedback, const Dependency& dependency,
               const QColor& colour, const Theme& theme)
{
    const bool isHollow = dependency.state != AssumptionState::Open;
    const bool outlined = dependency.hard || isHollow;
    const double inset = outlined ? 1 : isFeedback ? 0 : 0.5;
    const QRectF shape = cell.adjusted(inset, inset, -inset, -inset);
    painter.setPen(outlined ? QPen(dependency.hard ? theme.ink : colour, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin)
                            : QPen(Qt::NoPen));
    painter.setBrush(isHollow ? QBrush() : QBrush(colour));
    if (isFeedback)
        painter.drawRect(shape);
    else
        painter.drawEllipse(shape);
}

QPen blockPen(bool isGathered, const Theme& theme)
{
    return isGathered ? QPen(theme.ink, 1.5, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin)
                      : QPen(theme.faintInk, 1, Qt::DashLine);
}

void paintFittedText(QPainter& painter, const QRectF& rect, const QString& text, double pixels, bool bold)
{
    constexpr double smallestReadable = 9;
    QFont font = drawingFont(pixels, bold);
    QString shown = text.left(400);
    if (const double width = QFontMetricsF(font).horizontalAdvance(shown); width > rect.width()) {
        font = drawingFont(std::max(std::min(pixels, smallestReadable), pixels * rect.width() / width), bold);
        shown = QFontMetricsF(font).elidedText(shown, Qt::ElideRight, rect.width() + 2);
    }
    MissingLetters::noteDrawn(shown);
    painter.setFont(font);
    painter.drawText(rect, Qt::AlignLeft | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip, shown);
}

void paintFoldHandle(QPainter& painter, const QRectF& box, bool isFolded, const Theme& theme)
{
    const double reach = 0.28 * std::min(box.width(), box.height());
    const QPolygonF shape =
        isFolded ? QPolygonF({{-0.6, -1}, {-0.6, 1}, {0.9, 0}}) : QPolygonF({{-1, -0.6}, {1, -0.6}, {0, 0.9}});
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.faintInk);
    painter.drawPolygon(QTransform::fromScale(reach, reach).map(shape).translated(box.center()));
    painter.restore();
}

} // namespace daha
