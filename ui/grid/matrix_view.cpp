#include "ui/grid/matrix_view.h"

#include "ui/grid/matrix_overview.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/wording.h"

#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <QWheelEvent>

#include <cmath>

namespace daha {
namespace {

constexpr double largestCell = 60;
constexpr double largestFittedCell = 34;
constexpr double shareForColumnNames = 0.3;
constexpr int glideMilliseconds = 220;

} // namespace

MatrixView::MatrixView() : m_overview(new MatrixOverview(viewport()))
{
    m_overview->hide();
    connect(m_overview, &MatrixOverview::pointedAt, this, [this](QPointF share) {
        const QPointF corner =
            share * m_geometry.size * m_geometry.cell - QRectF({}, m_geometry.cellArea().size()).center();
        horizontalScrollBar()->setValue(static_cast<int>(corner.x()));
        verticalScrollBar()->setValue(static_cast<int>(corner.y()));
    });
    setFrameShape(NoFrame);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    m_animation.setStartValue(0.0);
    m_animation.setEndValue(1.0);
    m_animation.setDuration(glideMilliseconds);
    m_animation.setEasingCurve(QEasingCurve::OutCubic);
    connect(&m_animation, &QVariantAnimation::finished, this, &MatrixView::settle);
    connect(&m_animation, &QVariantAnimation::valueChanged, this, [this](const QVariant& progress) {
        if (m_glide)
            m_glide->setProgress(progress.toDouble());
        viewport()->update();
    });
}

void MatrixView::setScene(std::shared_ptr<const MatrixScene> scene)
{
    const bool hasSameNames = scene && m_scene && scene->sharesTasksWith(*m_scene) && !scene->options.outline
                              && !m_scene->options.outline && scene->project.started == m_scene->project.started
                              && scene->options.focus == m_scene->options.focus && !scene->options.byTeam
                              && !m_scene->options.byTeam;
    if (!hasSameNames)
        m_nameWidth = scene ? widestName(*scene) : 0;
    const std::shared_ptr<const MatrixScene> previous = std::exchange(m_scene, std::move(scene));
    const bool isSamePlan = previous && m_scene && &previous->project.matrix() == &m_scene->project.matrix();
    m_glide = isSamePlan && isVisible() ? Glide::between(*previous, *m_scene, m_glide) : std::nullopt;
    m_overview->setScene(m_scene);
    m_animation.stop();
    if (m_glide)
        m_animation.start();
    layOut();
    if (m_scene)
        sceneChanged(previous.get());
}

void MatrixView::settle()
{
    m_glide.reset();
    viewport()->update();
}

MatrixGeometry MatrixView::geometryFor(double cell) const
{
    const double width = maximumViewportSize().width();
    return MatrixGeometry::of(*m_scene, cell, m_nameWidth,
                              std::max(m_namesShare * width, width - m_scene->size() * cell - 2),
                              shareForColumnNames * maximumViewportSize().height());
}

double MatrixView::fittingCell() const
{
    const QSizeF room = maximumViewportSize();
    double cell = std::min(largestFittedCell, std::max(1.0, std::min(room.width(), room.height())) / m_scene->size());
    for (int step = 0; step < 200; ++step, cell *= 0.99) {
        if (const QSizeF whole = geometryFor(cell).wholeSize();
            whole.width() < room.width() && whole.height() < room.height())
            break;
    }
    return cell >= MatrixGeometry::smallestWithNames ? std::floor(cell) : cell;
}

void MatrixView::layOut()
{
    if (!m_scene)
        return;
    const double cell = m_isFitted ? fittingCell() : m_geometry.cell;
    m_geometry = geometryFor(cell);
    const QSize hidden = m_geometry.wholeSize().toSize() - viewport()->size();
    const bool fits = m_geometry.wholeSize().width() <= maximumViewportSize().width()
                      && m_geometry.wholeSize().height() <= maximumViewportSize().height();
    for (const auto& [bar, extent] :
         {std::pair(horizontalScrollBar(), hidden.width()), std::pair(verticalScrollBar(), hidden.height())}) {
        bar->setRange(0, fits ? 0 : std::max(0, extent));
        bar->setSingleStep(std::max(12, static_cast<int>(cell)));
        bar->setPageStep(static_cast<int>(m_scene->size() * cell) - extent);
    }
    m_overview->setVisible(!fits);
    scrollContentsBy(0, 0);
}

void MatrixView::scrollContentsBy(int /*dx*/, int /*dy*/)
{
    m_geometry.viewport = viewport()->size();
    m_geometry.scroll = QPoint(horizontalScrollBar()->value(), verticalScrollBar()->value());
    m_overview->follow(m_geometry);
    viewport()->update();
}

void MatrixView::zoomToFit()
{
    m_isFitted = true;
    layOut();
}

void MatrixView::setCellSize(double pixels)
{
    zoomAround(pixels, m_geometry.cellArea().topLeft());
    if (const auto cell = cellOfInterest())
        centreOn(*cell);
}

void MatrixView::zoomAround(double pixels, QPointF place)
{
    if (!m_scene)
        return;
    const QPointF offset = place - m_geometry.cellArea().topLeft();
    const QPointF inCells = (m_geometry.scroll + offset) / m_geometry.cell;
    m_isFitted = false;
    m_geometry.cell = std::clamp(pixels >= 4 ? std::round(pixels) : pixels, std::min(fittingCell(), 4.0), largestCell);
    layOut();
    const QPoint scroll = (inCells * m_geometry.cell - offset).toPoint();
    horizontalScrollBar()->setValue(scroll.x());
    verticalScrollBar()->setValue(scroll.y());
}

std::optional<QPoint> MatrixView::cellAt(QPointF place) const
{
    const QPoint cell(place.x() < m_geometry.namesWidth ? -1 : m_geometry.columnAt(place.x()),
                      m_geometry.rowAt(place.y()));
    if (!m_scene || place.y() < m_geometry.headerHeight || cell.y() >= m_scene->size() || cell.x() >= m_scene->size())
        return std::nullopt;
    return cell;
}

QRectF MatrixView::rectOf(QPoint cell) const
{
    return cell.x() < 0 ? m_geometry.nameRect({cell.y(), cell.y()})
                        : m_geometry.rect({cell.y(), cell.y()}, {cell.x(), cell.x()});
}

void MatrixView::reveal(QPoint cell)
{
    const QRectF area = m_geometry.cellArea();
    const QRectF wanted = rectOf({cell.x() < 0 ? cell.y() : cell.x(), cell.y()});
    const auto nudge = [](QScrollBar* bar, double before, double after) {
        bar->setValue(bar->value() + static_cast<int>(before < 0 ? before : std::max(after, 0.0)));
    };
    nudge(horizontalScrollBar(), wanted.left() - area.left(), wanted.right() - area.right());
    nudge(verticalScrollBar(), wanted.top() - area.top(), wanted.bottom() - area.bottom());
}

void MatrixView::centreOn(QPoint cell)
{
    const QPointF offset =
        rectOf({cell.x() < 0 ? cell.y() : cell.x(), cell.y()}).center() - m_geometry.cellArea().center();
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + static_cast<int>(offset.x()));
    verticalScrollBar()->setValue(verticalScrollBar()->value() + static_cast<int>(offset.y()));
}

void MatrixView::paintEvent(QPaintEvent* /*event*/)
{
    if (!m_scene)
        return;
    QPainter painter(viewport());
    if (m_glide) {
        m_glide->paint(painter, *m_scene, m_geometry, Theme::of(palette()));
        return;
    }
    paintMatrix(painter, *m_scene, m_geometry, Theme::of(palette()));
    paintOverlay(painter, Theme::of(palette()));
}

void MatrixView::resizeEvent(QResizeEvent* /*event*/)
{
    layOut();
}

void MatrixView::wheelEvent(QWheelEvent* event)
{
    if (!event->modifiers().testFlag(Qt::ControlModifier))
        QAbstractScrollArea::wheelEvent(event);
    else if (event->angleDelta().y() != 0)
        zoomAround(m_geometry.cell * (event->angleDelta().y() > 0 ? 1.2 : 1 / 1.2), event->position());
}

bool MatrixView::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip || !m_scene)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    std::optional<QPoint> cell = cellAt(help->pos());
    if (const int column = m_geometry.columnAt(help->x());
        help->y() < m_geometry.headerHeight && help->x() >= m_geometry.namesWidth && column < m_scene->size())
        cell = QPoint(column, column);
    QToolTip::showText(
        help->globalPos(),
        cell ? plainTooltip(m_scene->describeCell(cell->y(), cell->x() < 0 ? cell->y() : cell->x())) : "", viewport());
    return true;
}

} // namespace daha
