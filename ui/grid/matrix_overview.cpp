#include "ui/grid/matrix_overview.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace daha {

MatrixOverview::MatrixOverview(QWidget* viewport) : QWidget(viewport)
{
    constexpr int delayInMilliseconds = 150;
    setAccessibleName(tr("Overview of the matrix"));
    setToolTip(tr("Drag to move round the matrix."));
    setCursor(Qt::OpenHandCursor);
    m_redraw.setSingleShot(true);
    m_redraw.setInterval(delayInMilliseconds);
    connect(&m_redraw, &QTimer::timeout, this, &MatrixOverview::drawMarks);
}

void MatrixOverview::setScene(std::shared_ptr<const MatrixScene> scene)
{
    m_scene = std::move(scene);
    if (isVisible() && !m_redraw.isActive())
        m_redraw.start();
}

void MatrixOverview::showEvent(QShowEvent* /*event*/)
{
    m_marks = {};
    m_redraw.start();
}

void MatrixOverview::follow(const MatrixGeometry& geometry)
{
    constexpr int largestSide = 150;
    constexpr int margin = 8;
    const QRectF area = geometry.cellArea();
    const double whole = std::max(1.0, geometry.size * geometry.cell);
    const int side = std::min(largestSide, static_cast<int>(std::min(area.width(), area.height()) / 3));
    // Far from the diagonal, where an ordered matrix has few marks.
    setGeometry(static_cast<int>(area.right()) - side - margin, static_cast<int>(area.top()) + margin, side, side);
    m_shown = QRectF(geometry.scroll / whole, area.size() / whole) & QRectF(0, 0, 1, 1);
}

void MatrixOverview::drawMarks()
{
    constexpr std::int64_t mostMarksDrawn = 200'000;
    if (!m_scene)
        return;
    const int size = m_scene->size();
    const int side = std::min(size, std::max(1, width()));
    const Theme& theme = Theme::of(palette());
    m_marks = QImage(side, side, QImage::Format_RGB32);
    m_marks.fill(theme.paper);
    const auto stride = static_cast<int>(1 + m_scene->filledCells() / mostMarksDrawn);
    for (const bool isFeedback : {false, true}) { // feedback last, so that it shows
        for (int row = 0; row < size; row += stride) {
            for (const MatrixScene::Mark& mark : m_scene->marksIn(row, {0, size - 1})) {
                if (mark.isFeedback == isFeedback)
                    m_marks.setPixel(mark.column * side / size, row * side / size,
                                     (isFeedback ? theme.feedback : theme.forward).rgb());
            }
        }
    }
    update();
}

void MatrixOverview::paintEvent(QPaintEvent* /*event*/)
{
    constexpr double smallestFrame = 4;
    const Theme& theme = Theme::of(palette());
    QPainter painter(this);
    if (m_marks.isNull())
        painter.fillRect(rect(), theme.paper);
    painter.drawImage(rect(), m_marks);
    painter.setPen(theme.faintInk);
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
    painter.setPen(QPen(theme.selection, 2));
    painter.drawRect(
        QRectF(m_shown.topLeft() * width(), (m_shown.size() * width()).expandedTo({smallestFrame, smallestFrame})));
}

void MatrixOverview::mousePressEvent(QMouseEvent* event)
{
    emit pointedAt(event->position() / width());
}

void MatrixOverview::mouseMoveEvent(QMouseEvent* event)
{
    emit pointedAt(event->position() / width());
}

} // namespace daha
