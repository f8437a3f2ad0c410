#pragma once

#include "ui/rendering/glide.h"

#include <QAbstractScrollArea>
#include <QVariantAnimation>

namespace daha {

class MatrixOverview;

/// Shows a scene, with scrolling, zoom and tooltips. Cells are painted, not widgets or items, so a plan's size
/// costs nothing until it is in view.
class MatrixView : public QAbstractScrollArea
{
    Q_OBJECT

public:
    MatrixView();

    void setScene(std::shared_ptr<const MatrixScene> scene);
    [[nodiscard]] const MatrixScene& scene() const { return *m_scene; }
    [[nodiscard]] const MatrixScene* sceneIfAny() const { return m_scene.get(); }
    [[nodiscard]] const MatrixGeometry& placing() const { return m_geometry; }

    /// Shows the whole matrix, whatever the window's size becomes.
    void zoomToFit();
    void setCellSize(double pixels);
    /// The share of the width that the names may take from a matrix that needs it all.
    void setNamesShare(double share) { m_namesShare = share; }
    void zoomBy(double factor) { setCellSize(m_geometry.cell * factor); }

    /// The column (-1 among the names) and row under `place`, if any.
    [[nodiscard]] std::optional<QPoint> cellAt(QPointF place) const;
    [[nodiscard]] QRectF rectOf(QPoint cell) const;
    void reveal(QPoint cell);
    void centreOn(QPoint cell);
    [[nodiscard]] bool isGliding() const { return m_glide.has_value(); }

protected:
    virtual void paintOverlay(QPainter& /*painter*/, const Theme& /*theme*/) {}
    /// The cell that zooming keeps in view, if any.
    [[nodiscard]] virtual std::optional<QPoint> cellOfInterest() const { return std::nullopt; }
    /// Ends a glide at once, for whoever needs the rows in their places.
    void settle();
    /// `previous` is null for the first scene.
    virtual void sceneChanged(const MatrixScene* /*previous*/) {}

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    [[nodiscard]] MatrixGeometry geometryFor(double cell) const;
    [[nodiscard]] double fittingCell() const;
    void layOut();
    void zoomAround(double pixels, QPointF place);

    std::shared_ptr<const MatrixScene> m_scene;
    MatrixGeometry m_geometry;
    std::optional<Glide> m_glide;
    QVariantAnimation m_animation;
    double m_nameWidth = 0;
    double m_namesShare = 0.45;
    bool m_isFitted = true;
    MatrixOverview* m_overview;
};

} // namespace daha
