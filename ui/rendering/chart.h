#pragma once

#include "ui/rendering/legend_strip.h"
#include "ui/rendering/picture.h"

#include <QWidget>

class QChartView;

namespace daha {

/// What a chart shows, with no word of how it is drawn.
struct ChartData {
    enum class Style : std::uint8_t { Line, Dashed, Dots };
    enum class Colour : std::uint8_t { Main, Contrast, Faint };
    struct Series {
        QString name; ///< Empty to leave it out of the legend.
        QList<QPointF> points;
        Style style = Style::Line;
        Colour colour = Colour::Main;

        bool operator==(const Series&) const = default;
    };

    QString title;
    QString xTitle;
    QString yTitle;
    std::vector<Series> series{};
    QStringList categories{}; ///< If given, they label x = 0, 1, 2 and so on.

    bool operator==(const ChartData&) const = default;
};

/// The only code that knows Qt Charts, which is GPL-licensed and deprecated in newer Qt.
class Chart : public QWidget
{
    Q_OBJECT

public:
    explicit Chart(QWidget* parent = nullptr);

    void plot(ChartData data);
    [[nodiscard]] const ChartData& data() const { return m_data; }
    [[nodiscard]] QSize sizeHint() const override { return {320, 170}; }

signals:
    /// A click, or an arrow key, chose this point of the first series.
    void picked(int point);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void redraw();
    void pickNear(QPoint place);
    void pick(int point);

    LegendStrip* m_heading;
    QChartView* m_view;
    ChartData m_data;
    int m_picked = -1;
};

/// The charts two abreast, in the light theme. Interface thread only.
Picture chartsPicture(const std::vector<ChartData>& charts);

} // namespace daha
