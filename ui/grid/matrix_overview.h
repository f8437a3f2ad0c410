#pragma once

#include "ui/rendering/matrix_geometry.h"

#include <QTimer>
#include <QWidget>

#include <memory>

namespace daha {

/// The whole matrix in a corner of a view that shows only part of it, with that part framed.
class MatrixOverview : public QWidget
{
    Q_OBJECT

public:
    explicit MatrixOverview(QWidget* viewport);

    void setScene(std::shared_ptr<const MatrixScene> scene);
    void follow(const MatrixGeometry& geometry);

signals:
    /// The user wants the view centred there, from (0, 0) at the top left of the cells to (1, 1).
    void pointedAt(QPointF share);

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }

private:
    void drawMarks();

    std::shared_ptr<const MatrixScene> m_scene;
    QRectF m_shown; ///< As shares of the whole.
    QImage m_marks;
    QTimer m_redraw; ///< So that an edit never waits for it.
};

} // namespace daha
