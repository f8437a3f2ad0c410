#include "ui/widgets/canvas.h"

#include <QMouseEvent>
#include <QPainter>

namespace daha {

Canvas::Canvas(const QString& name, Paint paint) : m_paint(std::move(paint))
{
    setObjectName(name);
    setAccessibleName(name);
}

void Canvas::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    m_paint(painter, rect(), Theme::of(palette()));
}

void Canvas::mousePressEvent(QMouseEvent* event)
{
    emit clicked(event->position());
}

} // namespace daha
