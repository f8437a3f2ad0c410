#include "ui/grid/matrix_grid.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

#include <utility>

namespace daha {

namespace {

bool startsName(const QKeyEvent& event)
{
    // Windows reports AltGr, which types letters, as both Ctrl and Alt.
    const bool isCommand =
        event.modifiers().testFlag(Qt::ControlModifier) != event.modifiers().testFlag(Qt::AltModifier);
    return !isCommand && !event.text().trimmed().isEmpty() && event.text().front().isPrint();
}

} // namespace

MatrixGrid::MatrixGrid()
{
    setAccessibleName(tr("Dependency matrix"));
    setFocusPolicy(Qt::StrongFocus);
    m_autoScroll.setInterval(40);
    connect(&m_autoScroll, &QTimer::timeout, this, &MatrixGrid::followPointer);
}

void MatrixGrid::select(std::optional<GridSelection> selection)
{
    m_selection = selection;
    viewport()->update();
    emit selectionChanged();
}

void MatrixGrid::selectAll()
{
    select(GridSelection{{scene().size() - 1, scene().size() - 1}, {0, 0}});
}

void MatrixGrid::setHighlight(Highlight highlight)
{
    m_highlight = std::move(highlight);
    viewport()->update();
}

void MatrixGrid::sceneChanged(const MatrixScene* previous)
{
    select(m_selection && previous ? m_selection->followed(*previous, scene()) : std::nullopt);
}

std::optional<QPoint> MatrixGrid::cellOfInterest() const
{
    return m_selection ? std::optional(m_selection->cursor) : std::nullopt;
}

int MatrixGrid::findableRows() const
{
    return scene().options.outline ? scene().outline.size() : scene().size();
}

int MatrixGrid::outlineRowOfFindable(int row) const
{
    return scene().options.outline ? row : scene().lines[row].outlineRow;
}

QString MatrixGrid::findableText(int row) const
{
    const Outline& outline = scene().outline;
    const int own = outlineRowOfFindable(row);
    const Task& task = outline.taskAt(scene().project, own);
    const std::string group =
        scene().options.outline ? "" : outline.groupNameOf(scene().project, outline[own].activity);
    std::vector<std::string> texts{task.name, task.id, group, task.notes};
    for (const int place : scene().project.matrix().linksInto(task.uid)) {
        if (const Words& words = *scene().project.links[place].details->words; words != Words())
            texts.insert(texts.end(), {words.subject, words.value, words.owner});
    }
    return QString::fromStdString(joined(texts, "\n"));
}

int MatrixGrid::foundRow() const
{
    return !m_selection              ? -1
           : scene().options.outline ? scene().lines[m_selection->cursor.y()].outlineRow
                                     : m_selection->cursor.y();
}

void MatrixGrid::showFound(int row)
{
    showTask(scene().outline[outlineRowOfFindable(row)].uid);
}

void MatrixGrid::showTask(Uid task)
{
    if (scene().options.outline || scene().isFocused())
        emit unfoldRequested(task);
    if (const auto line = scene().lineOf(task)) {
        select(GridSelection::ofActivities({*line, *line}));
        centreOn({GridSelection::nameColumn, *line});
    }
}

void MatrixGrid::moveCursor(QPoint cell, bool extend)
{
    // A selection never reaches from the names into the cells.
    extend = extend && m_selection;
    const bool amongNames = extend ? m_selection->isActivities() : cell.x() < 0;
    const int last = scene().size() - 1;
    cell = {amongNames ? GridSelection::nameColumn : std::clamp(cell.x(), 0, last), std::clamp(cell.y(), 0, last)};
    select(GridSelection{extend ? m_selection->anchor : cell, cell});
}

void MatrixGrid::paintOverlay(QPainter& painter, const Theme& theme)
{
    if (!m_selection)
        return;
    paintSelection(painter, scene(), placing(), *m_selection, m_highlight, theme);
    if (m_gesture == Gesture::Dragging) {
        painter.fillRect(QRectF(0, placing().top(m_dropGap) - 1, placing().left(scene().size()), 3), theme.ink);
        painter.fillRect(QRectF(placing().left(m_dropGap) - 1, 0, 3, placing().top(scene().size()))
                             & placing().cellArea(),
                         theme.ink);
    }
}

void MatrixGrid::mousePressEvent(QMouseEvent* event)
{
    settle();
    const auto cell = cellAt(event->position());
    if (!cell) {
        select({});
        return;
    }
    if (const int line = cell->y();
        scene().isGroup(line) && placing().handleRect(line, scene().lines[line].level).contains(event->position())) {
        emit foldToggled(scene().at(line).uid);
        return;
    }
    const bool extend = event->modifiers().testFlag(Qt::ShiftModifier);
    const bool withinSelection =
        m_selection && m_selection->rows().contains(cell->y())
        && (m_selection->isActivities() ? cell->x() < 0 : m_selection->columns().contains(cell->x()));
    // A press within a selection keeps it, for a drag or the context menu.
    if (extend || !withinSelection || (event->button() == Qt::LeftButton && cell->x() >= 0))
        moveCursor(*cell, extend);
    m_pressedAt = event->position();
    if (event->button() == Qt::LeftButton)
        m_gesture = cell->x() < 0 && !extend ? Gesture::Pressed : Gesture::Selecting;
}

void MatrixGrid::mouseMoveEvent(QMouseEvent* event)
{
    m_pointer = event->position();
    if (m_gesture == Gesture::Pressed
        && (m_pointer - m_pressedAt).manhattanLength() >= QApplication::startDragDistance()) {
        m_gesture = Gesture::Dragging;
        m_dropGap = -1;
    }
    if (m_gesture == Gesture::Dragging || m_gesture == Gesture::Selecting) {
        followPointer();
        m_autoScroll.start();
    }
}

void MatrixGrid::followPointer()
{
    const QRectF area = placing().cellArea();
    const auto beyond = [](double at, double low, double high) {
        return static_cast<int>(at - std::clamp(at, low, std::max(low, high)));
    };
    verticalScrollBar()->setValue(verticalScrollBar()->value() + beyond(m_pointer.y(), area.top(), area.bottom() - 8));
    if (m_gesture == Gesture::Dragging) {
        const int gap = std::clamp(placing().rowAt(m_pointer.y() + placing().cell / 2), 0, scene().size());
        if (std::exchange(m_dropGap, gap) != gap)
            emit dragMoved(gap);
        viewport()->update();
    } else if (m_selection) {
        if (!m_selection->isActivities())
            horizontalScrollBar()->setValue(horizontalScrollBar()->value()
                                            + beyond(m_pointer.x(), area.left(), area.right()));
        moveCursor({placing().columnAt(m_pointer.x()), placing().rowAt(m_pointer.y())}, true);
    }
}

void MatrixGrid::mouseReleaseEvent(QMouseEvent* event)
{
    m_autoScroll.stop();
    const Gesture gesture = std::exchange(m_gesture, Gesture::None);
    viewport()->update();
    if (gesture == Gesture::Dragging) {
        emit moveRequested(m_dropGap);
        emit dragMoved(std::nullopt);
    } else if (const auto cell = cellAt(event->position()); cell && gesture == Gesture::Pressed) {
        moveCursor(*cell, false);
    }
}

void MatrixGrid::mouseDoubleClickEvent(QMouseEvent* event)
{
    const auto cell = cellAt(event->position());
    if (!cell || event->button() != Qt::LeftButton)
        return;
    moveCursor(*cell, false);
    if (scene().isGroup(cell->y()) && (cell->x() < 0 || cell->x() == cell->y()))
        emit foldToggled(scene().at(cell->y()).uid);
    else if (cell->x() < 0)
        emit editRequested({});
    else
        emit toggleRequested();
}

void MatrixGrid::keyPressEvent(QKeyEvent* event)
{
    const QPoint at = m_selection.value_or(GridSelection{}).cursor;
    const int page = std::max(1, placing().visibleRows().size() - 2);
    const int last = scene().size() - 1;
    const bool toEdge = event->modifiers().testFlag(Qt::ControlModifier);
    const int step = toEdge ? scene().size() : 1;
    const std::map<int, QPoint> moves{
        {Qt::Key_Left, at - QPoint(step, 0)},      {Qt::Key_Right, at + QPoint(step, 0)},
        {Qt::Key_Up, at - QPoint(0, step)},        {Qt::Key_Down, at + QPoint(0, step)},
        {Qt::Key_PageUp, at - QPoint(0, page)},    {Qt::Key_PageDown, at + QPoint(0, page)},
        {Qt::Key_Home, {-1, toEdge ? 0 : at.y()}}, {Qt::Key_End, {last, toEdge ? last : at.y()}}};
    const QString text = event->text();
    const bool startsWeight = text.size() == 1 && (text[0].isDigit() || text == "." || text == "," || text == "-");
    if (const auto move = moves.find(event->key()); move != moves.end()) {
        moveCursor(m_selection ? move->second : at, event->modifiers().testFlag(Qt::ShiftModifier));
        reveal(m_selection.value_or(GridSelection{}).cursor);
    } else if (event->key() == Qt::Key_Escape) {
        m_gesture = Gesture::None;
        m_autoScroll.stop();
        select({});
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        emit editRequested({});
    } else if (m_selection && m_selection->isOnName() && scene().isGroup(at.y()) && text == " ") {
        emit foldToggled(scene().at(at.y()).uid);
    } else if ((m_selection && m_selection->isOnName() && startsName(*event)) || (at.x() >= 0 && startsWeight)) {
        emit editRequested(text);
    } else if (at.x() >= 0 && (text == " " || text.toLower() == "x")) {
        emit toggleRequested();
    } else {
        MatrixView::keyPressEvent(event);
    }
}

} // namespace daha
