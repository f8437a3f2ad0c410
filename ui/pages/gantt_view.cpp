#include "ui/pages/gantt_view.h"

#include "ui/rendering/wording.h"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace daha {

GanttView::GanttView()
{
    setAccessibleName(tr("Gantt chart"));
    setFrameShape(NoFrame);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // or its coming and going would rescale the axis
}

void GanttView::setGantt(std::unique_ptr<Gantt> gantt)
{
    m_gantt = std::move(gantt);
    layOut();
    emit selectionChanged();
}

void GanttView::fold(const Folded& folded)
{
    if (m_gantt)
        m_gantt->fold(folded);
    layOut();
}

void GanttView::layOut()
{
    if (m_gantt) {
        m_geometry = GanttGeometry::fitting(*m_gantt, viewport()->size(), fontMetrics().height() + 4);
        const double width = m_geometry.perDay * (m_gantt->last - m_gantt->first);
        m_geometry.perDay *= m_zoom;
        horizontalScrollBar()->setRange(0, static_cast<int>(width * (m_zoom - 1)));
        horizontalScrollBar()->setPageStep(static_cast<int>(width));
        verticalScrollBar()->setRange(
            0, std::max(0, static_cast<int>(m_geometry.top(countOf(m_gantt->lines))) - viewport()->height()));
        verticalScrollBar()->setPageStep(viewport()->height());
        for (QScrollBar* bar : {horizontalScrollBar(), verticalScrollBar()})
            bar->setSingleStep(static_cast<int>(m_geometry.rowHeight));
    }
    scrollContentsBy(0, 0);
}

void GanttView::scrollContentsBy(int /*dx*/, int /*dy*/)
{
    m_geometry.scroll = QPoint(horizontalScrollBar()->value(), verticalScrollBar()->value());
    viewport()->update();
    emit layoutChanged();
}

void GanttView::setZoom(double zoom)
{
    const double middle = (m_geometry.barsLeft() + viewport()->width()) / 2;
    if (foundRow() != Outline::none)
        horizontalScrollBar()->setValue(horizontalScrollBar()->value()
                                        + static_cast<int>(m_geometry.x(m_gantt->bars[foundRow()].from) - middle));
    zoomAround(zoom, foundRow() == Outline::none ? middle : m_geometry.x(m_gantt->bars[foundRow()].from));
}

void GanttView::zoomAround(double zoom, double x)
{
    constexpr double mostZoom = 1000;
    constexpr double widestDay = 200;
    const double day = m_geometry.dayAt(x);
    m_zoom = std::clamp(zoom, 1.0, std::clamp(m_zoom * widestDay / m_geometry.perDay, 1.0, mostZoom));
    layOut();
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + static_cast<int>(m_geometry.x(day) - x));
}

QString GanttView::findableText(int row) const
{
    const Task& task = m_gantt->outline.taskAt(m_gantt->project, row);
    return toQt(joined({task.name, task.id, task.notes}, "\n"));
}

void GanttView::showTask(Uid task)
{
    emit unfoldRequested(task);
    m_selected = task;
    if (const auto line = selectedLine()) {
        verticalScrollBar()->setValue(static_cast<int>(*line * m_geometry.rowHeight) - viewport()->height() / 2);
        setZoom(m_zoom);
    }
    viewport()->update();
    emit selectionChanged();
}

Order GanttView::selectedChain() const
{
    if (foundRow() == Outline::none)
        return {};
    const auto startOf = [&](Index activity) { return m_gantt->schedule.activities[activity].start; };
    return m_gantt->schedule.chainTo(std::ranges::min(m_gantt->outline.leavesOf(foundRow()), {}, startOf));
}

std::optional<int> GanttView::selectedLine() const
{
    return foundRow() == Outline::none ? std::nullopt : m_gantt->lineOf(foundRow());
}

std::optional<int> GanttView::lineAt(QPointF place) const
{
    const int line = m_geometry.lineAt(place.y());
    return m_gantt && place.y() >= GanttGeometry::axisHeight && line < countOf(m_gantt->lines) ? std::optional(line)
                                                                                               : std::nullopt;
}

void GanttView::selectLine(int line)
{
    m_selected = m_gantt->outline[m_gantt->lines[line]].uid;
    const double above = m_geometry.top(line) - GanttGeometry::axisHeight;
    const double below = m_geometry.top(line + 1) - viewport()->height();
    verticalScrollBar()->setValue(verticalScrollBar()->value()
                                  + static_cast<int>(above < 0 ? above : std::max(0.0, below)));
    viewport()->update();
    emit selectionChanged();
}

void GanttView::open(int line)
{
    const Outline::Row& row = m_gantt->outline[m_gantt->lines[line]];
    if (row.isGroup())
        emit foldToggled(row.uid);
    else
        emit taskOpened();
}

void GanttView::paintEvent(QPaintEvent* /*event*/)
{
    if (!m_gantt)
        return;
    QPainter painter(viewport());
    GanttSelection selection{selectedLine()};
    for (const Index activity : selectedChain()) {
        if (const auto line = m_gantt->lineOf(m_gantt->outline.rowOfActivity(activity)))
            selection.chain.push_back(*line);
    }
    paintGantt(painter, *m_gantt, m_geometry, Theme::of(palette()), &selection);
}

void GanttView::resizeEvent(QResizeEvent* /*event*/)
{
    layOut();
}

void GanttView::wheelEvent(QWheelEvent* event)
{
    constexpr double step = 1.25;
    if (!event->modifiers().testFlag(Qt::ControlModifier))
        QAbstractScrollArea::wheelEvent(event);
    else if (event->angleDelta().y() != 0)
        zoomAround(m_zoom * (event->angleDelta().y() > 0 ? step : 1 / step), event->position().x());
}

void GanttView::mousePressEvent(QMouseEvent* event)
{
    if (const auto line = lineAt(event->position())) {
        const Outline::Row& row = m_gantt->outline[m_gantt->lines[*line]];
        const bool isOnHandle =
            row.isGroup()
            && m_geometry.handleRect(*line, m_gantt->levelOf(m_gantt->lines[*line])).contains(event->position());
        selectLine(*line);
        if (isOnHandle)
            open(*line);
    }
}

void GanttView::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (const auto line = lineAt(event->position()))
        open(*line);
}

void GanttView::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    const auto line = selectedLine();
    if (key == Qt::Key_Escape)
        showTask(noUid);
    else if (m_gantt && !m_gantt->lines.empty() && (key == Qt::Key_Up || key == Qt::Key_Down))
        selectLine(line ? std::clamp(*line + (key == Qt::Key_Up ? -1 : 1), 0, countOf(m_gantt->lines) - 1) : 0);
    else if (line && (key == Qt::Key_Space || key == Qt::Key_Return || key == Qt::Key_Enter))
        open(*line);
    else
        QAbstractScrollArea::keyPressEvent(event);
}

bool GanttView::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto line = lineAt(help->pos());
    QToolTip::showText(help->globalPos(), line ? plainTooltip(m_gantt->describeRow(m_gantt->lines[*line])) : "",
                       viewport());
    return true;
}

} // namespace daha
