#pragma once

#include "ui/grid/grid_selection.h"
#include "ui/grid/highlight.h"
#include "ui/grid/matrix_view.h"
#include "ui/widgets/findable.h"

#include <QTimer>

namespace daha {

/// The matrix with a selection. It turns the mouse and the keyboard into requests, and changes nothing itself.
class MatrixGrid : public MatrixView, public Findable
{
    Q_OBJECT

public:
    MatrixGrid();

    [[nodiscard]] const std::optional<GridSelection>& selection() const { return m_selection; }
    void select(std::optional<GridSelection> selection);
    void selectAll();
    void setHighlight(Highlight highlight);

    /// In the outline, the rows that folding hides are searched too.
    [[nodiscard]] int findableRows() const override;
    [[nodiscard]] QString findableText(int row) const override;
    [[nodiscard]] int foundRow() const override;
    void showFound(int row) override;
    /// Selects a task, even one that a folded group hides, and brings it to the middle.
    void showTask(Uid task);

signals:
    void foldToggled(daha::Uid group);
    void unfoldRequested(daha::Uid task);
    /// The selected activities are being dragged, and would land just before `gap`. Empty once that is over.
    void dragMoved(std::optional<int> gap);
    void selectionChanged();
    void toggleRequested();

    /// Edit the name or the weight at the cursor; `typed` is the key that asked for it, if any.
    void editRequested(const QString& typed);

    /// Move the selected activities to just before position `gap`.
    void moveRequested(int gap);

protected:
    void paintOverlay(QPainter& painter, const Theme& theme) override;
    [[nodiscard]] std::optional<QPoint> cellOfInterest() const override;
    void sceneChanged(const MatrixScene* previous) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Gesture : std::uint8_t { None, Selecting, Pressed, Dragging };

    void moveCursor(QPoint cell, bool extend);
    void followPointer();
    [[nodiscard]] int outlineRowOfFindable(int row) const;

    std::optional<GridSelection> m_selection;
    Highlight m_highlight;
    Gesture m_gesture = Gesture::None;
    QPointF m_pressedAt;
    QPointF m_pointer;
    int m_dropGap = 0;
    QTimer m_autoScroll;
};

} // namespace daha
