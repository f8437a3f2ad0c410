#pragma once

#include "ui/rendering/legend.h"

#include <QWidget>

#include <optional>

namespace daha {

/// A legend as a widget, as tall as its width demands.
class LegendStrip : public QWidget
{
public:
    LegendStrip();

    void setLegend(Legend legend);
    [[nodiscard]] int heightForWidth(int width) const override;
    [[nodiscard]] QSize sizeHint() const override { return {200, heightForWidth(width())}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Legend> m_legend;
};

} // namespace daha
