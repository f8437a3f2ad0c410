#include "ui/rendering/gantt_painter.h"

#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/time_axis.h"
#include "ui/rendering/wording.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace daha {
namespace {

constexpr double nameSize = GanttGeometry::nameSize;
constexpr double handleWidth = GanttGeometry::handleWidth;
constexpr double columnGap = 8;
constexpr std::size_t mostArrowsShownAtOnce = 80;
constexpr double pixelsBetweenTicks = 72;

enum class Look : std::uint8_t { Critical, Ordinary, Quiet };

QColor colourOf(Look look, const Theme& theme)
{
    return look == Look::Critical ? theme.feedback : look == Look::Ordinary ? theme.forward : theme.faintInk;
}

/// Critical bars are solid and the others outlined, so that they differ without colour.
void paintBar(QPainter& painter, const QRectF& bar, Look look, const Theme& theme)
{
    painter.setPen(colourOf(look, theme));
    painter.setBrush(blended(theme.paper, colourOf(look, theme), look == Look::Critical ? 1 : 0.3));
    painter.drawRect(bar);
}

void paintReworkTail(QPainter& painter, const QRectF& tail, const Theme& theme)
{
    painter.setPen(QPen(blended(theme.paper, theme.needing, 0.8), 1, Qt::DotLine));
    painter.setBrush(blended(theme.paper, theme.needing, 0.25));
    painter.drawRect(tail);
}

void paintMilestone(QPainter& painter, QPointF centre, double reach, Look look, const Theme& theme)
{
    painter.setPen(Qt::NoPen);
    painter.setBrush(look == Look::Ordinary ? theme.ink : colourOf(look, theme));
    painter.drawPolygon(QPolygonF({{-reach, 0}, {0, -reach}, {reach, 0}, {0, reach}}).translated(centre));
}

void paintSummary(QPainter& painter, const QRectF& bar, const Theme& theme)
{
    painter.fillRect(QRectF(bar.topLeft(), QSizeF(bar.width(), 0.4 * bar.height())), theme.diagonal);
    for (const double x : {bar.left(), bar.right() - 2})
        painter.fillRect(QRectF(x, bar.top(), 2, bar.height()), theme.diagonal);
}

void paintProgress(QPainter& painter, const QRectF& done, const Theme& theme)
{
    painter.fillRect(done.adjusted(0, 0.36 * done.height(), 0, -0.36 * done.height()), theme.ink);
}

void paintSlack(QPainter& painter, const QRectF& span, const Theme& theme)
{
    painter.setPen(withAlpha(theme.needed, 170));
    painter.drawLine(QLineF(span.left(), span.bottom(), span.right(), span.bottom()));
    painter.drawLine(QLineF(span.right(), span.center().y(), span.right(), span.bottom()));
}

void paintBaseline(QPainter& painter, const QRectF& bar, const Theme& theme)
{
    painter.fillRect(bar, withAlpha(theme.faintInk, 170));
}

void paintDeadline(QPainter& painter, QPointF tip, const Theme& theme)
{
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.needing);
    painter.drawPolygon(QPolygonF({{-4, -8}, {4, -8}, {0, 0}}).translated(tip));
}

void paintAssumptionSign(QPainter& painter, const QRectF& box, const Theme& theme)
{
    painter.save();
    painter.setPen(theme.feedback);
    painter.setFont(drawingFont(nameSize, true));
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, "?");
    painter.restore();
}

std::vector<Tick> ticksOf(const Gantt& gantt, const GanttGeometry& geometry)
{
    return timeTicks(geometry.dayAt(geometry.barsLeft()), geometry.dayAt(geometry.viewport.width()),
                     pixelsBetweenTicks / geometry.perDay, gantt.isDated());
}

class GanttPainter
{
public:
    GanttPainter(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, const Theme& theme)
        : m_painter(painter), m_gantt(gantt), m_geometry(geometry), m_theme(theme),
          m_lines{std::max(0, geometry.lineAt(GanttGeometry::axisHeight)),
                  std::min(countOf(gantt.lines) - 1, geometry.lineAt(geometry.viewport.height() - 1))},
          m_bottom(std::min(geometry.viewport.height(), geometry.top(countOf(gantt.lines))))
    {
    }

    void paint(const GanttSelection* selection)
    {
        const QSizeF size = m_geometry.viewport;
        m_painter.save();
        m_painter.setClipRect(QRectF({0, 0}, size), Qt::IntersectClip);
        m_painter.fillRect(QRectF({0, 0}, size), m_theme.paper);
        paintAxis();
        m_painter.setClipRect(QRectF({0, GanttGeometry::axisHeight}, size), Qt::IntersectClip);
        if (selection)
            paintLitRows(*selection);
        for (int line = m_lines.first;
             line <= m_lines.last && m_geometry.rowHeight >= GanttGeometry::smallestRowWithNames; ++line)
            paintTexts(line);
        m_painter.setClipRect(QRectF({m_geometry.barsLeft(), 0}, size), Qt::IntersectClip);
        m_painter.setRenderHint(QPainter::Antialiasing);
        paintArrows(selection);
        for (int line = m_lines.first; line <= m_lines.last; ++line)
            paintRow(line);
        if (const auto status = m_gantt.project.timing.statusDate; status && m_gantt.isDated()) {
            m_painter.setPen(QPen(m_theme.selection, 1.5));
            m_painter.drawLine(QLineF(x(Gantt::placeOf(*status)), 0, x(Gantt::placeOf(*status)), m_bottom));
        }
        m_painter.restore();
    }

private:
    /// Kept near the viewport, since dashes are laid along a whole line, seen or not.
    [[nodiscard]] double x(double day) const
    {
        return std::clamp(m_geometry.x(day), -50.0, m_geometry.viewport.width() + 50);
    }
    [[nodiscard]] double middle(int line) const
    {
        return std::clamp(m_geometry.top(line) + m_geometry.rowHeight / 2, -50.0, m_geometry.viewport.height() + 50);
    }

    void paintLitRows(const GanttSelection& selection)
    {
        const auto light = [&](int line, int alpha) {
            m_painter.fillRect(QRectF(0, m_geometry.top(line), m_geometry.viewport.width(), m_geometry.rowHeight),
                               withAlpha(m_theme.selection, alpha));
        };
        for (const int line : std::set(selection.chain.begin(), selection.chain.end()))
            light(line, 34);
        if (selection.line)
            light(*selection.line, 56);
    }

    void paintArrows(const GanttSelection* selection)
    {
        const bool isThicket = selection && m_gantt.arrows.size() > mostArrowsShownAtOnce;
        std::set<std::pair<int, int>> onChain;
        for (std::size_t step = 1; selection && step < selection->chain.size(); ++step)
            onChain.emplace(selection->chain[step], selection->chain[step - 1]);
        for (const Gantt::Arrow& arrow : m_gantt.arrows) {
            const bool isLit = onChain.contains({arrow.from, arrow.to});
            if (!isThicket || isLit || arrow.from == selection->line || arrow.to == selection->line)
                paintArrow(arrow, isLit);
        }
    }

    void paintAxis()
    {
        constexpr double axis = GanttGeometry::axisHeight;
        constexpr double widthToShowDaysOff = 4;
        const double left = m_geometry.barsLeft();
        const auto firstDay = static_cast<int>(m_gantt.isDated() ? std::floor(m_geometry.dayAt(left)) : 0);
        for (int day = firstDay; m_gantt.isDated() && m_geometry.perDay >= widthToShowDaysOff
                                 && m_geometry.x(day) < m_geometry.viewport.width();
             ++day) {
            if (m_gantt.isDayOff(day))
                m_painter.fillRect(QRectF(QPointF(std::max(left, x(day)), axis), QPointF(x(day + 1), m_bottom)),
                                   m_theme.band);
        }
        m_painter.setFont(drawingFont(nameSize - 1));
        m_painter.setPen(m_theme.faintInk);
        for (const auto& [day, label] : ticksOf(m_gantt, m_geometry)) {
            m_painter.fillRect(QRectF(std::round(x(day)), 4, 1, m_bottom - 4), m_theme.line);
            if (const QRectF place(x(day) + 4, 0, QFontMetricsF(m_painter.font()).horizontalAdvance(label), axis);
                place.right() <= m_geometry.viewport.width())
                m_painter.drawText(place, Qt::AlignVCenter | Qt::TextDontClip, label);
        }
        m_painter.fillRect(QRectF(0, axis - 1, m_geometry.viewport.width(), 1), m_theme.line);
        m_painter.fillRect(QRectF(left - 1, 0, 1, m_bottom), m_theme.line);
        if (!m_gantt.isDated())
            m_painter.drawText(QRectF(0, 0, m_geometry.namesWidth - columnGap, axis), Qt::AlignRight | Qt::AlignVCenter,
                               Ui::tr("In working days"));
        for (double place = m_geometry.namesWidth; const auto& [column, width] : m_geometry.columns)
            m_painter.drawText(QRectF(std::exchange(place, place + width), 0, width - columnGap, axis),
                               Qt::AlignVCenter | (column == GanttColumn::Id ? Qt::AlignLeft : Qt::AlignRight),
                               titleOf(column));
    }

    void paintTexts(int line)
    {
        const int row = m_gantt.lines[line];
        const Outline::Row& own = m_gantt.outline[row];
        const Gantt::Bar& bar = m_gantt.bars[row];
        const double size = std::min(nameSize, m_geometry.rowHeight - 2);
        const QRectF handle = m_geometry.handleRect(line, m_gantt.levelOf(row));
        const bool isInactive = !own.isGroup() && m_gantt.project.activities[own.activity].mode == Mode::Inactive;
        if (line % 2 == 1)
            m_painter.fillRect(QRectF(0, handle.top(), m_geometry.viewport.width(), handle.height()),
                               withAlpha(m_theme.faintInk, 14));
        if (own.isGroup())
            paintFoldHandle(m_painter, handle, m_gantt.isFolded(row), m_theme);
        if (bar.assumptions > 0 && (!own.isGroup() || m_gantt.isFolded(row)))
            paintAssumptionSign(
                m_painter, {m_geometry.namesWidth - handleWidth, handle.top(), handleWidth, handle.height()}, m_theme);
        m_painter.setPen(isInactive ? m_theme.faintInk : m_theme.ink);
        paintFittedText(m_painter, {handle.topRight(), QPointF(m_geometry.namesWidth - handleWidth, handle.bottom())},
                        m_gantt.labelOf(row), size, own.isGroup());
        m_painter.setPen(m_theme.faintInk);
        const auto paintFigure = [&](const QRectF& cell, const QString& text) {
            m_painter.setFont(drawingFont(size - 1));
            m_painter.drawText(cell, Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, text);
        };
        paintFigure({0, handle.top(), m_geometry.numbersWidth, handle.height()}, QString::number(row + 1));
        for (double place = m_geometry.namesWidth; const auto& [column, width] : m_geometry.columns) {
            const QRectF cell(std::exchange(place, place + width), handle.top(), width - columnGap, handle.height());
            if (column == GanttColumn::Id)
                paintFittedText(m_painter, cell, m_gantt.cellOf(row, column), size - 1);
            else
                paintFigure(cell, m_gantt.cellOf(row, column));
        }
    }

    void paintArrow(const Gantt::Arrow& arrow, bool isLit)
    {
        // A link with neither end in view tells the reader nothing.
        if (!m_lines.contains(arrow.from) && !m_lines.contains(arrow.to))
            return;
        const Gantt::Bar& from = m_gantt.bars[m_gantt.lines[arrow.from]];
        const Gantt::Bar& to = m_gantt.bars[m_gantt.lines[arrow.to]];
        const QPointF start(x(arrow.fromStart ? from.from : from.to), middle(arrow.from));
        const QPointF end(x(arrow.toFinish ? to.to : to.from), middle(arrow.to));
        const double way = arrow.toFinish ? 1 : -1;
        const double turn = start.x() + (arrow.fromStart ? -4 : 4);
        const double lane = end.y() + (arrow.to > arrow.from ? -0.5 : 0.5) * m_geometry.rowHeight;
        const double approach = end.x() + 7 * way;
        const bool goesStraightIn = (turn - approach) * way >= 0;
        const QColor colour = isLit             ? m_theme.ink
                              : arrow.isAssumed ? withAlpha(m_theme.feedback, 150)
                                                : withAlpha(m_theme.faintInk, 110);
        m_painter.setPen(QPen(colour, isLit ? 1.5 : 1, arrow.isAssumed ? Qt::DashLine : Qt::SolidLine));
        m_painter.drawPolyline(
            goesStraightIn
                ? QPolygonF({start, {turn, start.y()}, {turn, end.y()}, end})
                : QPolygonF({start, {turn, start.y()}, {turn, lane}, {approach, lane}, {approach, end.y()}, end}));
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(colour);
        m_painter.drawPolygon(QPolygonF({end, end + QPointF(5 * way, -3), end + QPointF(5 * way, 3)}));
    }

    void paintRow(int line)
    {
        const int row = m_gantt.lines[line];
        const Gantt::Bar& bar = m_gantt.bars[row];
        const double height = 0.55 * m_geometry.rowHeight;
        const QRectF area(x(bar.from), middle(line) - height / 2, std::max(1.0, x(bar.to) - x(bar.from)), height);
        if (const auto deadline = m_gantt.outline.taskAt(m_gantt.project, row).deadline; deadline && m_gantt.isDated())
            paintDeadline(m_painter, {x(Gantt::placeOf(*deadline)), area.bottom()}, m_theme);
        if (bar.baseline && !m_gantt.options.hidesBaseline) {
            const auto [from, to] = *bar.baseline;
            paintBaseline(m_painter,
                          {x(from), area.bottom() + 1, std::max(2.0, x(to) - x(from)), 0.16 * m_geometry.rowHeight},
                          m_theme);
        }
        if (m_gantt.outline[row].isGroup()) {
            paintSummary(m_painter, area, m_theme);
            return;
        }
        const Activity& activity = m_gantt.project.activities[m_gantt.outline[row].activity];
        const Look look = bar.when.critical                                     ? Look::Critical
                          : activity.drivesNothing() || activity.actuals.finish ? Look::Quiet
                                                                                : Look::Ordinary;
        if (bar.slackTo > bar.to)
            paintSlack(m_painter, {area.topRight(), QPointF(x(bar.slackTo), area.bottom())}, m_theme);
        if (bar.reworkDays > 0)
            paintReworkTail(m_painter, {area.topRight(), QPointF(x(bar.reworkTo), area.bottom())}, m_theme);
        if (activity.isMilestone())
            paintMilestone(m_painter, {area.left(), middle(line)}, 0.6 * height, look, m_theme);
        else if (activity.mode != Mode::Inactive)
            paintStretches(area, bar.when.gaps, look);
        // Not up to where the work goes on: it may have stood idle for most of that time.
        const double doneTo = activity.actuals.finish ? bar.to : std::lerp(bar.from, bar.to, activity.actuals.share);
        if (doneTo > bar.from && !activity.isMilestone())
            paintProgress(m_painter, {area.topLeft(), QPointF(x(doneTo), area.bottom())}, m_theme);
    }

    /// A split task is a bar for each stretch of its work, joined by dots.
    void paintStretches(QRectF area, const std::vector<Dates>& gaps, Look look)
    {
        for (const Dates& gap : gaps) {
            const double from = std::clamp(x(Gantt::placeOf(gap.start)), area.left(), area.right());
            const double to = std::clamp(x(Gantt::placeOf(gap.finish)), from, area.right());
            paintBar(m_painter, {area.topLeft(), QPointF(from, area.bottom())}, look, m_theme);
            m_painter.setPen(QPen(colourOf(look, m_theme), 1, Qt::DotLine));
            m_painter.drawLine(QPointF(from, area.center().y()), QPointF(to, area.center().y()));
            area.setLeft(to);
        }
        paintBar(m_painter, area, look, m_theme);
    }

    QPainter& m_painter;
    const Gantt& m_gantt;
    const GanttGeometry& m_geometry;
    const Theme& m_theme;
    Range m_lines;
    double m_bottom;
};

std::shared_ptr<Gantt> ganttFor(const Project& project, const ViewOptions& options)
{
    auto gantt = std::make_shared<Gantt>(project, options.folded, options.gantt);
    if (options.gantt.rework)
        gantt->addRework(simulate(project, project.order, *project.simulationSettings));
    return gantt;
}

Picture bodyOf(const std::shared_ptr<const Gantt>& gantt, double width, double rowHeight)
{
    const QSizeF size(width, GanttGeometry::axisHeight + rowHeight * countOf(gantt->lines));
    return {size, [gantt, geometry = GanttGeometry::fitting(*gantt, size, rowHeight)](QPainter& painter) {
                paintGantt(painter, *gantt, geometry, Theme::light());
            }};
}

} // namespace

void paintGantt(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, const Theme& theme,
                const GanttSelection* selection)
{
    GanttPainter(painter, gantt, geometry, theme).paint(selection);
}

void paintLoad(QPainter& painter, const Gantt& gantt, const GanttGeometry& geometry, int resource, const Theme& theme)
{
    const std::vector<Load>& loads = gantt.schedule.loads[resource];
    const double capacity = gantt.project.resources[resource].capacity.value_or(0);
    const double peak = loads.empty() ? 0 : std::ranges::max(loads, {}, &Load::units).units;
    const QRectF area(QPointF(geometry.barsLeft(), 8),
                      QPointF(geometry.viewport.width(), geometry.viewport.height() - 2));
    const auto y = [&](double units) {
        return area.bottom() - area.height() * units / std::max({peak, capacity, 1e-9});
    };
    painter.save();
    painter.fillRect(QRectF({0, 0}, geometry.viewport), theme.paper);
    painter.setFont(drawingFont(nameSize - 1));
    painter.setPen(theme.faintInk);
    const auto label = [&](double units, const QString& text) {
        constexpr double height = 16;
        const double top = std::min(y(units) - height / 2, geometry.viewport.height() - height);
        painter.drawText(QRectF(0, top, area.left() - 8, height), Qt::AlignRight | Qt::AlignVCenter, text);
    };
    label(capacity, Ui::tr("capacity %1").arg(displayNumber(capacity)));
    if (y(capacity) - y(peak) > nameSize)
        label(peak, Ui::tr("peak %1").arg(displayNumber(peak)));
    painter.setClipRect(area.adjusted(0, -4, 0, 2), Qt::IntersectClip);
    for (const Tick& tick : ticksOf(gantt, geometry))
        painter.fillRect(QRectF(std::round(geometry.x(tick.day)), 0, 1, area.bottom()), theme.line);
    for (std::size_t step = 0; step + 1 < loads.size(); ++step) {
        const double left = geometry.x(gantt.placeAfter(loads[step].day));
        const double right = geometry.x(gantt.placeAfter(loads[step + 1].day));
        const double units = loads[step].units;
        painter.fillRect(QRectF(QPointF(left, y(std::min(units, capacity))), QPointF(right, area.bottom())),
                         blended(theme.paper, theme.forward, 0.45));
        if (units > capacity + 1e-6)
            painter.fillRect(QRectF(QPointF(left, y(units)), QPointF(std::max(right, left + 1), y(capacity))),
                             theme.feedback);
    }
    painter.fillRect(QRectF(area.left(), y(capacity), area.width(), 1), theme.ink);
    painter.restore();
}

Legend ganttLegend(const Gantt& gantt, const Theme& theme, double textSize)
{
    const auto any = [&](auto test) { return std::ranges::any_of(gantt.project.activities, test); };
    Legend legend(theme, textSize);
    legend.add(Ui::tr("Critical path"),
               [&theme](QPainter& painter, const QRectF& box) { paintBar(painter, box, Look::Critical, theme); });
    legend.add(Ui::tr("Not critical"),
               [&theme](QPainter& painter, const QRectF& box) { paintBar(painter, box, Look::Ordinary, theme); });
    legend.add(Ui::tr("Latest finish"),
               [&theme](QPainter& painter, const QRectF& box) { paintSlack(painter, box, theme); });
    if (std::ranges::any_of(gantt.bars, [](const Gantt::Bar& bar) { return bar.reworkDays > 0; }))
        legend.add(Ui::tr("Expected rework"),
                   [&theme](QPainter& painter, const QRectF& box) { paintReworkTail(painter, box, theme); });
    if (gantt.showsBaseline())
        legend.add(Ui::tr("Before the update"), [&theme](QPainter& painter, const QRectF& box) {
            paintBaseline(painter, box.adjusted(0, 0.35 * box.height(), 0, -0.35 * box.height()), theme);
        });
    if (any(&Activity::isMilestone))
        legend.add(Ui::tr("Milestone"), [&theme](QPainter& painter, const QRectF& box) {
            paintMilestone(painter, box.center(), box.height() / 2, Look::Ordinary, theme);
        });
    if (any([](const Activity& activity) { return activity.actuals.share > 0 || activity.actuals.start; }))
        legend.add(Ui::tr("Progress"),
                   [&theme](QPainter& painter, const QRectF& box) { paintProgress(painter, box, theme); });
    if (any([](const Activity& activity) { return activity.deadline.has_value(); }))
        legend.add(Ui::tr("Deadline"), [&theme](QPainter& painter, const QRectF& box) {
            paintDeadline(painter, {box.center().x(), box.bottom()}, theme);
        });
    if (gantt.project.timing.statusDate && gantt.isDated())
        legend.addSwatch(Ui::tr("Status date"), theme.selection);
    if (std::ranges::any_of(gantt.bars, [](const Gantt::Bar& bar) { return bar.assumptions > 0; }))
        legend.add(Ui::tr("Starts on an assumption (dashed link)"),
                   [&theme](QPainter& painter, const QRectF& box) { paintAssumptionSign(painter, box, theme); });
    return legend;
}

Picture ganttPicture(const Project& project, const ViewOptions& options)
{
    constexpr double width = 1500;
    constexpr int manyLines = 100;
    const auto gantt = ganttFor(project, options);
    return framed(bodyOf(gantt, width, countOf(gantt->lines) > manyLines ? 15 : 20), oneLine(project.title),
                  describeSchedule(project, gantt->schedule), ganttLegend(*gantt, Theme::light(), legendSize));
}

Picture ganttSlide(const Project& project, const ViewOptions& options)
{
    constexpr int readableLines = 52;
    constexpr double tallestRow = 34;
    const auto gantt = ganttFor(project, options);
    if (countOf(gantt->lines) > readableLines)
        gantt->fold(foldedToFit(gantt->outline, readableLines));
    return slide(oneLine(project.title), describeSchedule(project, gantt->schedule),
                 ganttLegend(*gantt, Theme::light(), legendSize), [&](QSizeF room) {
                     return bodyOf(gantt, room.width(),
                                   std::min(tallestRow, (room.height() - GanttGeometry::axisHeight)
                                                            / std::max(1, countOf(gantt->lines))));
                 });
}

} // namespace daha
