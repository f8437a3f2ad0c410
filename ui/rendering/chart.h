#pragma once

#include "ui/rendering/legend_strip.h"
#include "ui/rendering/picture.h"

#include <QWidget>

class QChartView;

namespace daha {

/// What a chart shows, with no word of how it is drawn.
struct ChartData {
    enum class Style : std::uint8_t { Line, Dashed, Dots, Thin };
    enum class Colour : std::uint8_t { Main, Contrast, Faint, Calm, Own };
    struct Series {
        QString name; ///< Empty to leave it out of the legend.
        QList<QPointF> points;
        Style style = Style::Line;
        Colour colour = Colour::Main; ///< `Own` gives each series another.

        bool operator==(const Series&) const = default;
    };

    QString title;
    QString xTitle;
    QString yTitle;
    std::vector<Series> series{};
    QStringList categories{}; ///< If given, they label x = 0, 1, 2 and so on.
    std::vector<std::pair<double, QString>>
        yTicks{};          ///< If given, in place of round numbers. The axis reaches them all.
    double leastWidth = 0; ///< The x axis reaches from 0 to at least this, even with nothing to show.

    bool operator==(const ChartData&) const = default;
};

/// The only code that knows Qt Charts, which is GPL-licensed and deprecated in newer Qt.
class Chart : public QWidget
{
    Q_OBJECT

public:
    explicit Chart(QWidget* parent = nullptr);

    void plot(ChartData data);
    /// Highlights a point of the first series, until the next plot.
    void mark(int point);
    [[nodiscard]] const ChartData& data() const { return m_data; }
    [[nodiscard]] QSize sizeHint() const override { return {320, 170}; }

signals:
    /// A click, or an arrow key, chose this point of the first series.
    void picked(int point);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// Keeps the chart's series and axes if they suit the data, which is many times quicker than making new ones.
    void redraw(bool keepSeries = false);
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
