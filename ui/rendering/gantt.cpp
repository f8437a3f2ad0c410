#include "ui/rendering/gantt.h"

#include "core/schedule/simulation_parameters.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/wording.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double nameSize = 12;

/// Critical bars are solid and the others outlined, so that they differ without colour.
void paintBar(QPainter& painter, const QRectF& bar, bool isCritical, const Theme& theme)
{
    painter.setPen(isCritical ? theme.feedback : theme.forward);
    painter.setBrush(isCritical ? theme.feedback : blended(theme.paper, theme.forward, 0.3));
    const QPointF centre = bar.center();
    const double reach = bar.height() / 2;
    if (bar.width() > 0)
        painter.drawRect(bar);
    else
        painter.drawPolygon(QPolygonF({centre + QPointF(-reach, 0), centre + QPointF(0, -reach),
                                       centre + QPointF(reach, 0), centre + QPointF(0, reach)}));
}

void paintSlack(QPainter& painter, const QRectF& span, const Theme& theme)
{
    painter.setPen(theme.faintInk);
    painter.drawLine(QLineF(span.left(), span.center().y(), span.right(), span.center().y()));
    painter.drawLine(QLineF(span.right(), span.top() + 3, span.right(), span.bottom() - 3));
}

void paintAssumptionSign(QPainter& painter, const QRectF& box, const Theme& theme)
{
    painter.setPen(theme.feedback);
    painter.setFont(drawingFont(nameSize, true));
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, "?");
}

} // namespace

Gantt::Gantt(const Project& project)
    : m_project(project),
      m_defaultDuration(SimulationParameters::table().parse(project.simulationSettings).defaultDuration),
      m_schedule(scheduleOf(project, m_defaultDuration)), m_assumptions(project.size())
{
    const Graph graph(project.size(), project.dependencies);
    for (const Arc& assumption : assumptionsOf(graph, project.order))
        ++m_assumptions[assumption.consumer];
    m_namesWidth = nameSize * widestName(MatrixScene(project, graph, project.order, {.blocks = false})) + 30;
}

void Gantt::paint(QPainter& painter, QSizeF viewport, double scroll, const Theme& theme) const
{
    const double left = std::min(m_namesWidth, 0.5 * viewport.width());
    const double days = m_schedule.length > 0 ? m_schedule.length : 1;
    const double perDay = std::max(viewport.width() - left - 30, 10.0) / days;
    const double bottom = std::min(viewport.height(), height() - scroll);
    painter.save();
    painter.fillRect(QRectF({0, 0}, viewport), theme.paper);
    painter.setFont(drawingFont(nameSize));
    painter.setPen(theme.faintInk);
    painter.drawText(QRectF(0, 0, left - 20, axisHeight), Qt::AlignRight | Qt::AlignVCenter, Ui::tr("Working days"));
    const double step = roundStep(60 / perDay);
    for (int tick = 0; tick * step <= days; ++tick) {
        const double x = std::round(left + tick * step * perDay);
        painter.fillRect(QRectF(x, axisHeight - 3, 1, bottom - axisHeight + 3), theme.line);
        painter.drawText(QRectF(x - 40, 0, 80, axisHeight), Qt::AlignCenter, displayNumber(tick * step));
    }

    painter.setClipRect(QRectF(0, axisHeight, viewport.width(), viewport.height()), Qt::IntersectClip);
    painter.setRenderHint(QPainter::Antialiasing);
    const int last = std::min(m_project.size() - 1, static_cast<int>((scroll + viewport.height()) / rowHeight));
    for (auto position = static_cast<int>(scroll / rowHeight); position <= last; ++position) {
        const Index activity = m_project.order[position];
        const ScheduledActivity& dates = m_schedule.activities[activity];
        const double top = axisHeight + position * rowHeight - scroll;
        if (position % 2 == 1)
            painter.fillRect(QRectF(0, top, viewport.width(), rowHeight), withAlpha(theme.faintInk, 18));
        painter.setPen(theme.ink);
        paintFittedText(painter, {6, top, left - 28, rowHeight}, oneLine(m_project.nameOf(activity)), nameSize);
        if (m_assumptions[activity] > 0)
            paintAssumptionSign(painter, {left - 20, top, 12, rowHeight}, theme);
        const QRectF bar(left + dates.start * perDay, top + 4.5, (dates.finish - dates.start) * perDay, rowHeight - 9);
        if (dates.slack > 0)
            paintSlack(painter, {bar.right(), bar.top(), dates.slack * perDay, bar.height()}, theme);
        paintBar(painter, bar, dates.slack == 0, theme);
    }
    painter.restore();
}

Legend Gantt::legend(const Theme& theme, double textSize)
{
    Legend legend(theme, textSize);
    legend.add(Ui::tr("Critical path"),
               [&theme](QPainter& painter, const QRectF& box) { paintBar(painter, box, true, theme); });
    legend.add(Ui::tr("Has slack"),
               [&theme](QPainter& painter, const QRectF& box) { paintBar(painter, box, false, theme); });
    legend.add(Ui::tr("Latest finish"),
               [&theme](QPainter& painter, const QRectF& box) { paintSlack(painter, box, theme); });
    legend.add(Ui::tr("Starts on an assumption"), [&theme](QPainter& painter, const QRectF& box) {
        painter.save();
        paintAssumptionSign(painter, box, theme);
        painter.restore();
    });
    return legend;
}

QString Gantt::summary() const
{
    QString text = Ui::tr("Working days if no assumption proves wrong: %1.").arg(displayNumber(m_schedule.length));
    if (const auto missing = std::ranges::count(m_project.activities, std::optional<Estimate>(), &Activity::duration);
        missing > 0)
        text += " "
                + Ui::tr("Rests on a default duration of %1 for %2 of %3 activities.")
                      .arg(displayNumber(m_defaultDuration))
                      .arg(displayNumber(static_cast<double>(missing)))
                      .arg(displayNumber(m_project.size()));
    return text;
}

QString Gantt::describeRow(int position) const
{
    const Index activity = m_project.order[position];
    const ScheduledActivity& dates = m_schedule.activities[activity];
    return Ui::tr("%1\nDay %2 to day %3\nSlack in days: %4\nAssumed inputs: %5")
        .arg(toQt(m_project.nameOf(activity)), displayNumber(dates.start), displayNumber(dates.finish),
             displayNumber(dates.slack), displayNumber(m_assumptions[activity]));
}

Picture ganttPicture(const Project& project)
{
    const auto gantt = std::make_shared<Gantt>(project);
    const double names = std::min(gantt->namesWidth(), 1500.0);
    const QSizeF size(names + std::max(names, 900.0), gantt->height());
    return framed({size, [=](QPainter& painter) { gantt->paint(painter, size, 0, Theme::light()); }},
                  oneLine(project.title), gantt->summary(), Gantt::legend(Theme::light(), 14));
}

} // namespace daha
