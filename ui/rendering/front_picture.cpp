#include "ui/rendering/front_picture.h"

#include "ui/rendering/matrix_geometry.h"
#include "ui/rendering/wording.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double frontMargin = 8;

void paintOwnOrder(QPainter& painter, QPointF centre, const Theme& theme)
{
    constexpr double reach = 6;
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.feedback);
    painter.drawPolygon(QPolygonF{centre + QPointF(reach, 0), centre + QPointF(0, reach), centre - QPointF(reach, 0),
                                  centre - QPointF(0, reach)});
}

void paintRing(QPainter& painter, QPointF centre, double radius, const QColor& colour)
{
    painter.setPen(QPen(colour, 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, radius, radius);
}

Legend frontHeading(const FrontScene& scene, const Theme& theme, double textSize)
{
    Legend heading(theme, textSize);
    heading.add(scene.inSteps ? Ui::tr("Steps to finish") : Ui::tr("Days to finish"));
    if (scene.own)
        heading.add(scene.ownIsAsLoaded ? Ui::tr("as loaded") : Ui::tr("before this run"),
                    [&theme](QPainter& painter, const QRectF& box) { paintOwnOrder(painter, box.center(), theme); });
    if (scene.inUse)
        heading.add(Ui::tr("in use"), [&theme](QPainter& painter, const QRectF& box) {
            paintRing(painter, box.center(), box.width() / 2, theme.ink);
        });
    return heading;
}

} // namespace

FrontPicture::Axis FrontPicture::Axis::over(const std::vector<double>& values, double mostTicks, double leastStep)
{
    constexpr double spare = 0.08;
    if (values.empty())
        return {};
    const auto [least, most] = std::ranges::minmax(values);
    const double width = std::max({most - least, most / 50, 2 * leastStep, 1e-3});
    const double middle = (least + most) / 2;
    return {middle - (0.5 + spare) * width, middle + (0.5 + spare) * width,
            std::max(leastStep, roundStep(width / std::clamp(mostTicks, 2.5, 8.0)))};
}

std::vector<double> FrontPicture::Axis::ticks() const
{
    std::vector<double> ticks;
    const double first = std::ceil(std::max(0.0, low) / step);
    for (int tick = 0; (first + tick) * step <= high; ++tick)
        ticks.push_back((first + tick) * step);
    return ticks;
}

FrontPicture::FrontPicture(FrontScene scene, const QRectF& area, const Theme& theme, double textSize)
    : m_scene(std::move(scene)), m_area(area), m_theme(theme), m_textSize(textSize),
      m_heading(frontHeading(m_scene, theme, textSize))
{
    std::vector<FrontPoint> points = m_scene.choices;
    for (const auto& point : {m_scene.own, m_scene.inUse}) {
        if (point)
            points.push_back(*point);
    }
    std::vector<double> counts;
    std::vector<double> days;
    for (const FrontPoint& point : points) {
        counts.push_back(point.assumptions);
        days.push_back(point.days);
    }
    m_plot = area.adjusted(0, m_heading.heightFor(area.width() - 2 * frontMargin) + frontMargin / 2, -frontMargin,
                           -2.7 * textSize);
    m_up = Axis::over(days, m_plot.height() / (2.2 * textSize), m_scene.inSteps ? 1 : 0);
    double widest = 0;
    for (const double tick : m_up.ticks())
        widest = std::max(widest, QFontMetricsF(drawingFont(textSize)).horizontalAdvance(displayNumber(tick)));
    m_plot.setLeft(area.left() + widest + 1.5 * frontMargin);
    m_across = Axis::over(counts, m_plot.width() / (3.5 * textSize), 1);
}

QPointF FrontPicture::placeOf(FrontPoint point) const
{
    return placeAt(point.assumptions, point.days);
}

QPointF FrontPicture::placeAt(double assumptions, double days) const
{
    return {m_plot.left() + m_plot.width() * (assumptions - m_across.low) / (m_across.high - m_across.low),
            m_plot.bottom() - m_plot.height() * (days - m_up.low) / (m_up.high - m_up.low)};
}

void FrontPicture::paint(QPainter& painter) const
{
    constexpr double ringRadius = 7.5;
    painter.save();
    painter.fillRect(m_area, m_theme.paper);
    m_heading.paint(painter, m_area.adjusted(frontMargin, 2, -frontMargin, 0));
    paintAxes(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_scene.own) {
        const QPointF own = placeOf(*m_scene.own);
        painter.setPen(QPen(m_theme.feedback, 1, Qt::DashLine));
        painter.drawLine(QPointF(m_plot.left(), own.y()), own);
    }
    paintChoices(painter);
    if (m_scene.own)
        paintOwnOrder(painter, placeOf(*m_scene.own), m_theme);
    if (m_scene.pointed)
        paintRing(painter, placeOf(*m_scene.pointed), ringRadius, m_theme.selection);
    if (m_scene.inUse)
        paintRing(painter, placeOf(*m_scene.inUse), ringRadius, m_theme.ink);
    if (const auto& labelled = m_scene.pointed ? m_scene.pointed : m_scene.inUse)
        paintFigures(painter, *labelled);
    painter.restore();
}

void FrontPicture::paintAxes(QPainter& painter) const
{
    const double line = 1.3 * m_textSize;
    const auto label = [&](const QRectF& box, int alignment, const QString& text) {
        painter.drawText(box, alignment | Qt::TextDontClip, text);
    };
    painter.setFont(drawingFont(m_textSize));
    painter.setPen(m_theme.faintInk);
    painter.fillRect(QRectF(m_plot.left(), m_plot.bottom(), m_plot.width(), 1), m_theme.line);
    label({m_plot.left(), m_plot.bottom() + line, m_plot.width(), line}, Qt::AlignCenter, Ui::tr("Assumptions"));
    if (m_scene.choices.empty()) {
        painter.drawText(m_plot.adjusted(2 * line, 0, -2 * line, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         Ui::tr("The soonest order for each number of assumptions will show here."));
        return;
    }
    for (const double count : m_across.ticks()) {
        const double x = std::round(placeAt(count, 0).x());
        painter.fillRect(QRectF(x, m_plot.top(), 1, m_plot.height()), m_theme.line);
        label({x - line, m_plot.bottom() + 1, 2 * line, line}, Qt::AlignCenter, displayNumber(count));
    }
    for (const double days : m_up.ticks()) {
        const double y = std::round(placeAt(0, days).y());
        painter.fillRect(QRectF(m_plot.left(), y, m_plot.width(), 1), m_theme.line);
        label({m_area.left(), y - line / 2, m_plot.left() - m_area.left() - frontMargin / 2, line},
              static_cast<int>(Qt::AlignRight | Qt::AlignVCenter), displayNumber(days));
    }
}

void FrontPicture::paintChoices(QPainter& painter) const
{
    QPolygonF line;
    for (const FrontPoint& choice : m_scene.choices)
        line << placeOf(choice);
    painter.setPen(QPen(withAlpha(m_theme.forward, 130), 1.5));
    painter.drawPolyline(line);
    const double radius = line.size() > 25 ? 2.5 : 3.8;
    painter.setPen(Qt::NoPen);
    painter.setBrush(m_theme.forward);
    for (const QPointF& place : line)
        painter.drawEllipse(place, radius, radius);
}

/// Above the point and to its right, where a falling curve leaves room.
void FrontPicture::paintFigures(QPainter& painter, FrontPoint point) const
{
    constexpr double clearance = 9;
    const double days = tenths(point.days);
    const QString finish =
        m_scene.inSteps ? Ui::plural("%n steps", "%n step", days) : Ui::plural("%n days", "%n day", days);
    const QString text = Ui::tr("%1, %2").arg(displayAssumptions(point.assumptions), finish);
    painter.setFont(drawingFont(m_textSize, true));
    QRectF box({}, QFontMetricsF(painter.font()).size(0, text) + QSizeF(6, 2));
    const QPointF place = placeOf(point);
    box.moveBottomLeft(place + QPointF(clearance, -clearance));
    box.moveTop(std::max(box.top(), m_plot.top()));
    box.moveRight(std::min(box.right(), m_area.right() - 2));
    if (box.left() < place.x() + clearance && box.bottom() > place.y() - clearance)
        box.moveRight(place.x() - clearance);
    painter.fillRect(box, withAlpha(m_theme.paper, 215));
    painter.setPen(m_theme.ink);
    painter.drawText(box, Qt::AlignCenter, text);
}

} // namespace daha
