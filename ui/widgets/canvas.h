#pragma once

#include "ui/rendering/theme.h"

#include <QWidget>

#include <functional>

namespace daha {

/// A widget that one of the renderer's functions paints.
class Canvas : public QWidget
{
    Q_OBJECT

public:
    using Paint = std::function<void(QPainter&, const QRectF&, const Theme&)>;

    Canvas(const QString& name, Paint paint);

signals:
    void clicked(QPointF place);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    Paint m_paint;
};

} // namespace daha
