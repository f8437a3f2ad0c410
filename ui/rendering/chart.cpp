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

#include <array>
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

struct Scale {
    double low = 0;
    double high = 1;
    std::vector<std::pair<double, QString>> ticks{};
};

Scale scaleOf(Extent extent, int ticks, bool whole)
{
    if (extent.low > extent.high)
        return {};
    const double largest = std::max(std::abs(extent.low), std::abs(extent.high));
    const double width = extent.high - extent.low > 1e-9 * largest ? extent.high - extent.low
                         : largest > 0                             ? largest / 50
                                                                   : 1;
    const double step = std::max(roundStep(width / ticks), whole ? 1.0 : 0.0);
    Scale scale{extent.low - 0.04 * width, std::max(extent.high, extent.low + width / 2) + 0.04 * width};
    const double first = std::ceil(scale.low / step);
    for (int tick = 0; (first + tick) * step <= scale.high; ++tick)
        scale.ticks.emplace_back((first + tick) * step, tickLabel((first + tick) * step, step, largest));
    return scale;
}

std::pair<Scale, Scale> scalesOf(const ChartData& data)
{
    Extent across = data.leastWidth > 0 ? Extent{0, data.leastWidth} : Extent{};
    Extent up;
    bool wholeNumbers = true;
    for (const ChartData::Series& series : data.series) {
        for (const QPointF& point : series.points) {
            across.include(point.x());
            up.include(point.y());
            wholeNumbers = wholeNumbers && point.x() == std::floor(point.x());
        }
    }
    for (const auto& [place, label] : data.yTicks)
        up.include(place);
    std::pair scales(scaleOf(across, 5, wholeNumbers), scaleOf(up, 5, false));
    if (!data.yTicks.empty())
        scales.second.ticks = data.yTicks;
    if (!data.categories.isEmpty()) {
        scales.first = {-0.5, static_cast<double>(data.categories.size()) - 0.5};
        for (const QString& category : data.categories)
            scales.first.ticks.emplace_back(scales.first.ticks.size(), category);
    }
    return scales;
}

void applyScale(QCategoryAxis& axis, const Scale& scale)
{
    const QStringList present = axis.categoriesLabels();
    const auto isShown = [&](const std::pair<double, QString>& tick, const QString& label) {
        return tick.second.toHtmlEscaped() == label && tick.first == axis.endValue(label);
    };
    if (!std::ranges::equal(scale.ticks, present, isShown)) {
        for (const QString& label : present)
            axis.remove(label);
        for (const auto& [place, label] : scale.ticks)
            axis.append(label.toHtmlEscaped(), place);
    }
    axis.setStartValue(scale.low);
    axis.setRange(scale.low, scale.high);
    axis.setVisible(!scale.ticks.empty()); // with no ticks, Qt leaves the last lines standing
}

QColor colourOf(const ChartData::Series& series, const Theme& theme, int number)
{
    const std::array colours{theme.forward, theme.feedback, theme.faintInk, theme.needed,
                             blended(theme.paper, Theme::group(number), 0.6)};
    return colours.at(static_cast<std::size_t>(series.colour));
}

bool isDrawnAsDots(const ChartData::Series& series)
{
    return series.style == ChartData::Style::Dots
           || (series.points.size() == 1 && series.style != ChartData::Style::Thin);
}

QXYSeries* makeSeries(const ChartData::Series& data, const QColor& colour)
{
    if (!isDrawnAsDots(data)) {
        auto* line = new QLineSeries;
        const bool isDashed = data.style == ChartData::Style::Dashed;
        line->setPen(QPen(colour,
                          data.style == ChartData::Style::Thin ? 1
                          : isDashed                           ? 1.5
                                                               : 2,
                          isDashed ? Qt::DashLine : Qt::SolidLine));
        return line;
    }
    auto* dots = new QScatterSeries;
    dots->setMarkerShape(data.colour == ChartData::Colour::Main ? QScatterSeries::MarkerShapeCircle
                                                                : QScatterSeries::MarkerShapeRectangle);
    dots->setMarkerSize(8);
    dots->setBrush(colour);
    dots->setPen(Qt::NoPen);
    return dots;
}

/// Made once for a chart. Qt goes on drawing a removed axis until it deletes it, which an open dialog puts off.
QCategoryAxis& axisOf(QChart& chart, Qt::Orientation orientation)
{
    if (chart.axes(orientation).isEmpty())
        chart.addAxis(new QCategoryAxis, orientation == Qt::Horizontal ? Qt::AlignBottom : Qt::AlignLeft);
    return *static_cast<QCategoryAxis*>(chart.axes(orientation).front());
}

void styleAxis(QCategoryAxis& axis, const QString& title, const Theme& theme, double textSize)
{
    axis.setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    axis.setTruncateLabels(false);
    axis.setTitleText(title.toHtmlEscaped());
    axis.setTitleFont(drawingFont(textSize));
    axis.setTitleBrush(theme.faintInk);
    axis.setLabelsFont(drawingFont(textSize));
    axis.setLabelsColor(theme.faintInk);
    axis.setGridLineColor(theme.line);
    axis.setLinePenColor(theme.line);
}

/// The first series is drawn last, so that it lies on top.
void refill(QChart& chart, const ChartData& data)
{
    const auto [across, up] = scalesOf(data);
    applyScale(axisOf(chart, Qt::Horizontal), across);
    applyScale(axisOf(chart, Qt::Vertical), up);
    for (auto each = data.series.rbegin(); QAbstractSeries * series : chart.series())
        static_cast<QXYSeries*>(series)->replace((each++)->points); // appending one by one is hundreds of times slower
}

void fill(QChart& chart, const ChartData& data, const Theme& theme, double textSize)
{
    chart.removeAllSeries();
    chart.setBackgroundBrush(theme.paper);
    chart.setBackgroundRoundness(0);
    chart.setMargins({2, 6, 12, 0});
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    chart.legend()->hide();
    styleAxis(axisOf(chart, Qt::Horizontal), data.xTitle, theme, textSize);
    styleAxis(axisOf(chart, Qt::Vertical), data.yTitle, theme, textSize);
    for (int number = countOf(data.series) - 1; number >= 0; --number) {
        QXYSeries* series = makeSeries(data.series[number], colourOf(data.series[number], theme, number));
        chart.addSeries(series);
        for (QAbstractAxis* axis : chart.axes())
            series->attachAxis(axis);
    }
    refill(chart, data);
}

/// The title and the key on one line: Qt's own would take a third of a small chart.
Legend headingOf(const ChartData& data, const Theme& theme, double textSize)
{
    Legend legend(theme, textSize);
    legend.add(data.title);
    for (const ChartData::Series& series : data.series) {
        if (series.name.isEmpty())
            continue;
        legend.add(series.name, [colour = colourOf(series, theme, 0), style = series.style](QPainter& painter,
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
    m_view->setMinimumSize(100, 48);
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
    const auto lookOf = [](const ChartData::Series& series) {
        return std::tuple(series.style, series.colour, isDrawnAsDots(series));
    };
    const bool keepSeries = m_picked < 0 && data.xTitle == m_data.xTitle && data.yTitle == m_data.yTitle
                            && std::ranges::equal(data.series, m_data.series, {}, lookOf, lookOf);
    m_data = std::move(data);
    m_picked = -1;
    m_view->setAccessibleName(m_data.title);
    redraw(keepSeries);
}

void Chart::redraw(bool keepSeries)
{
    const Theme& theme = Theme::of(palette());
    ChartData shown = m_data;
    if (m_picked >= 0)
        shown.series.insert(
            shown.series.begin(),
            {{}, {m_data.series.front().points[m_picked]}, ChartData::Style::Dots, ChartData::Colour::Contrast});
    if (keepSeries)
        refill(*m_view->chart(), shown);
    else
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
    mark(point);
    emit picked(point);
}

void Chart::mark(int point)
{
    const bool keepSeries = m_picked >= 0;
    m_picked = point;
    redraw(keepSeries);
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
