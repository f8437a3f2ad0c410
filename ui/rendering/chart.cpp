#include "ui/rendering/chart.h"

#include "ui/rendering/matrix_geometry.h"
#include "ui/rendering/wording.h"

#include <QCategoryAxis>
#include <QChartView>
#include <QGraphicsLayout>
#include <QKeyEvent>
#include <QLineSeries>
#include <QMetaMethod>
#include <QScatterSeries>
#include <QVBoxLayout>

#include <cmath>
#include <limits>

namespace daha {
namespace {

struct Extent {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void include(double value)
    {
        low = std::min(low, value);
        high = std::max(high, value);
    }
};

/// "36.2M" rather than a column of zeros, with the decimals that tell ticks `step` apart.
QString tickLabel(double value, double step, double largest)
{
    const auto [unit, suffix] = largest >= 1e9   ? std::pair(1e9, "G")
                                : largest >= 1e6 ? std::pair(1e6, "M")
                                : largest >= 1e5 ? std::pair(1e3, "k")
                                                 : std::pair(1.0, "");
    if (largest >= 1e15)
        return displayLocale().toString(value, 'g', 4);
    return displayLocale().toString(value / unit + 0.0, 'f',
                                    std::clamp(static_cast<int>(std::ceil(-std::log10(step / unit) - 1e-9)), 0, 8))
           + suffix;
}

QCategoryAxis* makeAxis(Extent extent, const QStringList& categories, int ticks, bool whole)
{
    auto* axis = new QCategoryAxis;
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    axis->setTruncateLabels(false);
    if (!categories.isEmpty()) {
        axis->setRange(-0.5, static_cast<double>(categories.size()) - 0.5);
        axis->setStartValue(-0.5);
        for (int i = 0; i < categories.size(); ++i)
            axis->append(categories[i].toHtmlEscaped(), i);
        return axis;
    }
    if (extent.low > extent.high)
        return axis;
    const double largest = std::max(std::abs(extent.low), std::abs(extent.high));
    const double width = extent.high - extent.low > 1e-9 * largest ? extent.high - extent.low
                         : largest > 0                             ? largest / 50
                                                                   : 1;
    const double step = std::max(roundStep(width / ticks), whole ? 1.0 : 0.0);
    const double low = extent.low - 0.04 * width;
    const double high = std::max(extent.high, extent.low + width / 2) + 0.04 * width;
    axis->setRange(low, high);
    axis->setStartValue(low);
    const double first = std::ceil(low / step);
    for (int tick = 0; (first + tick) * step <= high; ++tick)
        axis->append(tickLabel((first + tick) * step, step, largest), (first + tick) * step);
    return axis;
}

QColor colourOf(const ChartData::Series& series, const Theme& theme)
{
    return series.colour == ChartData::Colour::Main       ? theme.forward
           : series.colour == ChartData::Colour::Contrast ? theme.feedback
                                                          : theme.faintInk;
}

QXYSeries* makeSeries(const ChartData::Series& data, const Theme& theme)
{
    const QColor colour = colourOf(data, theme);
    QXYSeries* series = nullptr;
    if (data.style == ChartData::Style::Dots || data.points.size() == 1) {
        auto* dots = new QScatterSeries;
        dots->setMarkerShape(data.colour == ChartData::Colour::Main ? QScatterSeries::MarkerShapeCircle
                                                                    : QScatterSeries::MarkerShapeRectangle);
        dots->setMarkerSize(9);
        dots->setBrush(colour);
        dots->setPen(Qt::NoPen);
        series = dots;
    } else {
        series = new QLineSeries;
        series->setPen(QPen(colour, data.style == ChartData::Style::Dashed ? 1.5 : 2,
                            data.style == ChartData::Style::Dashed ? Qt::DashLine : Qt::SolidLine));
    }

    series->replace(data.points); // appending one by one is hundreds of times slower
    return series;
}

void fill(QChart& chart, const ChartData& data, const Theme& theme, double textSize)
{
    chart.removeAllSeries();
    for (QAbstractAxis* axis : chart.axes()) {
        chart.removeAxis(axis);
        delete axis;
    }
    chart.setBackgroundBrush(theme.paper);
    chart.setBackgroundRoundness(0);
    chart.setMargins({2, 8, 10, 0});
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    chart.legend()->hide();

    Extent across;
    Extent up;
    bool wholeNumbers = true;
    for (const ChartData::Series& series : data.series) {
        for (const QPointF& point : series.points) {
            across.include(point.x());
            up.include(point.y());
            wholeNumbers = wholeNumbers && point.x() == std::floor(point.x());
        }
    }
    QCategoryAxis* x = makeAxis(across, data.categories, 6, wholeNumbers);
    QCategoryAxis* y = makeAxis(up, {}, 5, false);
    for (const auto& [axis, title] : {std::pair(x, data.xTitle), std::pair(y, data.yTitle)}) {
        axis->setTitleText(across.low <= across.high ? title.toHtmlEscaped() : "");
        axis->setTitleFont(drawingFont(textSize));
        axis->setTitleBrush(theme.faintInk);
        axis->setLabelsFont(drawingFont(textSize));
        axis->setLabelsColor(theme.faintInk);
        axis->setGridLineColor(theme.line);
        axis->setLinePenColor(theme.line);
    }
    chart.addAxis(x, Qt::AlignBottom);
    chart.addAxis(y, Qt::AlignLeft);
    for (const ChartData::Series& each : data.series) {
        QXYSeries* series = makeSeries(each, theme);
        chart.addSeries(series);
        series->attachAxis(x);
        series->attachAxis(y);
    }
}

/// The title and the key on one line: Qt's own would take a third of a small chart.
Legend headingOf(const ChartData& data, const Theme& theme, double textSize)
{
    Legend legend(theme, textSize);
    legend.add(data.title);
    for (const ChartData::Series& series : data.series) {
        if (series.name.isEmpty())
            continue;
        legend.add(series.name, [colour = colourOf(series, theme), style = series.style](QPainter& painter,
                                                                                         const QRectF& box) {
            painter.setPen(QPen(colour, style == ChartData::Style::Dots ? 8 : 2,
                                style == ChartData::Style::Dashed ? Qt::DotLine : Qt::SolidLine, Qt::RoundCap));
            const double reach = style == ChartData::Style::Dots ? 0.1 : box.width() / 2;
            painter.drawLine(box.center() - QPointF(reach, 0), box.center() + QPointF(reach, 0));
        });
    }
    return legend;
}

} // namespace

Chart::Chart(QWidget* parent) : QWidget(parent), m_heading(new LegendStrip), m_view(new QChartView)
{
    m_view->setRenderHint(QPainter::Antialiasing);
    m_view->setFrameShape(QFrame::NoFrame);
    m_view->setMinimumSize(200, 110);
    m_view->installEventFilter(this);
    m_view->viewport()->installEventFilter(this);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_heading);
    layout->addWidget(m_view, 1);
    redraw();
}

void Chart::plot(ChartData data)
{
    m_data = std::move(data);
    m_picked = -1;
    m_view->setAccessibleName(m_data.title);
    redraw();
}

void Chart::redraw()
{
    const Theme& theme = Theme::of(palette());
    ChartData shown = m_data;
    if (m_picked >= 0)
        shown.series.push_back(
            {{}, {m_data.series.front().points[m_picked]}, ChartData::Style::Dots, ChartData::Colour::Contrast});
    fill(*m_view->chart(), shown, theme, 10);
    m_view->setBackgroundBrush(theme.paper);
    m_heading->setLegend(headingOf(m_data, theme, 11));
}

void Chart::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        redraw();
    QWidget::changeEvent(event);
}

bool Chart::eventFilter(QObject* watched, QEvent* event)
{
    const bool pickable = isSignalConnected(QMetaMethod::fromSignal(&Chart::picked)) && !m_data.series.empty()
                          && !m_data.series.front().points.isEmpty();
    if (pickable && event->type() == QEvent::MouseButtonPress) {
        pickNear(static_cast<QMouseEvent*>(event)->pos());
        return true;
    }
    if (pickable && event->type() == QEvent::KeyPress) {
        if (const int key = static_cast<QKeyEvent*>(event)->key(); key == Qt::Key_Left || key == Qt::Key_Right) {
            pick(std::clamp(m_picked + (key == Qt::Key_Left ? -1 : 1), 0, countOf(m_data.series.front().points) - 1));
            return true;
        }
    }
    return QWidget::eventFilter(watched, event);
}

void Chart::pickNear(QPoint place)
{
    const ChartData::Series& series = m_data.series.front();
    const auto distance = [&](int point) {
        const QPointF offset = m_view->chart()->mapToPosition(series.points[point]) - place;
        return series.style == ChartData::Style::Dots ? offset.manhattanLength() : std::abs(offset.x());
    };
    pick(std::ranges::min(identityOrder(countOf(series.points)), {}, distance));
}

void Chart::pick(int point)
{
    m_picked = point;
    redraw();
    emit picked(point);
}

Picture chartsPicture(const std::vector<ChartData>& charts)
{
    constexpr QSizeF each(640, 420);
    const int columns = std::min(countOf(charts), 2);
    const int rows = (countOf(charts) + 1) / 2;
    const QSizeF size(each.width() * columns, each.height() * rows);
    return {size, [=](QPainter& painter) {
                painter.fillRect(QRectF({0, 0}, size), Theme::light().paper);
                painter.setRenderHint(QPainter::Antialiasing);
                for (int i = 0; i < countOf(charts); ++i) {
                    const int row = i / 2;
                    QRectF area =
                        QRectF({each.width() * (i % 2), each.height() * row}, each).adjusted(16, 12, -16, -12);
                    const Legend heading = headingOf(charts[i], Theme::light(), 14);
                    heading.paint(painter, area);
                    area.setTop(area.top() + heading.heightFor(area.width()));

                    QGraphicsScene scene;
                    auto* chart = new QChart;
                    scene.addItem(chart);
                    fill(*chart, charts[i], Theme::light(), 13);
                    chart->resize(area.size());
                    chart->layout()->activate();
                    scene.render(&painter, area, QRectF({0, 0}, area.size()));
                }
            }};
}

} // namespace daha
