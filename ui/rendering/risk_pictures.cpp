#include "ui/rendering/risk_pictures.h"

#include "core/model/outline.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/time_axis.h"
#include "ui/rendering/wording.h"

#include <QPainter>

#include <algorithm>

namespace daha {
namespace {

constexpr double textSize = 12;
constexpr double titleHeight = 26;
constexpr double footHeight = 38;

/// Working days across a plot, with their ticks and title under it. The ticks are dates if the plan has them.
struct DayScale {
    QRectF plot;
    double low;
    double high;

    [[nodiscard]] double x(double days) const { return plot.left() + plot.width() * (days - low) / (high - low); }

    [[nodiscard]] std::vector<Tick> ticks(const std::optional<DateAxis>& axis) const
    {
        const double room = axis ? 84 : 56;
        const double share = room / std::max(plot.width(), 1.0);
        if (!axis)
            return timeTicks(low, high, (high - low) * share, false);
        const double first = axis->momentAfter(low) / minutesInDay;
        const double last = axis->momentAfter(high) / minutesInDay;
        std::vector<Tick> placed;
        for (const auto& [day, label] : timeTicks(first, last, (last - first) * share, true)) {
            // Days off take no room, so a tick among them gives way to the next.
            const double days = axis->daysAt(day * minutesInDay);
            if (!placed.empty() && x(days) - x(placed.back().day) < room / 2)
                placed.pop_back();
            placed.push_back({days, label});
        }
        return placed;
    }

    void paint(QPainter& painter, const std::optional<DateAxis>& axis, const QString& title, const Theme& theme) const
    {
        painter.setFont(drawingFont(textSize - 1));
        painter.setPen(theme.faintInk);
        for (const auto& [day, label] : ticks(axis)) {
            painter.fillRect(QRectF(x(day), plot.top(), 1, plot.height()), theme.line);
            painter.drawText(QRectF(x(day) - 40, plot.bottom() + 2, 80, 16), Qt::AlignCenter, label);
        }
        painter.drawText(QRectF(plot.left(), plot.bottom() + 18, plot.width(), 18), Qt::AlignCenter | Qt::TextDontClip,
                         title);
    }
};

DayScale scaleOver(const QRectF& plot, double low, double high)
{
    const double margin = 0.05 * std::max({high - low, high / 1e6, 1e-3});
    return {plot, low - margin, high + margin};
}

void paintTitle(QPainter& painter, const QRectF& area, const QString& title, const Theme& theme)
{
    painter.fillRect(area, theme.paper);
    painter.setPen(theme.ink);
    paintFittedText(painter, {area.left() + 8, area.top(), area.width() - 16, titleHeight}, title, textSize + 1, true);
}

double barPitch(const QRectF& area, const Simulation& simulation)
{
    constexpr double roomiest = 30;
    return std::min(roomiest, (area.height() - titleHeight - footHeight) / std::max(1, countOf(simulation.drivers)));
}

} // namespace

QString driverName(const QStringList& labels, const Driver& driver)
{
    const QString& name = labels[driver.activity];
    return driver.assumed ? Ui::tr("%1 assumes %2").arg(name, labels[*driver.assumed]) : name;
}

QString displayPoint(const Forecast::Point& point)
{
    return point.date ? displayDate(*point.date) : displayDays(point.roundedUp());
}

QString displayDeadline(const Simulation& simulation)
{
    return simulation.deadlineDate ? displayDate(*simulation.deadlineDate) : displayExactDays(*simulation.deadline);
}

QString describeChances(const Forecast& forecast)
{
    const auto chance = [](const Forecast::Point& point) {
        return (point.date ? Ui::tr("%1 by %2") : Ui::tr("%1 within %2"))
            .arg(displayPercent(point.chance), displayPoint(point));
    };
    return displayPoint(forecast.p50) == displayPoint(forecast.p80)
               ? chance(forecast.p80)
               : Ui::tr("%1, and %2").arg(chance(forecast.p50), chance(forecast.p80));
}

QString describeDateChance(const Project& project, const DateChance& date)
{
    return (date.edge == DateLimit::Edge::Start ? Ui::tr("The chance that %1 starts by its date of %2 is %3.")
                                                : Ui::tr("The chance that %1 finishes by its date of %2 is %3."))
        .arg(toQt(inQuotes(project.find(date.task)->name)), displayDate(date.date), displayPercent(date.chance));
}

void paintFinishCurve(QPainter& painter, const QRectF& area, const Simulation& simulation, const Simulation* before,
                      const Theme& theme)
{
    constexpr std::size_t steps = 200;
    const auto percentilesOf = [](std::vector<double> days) {
        std::ranges::sort(days);
        std::vector<double> percentiles(steps);
        for (std::size_t step = 0; step < steps; ++step) // the last few runs would stretch the axis for nothing
            percentiles[step] = days[step * days.size() / steps];
        return percentiles;
    };
    const std::vector<double> now = percentilesOf(simulation.durations);
    const std::vector<double> then = before ? percentilesOf(before->durations) : now;
    const QRectF plot = area.adjusted(48, titleHeight + 6, -16, -footHeight);
    const DayScale scale =
        scaleOver(plot, std::min({now.front(), then.front(), simulation.deadline.value_or(now.front())}),
                  std::max({now.back(), then.back(), simulation.deadline.value_or(0)}));
    const auto y = [&](double share) { return plot.bottom() - plot.height() * share; };

    painter.save();
    paintTitle(painter, area,
               before ? Ui::tr("Chance of having finished (dashed: the order as loaded)")
                      : Ui::tr("Chance of having finished"),
               theme);
    scale.paint(painter, simulation.axis, simulation.axis ? Ui::tr("Finish") : Ui::tr("Working days"), theme);
    for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        painter.fillRect(QRectF(plot.left(), y(share), plot.width(), 1), theme.line);
        painter.drawText(QRectF(area.left(), y(share) - 8, 42, 16), Qt::AlignRight | Qt::AlignVCenter,
                         displayPercent(share));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const auto paintCurve = [&](const std::vector<double>& days, const QPen& pen) {
        QPolygonF curve;
        for (std::size_t step = 0; step < steps; ++step)
            curve << QPointF(scale.x(days[step]), y(static_cast<double>(step) / steps));
        painter.setPen(pen);
        painter.drawPolyline(curve);
    };
    if (before)
        paintCurve(then, QPen(theme.faintInk, 1.5, Qt::DashLine));
    paintCurve(now, QPen(theme.forward, 2.5));

    painter.setFont(drawingFont(textSize, true));
    const auto paintLabel = [&](QPointF at, const QString& text, const QColor& colour) {
        const double width = QFontMetricsF(painter.font()).horizontalAdvance(text) + 6;
        const QRectF place(at.x() + 8 + width < area.right() ? at.x() + 8 : at.x() - 8 - width, at.y(), width, 18);
        painter.fillRect(place, withAlpha(theme.paper, 220));
        painter.setPen(colour);
        painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip, text);
    };
    if (const auto deadline = simulation.deadline) {
        painter.fillRect(QRectF(scale.x(*deadline), plot.top(), 1.5, plot.height()), theme.feedback);
        paintLabel(
            {scale.x(*deadline), plot.bottom() - 22},
            Ui::tr("Deadline, %1: %2").arg(displayDeadline(simulation), displayPercent(*simulation.deadlineChance)),
            theme.feedback);
    }
    for (const Forecast::Point& point : {simulation.finish.p50, simulation.finish.p80}) {
        const QPointF at(scale.x(now[std::min(steps - 1, static_cast<std::size_t>(point.chance * steps - 1e-6))]),
                         y(point.chance));
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.forward);
        painter.drawEllipse(at, 4.5, 4.5);
        paintLabel(at, Ui::tr("%1: %2").arg(displayPercent(point.chance), displayPoint(point)), theme.ink);
    }
    painter.restore();
}

void paintTornado(QPainter& painter, const QRectF& area, const Project& project, const Simulation& simulation,
                  const Theme& theme)
{
    const std::vector<Driver>& drivers = simulation.drivers;
    painter.save();
    paintTitle(painter, area,
               drivers.empty() ? Ui::tr("No single task or assumption clearly moves the finish")
                               : Ui::tr("What moves the finish most"),
               theme);
    if (!drivers.empty()) {
        const QStringList labels = labelsOf(project, Outline(project));
        const double pitch = barPitch(area, simulation);
        const double mean = simulation.duration.mean;
        const QRectF plot(area.left() + 0.5 * area.width(), area.top() + titleHeight, 0.5 * area.width() - 20,
                          pitch * countOf(drivers));
        const DayScale scale = scaleOver(plot, std::ranges::min(drivers, {}, &Driver::whenGood).whenGood,
                                         std::ranges::max(drivers, {}, &Driver::whenBad).whenBad);
        scale.paint(painter, simulation.axis,
                    simulation.axis ? Ui::tr("Mean finish: if it goes well, and if not")
                                    : Ui::tr("Mean working days: if it goes well, and if not"),
                    theme);
        for (double top = plot.top(); const Driver& driver : drivers) {
            painter.setPen(theme.ink);
            paintFittedText(painter, {area.left() + 8, top, plot.left() - area.left() - 16, pitch},
                            driverName(labels, driver), std::min(textSize, pitch));
            const auto paintPart = [&](double from, double to, const QColor& colour) {
                painter.fillRect(
                    QRectF(QPointF(scale.x(from), top + 0.2 * pitch), QPointF(scale.x(to), top + 0.8 * pitch)), colour);
            };
            paintPart(driver.whenGood, mean, blended(theme.paper, theme.forward, 0.55));
            paintPart(mean, driver.whenBad, theme.feedback);
            top += pitch;
        }
        painter.fillRect(QRectF(scale.x(mean), plot.top(), 1, plot.height()), theme.ink);
    }
    painter.restore();
}

std::optional<int> tornadoBarAt(const QRectF& area, const Simulation& simulation, double y)
{
    const double place = (y - area.top() - titleHeight) / barPitch(area, simulation);
    return place >= 0 && place < countOf(simulation.drivers) ? std::optional(static_cast<int>(place)) : std::nullopt;
}

} // namespace daha
