#pragma once

#include "ui/rendering/gantt_painter.h"
#include "ui/widgets/findable.h"

#include <QAbstractScrollArea>

namespace daha {

/// A Gantt chart that scrolls, zooms and has a selected row.
class GanttView : public QAbstractScrollArea, public Findable
{
    Q_OBJECT

public:
    GanttView();

    /// Null shows nothing. The selection, the zoom and the scroll stay.
    void setGantt(std::unique_ptr<Gantt> gantt);
    void fold(const Folded& folded);
    [[nodiscard]] const Gantt* gantt() const { return m_gantt.get(); }
    [[nodiscard]] const GanttGeometry& placing() const { return m_geometry; }

    /// 1 shows the whole span.
    void setZoom(double zoom);
    void zoomBy(double factor) { setZoom(m_zoom * factor); }
    void showTask(Uid task);
    /// noUid if there is none.
    [[nodiscard]] Uid selectedTask() const { return foundRow() == Outline::none ? noUid : m_selected; }
    /// The selected activity and what sets its start, and so on; for a group, from its first activity to start.
    [[nodiscard]] Order selectedChain() const;

    [[nodiscard]] int findableRows() const override { return m_gantt ? m_gantt->outline.size() : 0; }
    [[nodiscard]] QString findableText(int row) const override;
    /// The selected row of the outline.
    [[nodiscard]] int foundRow() const override { return m_gantt ? m_gantt->outline.rowOf(m_selected) : Outline::none; }
    void showFound(int row) override { showTask(m_gantt->outline[row].uid); }

signals:
    void selectionChanged();
    void layoutChanged();
    void foldToggled(daha::Uid group);
    void unfoldRequested(daha::Uid task);
    void taskOpened();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    void layOut();
    void zoomAround(double zoom, double x);
    void selectLine(int line);
    [[nodiscard]] std::optional<int> selectedLine() const;
    [[nodiscard]] std::optional<int> lineAt(QPointF place) const;
    void open(int line);

    std::unique_ptr<Gantt> m_gantt;
    GanttGeometry m_geometry;
    double m_zoom = 1;
    Uid m_selected = noUid;
};

} // namespace daha
