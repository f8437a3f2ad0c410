#include "ui/rendering/legend_strip.h"

#include <QPainter>

namespace daha {
namespace {

constexpr int sideMargin = 8;
constexpr int topMargin = 2;

} // namespace

LegendStrip::LegendStrip()
{
    QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
}

void LegendStrip::setLegend(Legend legend)
{
    const int before = heightForWidth(width());
    m_legend = std::move(legend);
    if (heightForWidth(width()) != before)
        updateGeometry();
    update();
}

int LegendStrip::heightForWidth(int width) const
{
    return m_legend ? static_cast<int>(m_legend->heightFor(width - 2 * sideMargin)) + 2 * topMargin : 0;
}

void LegendStrip::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), Theme::of(palette()).paper);
    if (m_legend)
        m_legend->paint(painter, rect().adjusted(sideMargin, topMargin, -sideMargin, 0));
}

} // namespace daha
