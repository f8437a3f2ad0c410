#include "ui/grid/highlight.h"

#include "core/analysis/change_impact.h"
#include "core/analysis/loops.h"
#include "ui/rendering/change_wording.h"
#include "ui/rendering/wording.h"

#include <QPainter>

namespace daha {
namespace {

/// A triangle pointing up for what is needed and down for what needs; solid if directly, hollow if not.
void paintReach(QPainter& painter, const QRectF& box, Reach reach, bool pointsUp, const QColor& colour)
{
    if (reach == Reach::None)
        return;
    const double tip = pointsUp ? box.top() : box.bottom();
    const double base = pointsUp ? box.bottom() : box.top();
    painter.setPen(colour);
    painter.setBrush(reach == Reach::Direct ? QBrush(colour) : QBrush());
    painter.drawPolygon(QPolygonF({{box.left(), base}, {box.right(), base}, {box.center().x(), tip}}));
}

void paintInfluence(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry,
                    const Influence& influence, const Theme& theme)
{
    const double side = 0.65 * geometry.textSize();
    for (int row = geometry.visibleRows().first; row <= geometry.visibleRows().last; ++row) {
        Reach needed = Reach::None;
        Reach needing = Reach::None;
        for (const Index activity : scene.isGroup(row) && !scene.lines[row].isFolded
                                        ? std::span<const Index>()
                                        : scene.outline.leavesOf(scene.lines[row].outlineRow)) {
            needed = std::max(needed, influence.needed[activity]);
            needing = std::max(needing, influence.needing[activity]);
        }
        if (needed == Reach::None && needing == Reach::None)
            continue;
        const QRectF area = geometry.nameRect({row, row});
        painter.fillRect(area, withAlpha(needed >= needing ? theme.needed : theme.needing,
                                         std::max(needed, needing) == Reach::Direct ? 70 : 22));
        if (!geometry.showsNames())
            continue;
        const QRectF box(area.right() - geometry.numberWidth() - side, area.center().y() - side / 2, side, side - 1);
        painter.setRenderHint(QPainter::Antialiasing);
        paintReach(painter, box.translated(-side - 1, 0), needed, true, theme.needed);
        paintReach(painter, box, needing, false, theme.needing);
        painter.setRenderHint(QPainter::Antialiasing, false);
    }
}

QString directInputsOf(const MatrixScene& scene, Index activity)
{
    constexpr int mostNamed = 8;
    constexpr int longestName = 50;
    const std::vector<Dependency> inputs = scene.project.matrix().row(activity);
    QStringList names;
    for (const Dependency& input : std::span(inputs).first(std::min(countOf(inputs), mostNamed)))
        names << shortened(scene.project.nameOf(input.supplier), longestName);
    if (countOf(inputs) > mostNamed)
        names << Ui::plural("and %n more", "and %n more", countOf(inputs) - mostNamed);
    return names.isEmpty() ? Ui::tr("nothing") : Ui::tr("%1 (▲)").arg(names.join("; "));
}

/// The names are shaded already, so it lights the likeliest path alone.
Highlight highlightInImpact(const MatrixScene& scene, const ChangeImpact& impact, Index activity)
{
    const QStringList& labels = scene.labels();
    const auto reached = std::ranges::find(impact.reached, activity, &Exposure::activity);
    if (reached == impact.reached.end())
        return {{},
                {},
                (activity == impact.source
                     ? Ui::tr("%1 is what changes. The shaded names are those that it could reach.")
                     : Ui::tr("%1 is not within the steps that the change is followed for."))
                    .arg(labels[activity])};
    return {{},
            {reached->path.rbegin(), reached->path.rend()},
            Ui::tr("The chance that a change to %1 reaches %2 is %3, most likely %4. Its work redone, on average: %5.")
                .arg(labels[impact.source], labels[activity], displayPercent(reached->likelihood),
                     describePath(labels, reached->path), displayPercent(reached->risk))};
}

} // namespace

Highlight highlightOf(const MatrixScene& scene, const std::optional<GridSelection>& selection)
{
    const Graph& graph = scene.project.matrix().graph();
    Highlight highlight;
    if (!selection) {
        highlight.explanation = Ui::tr("Click a name or a mark to have it explained. Double-click a cell to add or "
                                       "remove a mark. Drag a name to move it.");
        return highlight;
    }
    const int row = selection->cursor.y();
    const int column = selection->cursor.x();
    if (!selection->isSingle()) {
        highlight.explanation =
            selection->isActivities()
                ? Ui::plural("%n activities selected.", "%n activity selected.",
                             scene.activitiesIn(selection->rows()).size())
                : Ui::tr("%L1 × %L2 cells selected.").arg(selection->rows().size()).arg(selection->columns().size());
    } else if (selection->isOnName() && scene.isGroup(row)) {
        highlight.explanation =
            Ui::plural("%1 is a group of %n activities. Double-click it, or press Space, to fold or open it.",
                       "%1 is a group of %n activity. Double-click it, or press Space, to fold or open it.",
                       scene.outline[scene.lines[row].outlineRow].leaves.size())
                .arg(scene.labelAt(row));
    } else if (const auto& impact = scene.options.findings.impact; impact && selection->isOnName()) {
        highlight = highlightInImpact(scene, *impact, scene.activityAt(row));
    } else if (selection->isOnName()) {
        const Influence& influence = highlight.influence.emplace(influenceOf(graph, scene.activityAt(row)));
        const auto count = [](const std::vector<Reach>& reach, Reach kind) {
            return displayNumber(static_cast<double>(std::ranges::count(reach, kind)));
        };
        highlight.explanation =
            Ui::tr("%1 needs %2. Indirect inputs (△): %3. It is needed by %4 directly (▼) and %5 indirectly (▽).")
                .arg(scene.labelAt(row), directInputsOf(scene, scene.activityAt(row)),
                     count(influence.needed, Reach::Indirect), count(influence.needing, Reach::Direct),
                     count(influence.needing, Reach::Indirect));
    } else if (const Dependency mark = scene.dependencyAt(row, column);
               mark.weight > 0 && scene.isFeedback(row, column) && !scene.showsCombinedRisk()) {
        LoopFinder loops(graph);
        highlight.loop = loops.loopThrough(mark.consumer, mark.supplier);
        highlight.explanation = oneLine(loops.describe(scene.project, mark.consumer, mark.supplier));
        if (!scene.groupLinksBehind(mark).empty() || mark.isFollowedUp() || !mark.words->subject.empty())
            highlight.explanation = scene.describeCell(row, column) + ". " + highlight.explanation;
    } else {
        highlight.explanation = scene.describeCell(row, column).simplified();
    }
    return highlight;
}

void paintSelection(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry,
                    const GridSelection& selection, const Highlight& highlight, const Theme& theme)
{
    const Range all{0, scene.size() - 1};
    const Range rows = selection.rows();
    const Range columns = selection.isActivities() ? rows : selection.columns();
    const QColor wash = withAlpha(theme.selection, 45);
    painter.setClipRect(QRectF(QPointF(0, geometry.headerHeight), geometry.viewport));
    if (highlight.influence)
        paintInfluence(painter, scene, geometry, *highlight.influence, theme);
    for (const Index activity : highlight.loop) {
        if (scene.shows(activity))
            painter.fillRect(geometry.nameRect({scene.lineOfActivity[activity], scene.lineOfActivity[activity]}), wash);
    }
    painter.fillRect(geometry.nameRect(rows), wash);
    painter.setPen(QPen(theme.selection, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    if (selection.isActivities())
        painter.drawRect(geometry.nameRect(rows).adjusted(1, 0, 0, 0));
    else if (selection.isSingle())
        painter.fillRect(geometry.nameRect(columns), wash);

    painter.setClipRect(geometry.cellArea());
    if (selection.isActivities() || selection.isSingle()) {
        painter.fillRect(geometry.rect(rows, all), wash);
        painter.fillRect(geometry.rect(all, columns), wash);
    } else {
        painter.fillRect(geometry.rect(rows, columns), wash);
    }
    painter.drawRect(geometry.rect(rows, columns) & geometry.cellArea().adjusted(-4, -4, 4, 4));
    for (std::size_t i = 1; i < highlight.loop.size(); ++i) {
        const QPoint cell = scene.cellOf(highlight.loop[i - 1], highlight.loop[i]);
        if (scene.shows(highlight.loop[i - 1]) && scene.shows(highlight.loop[i]))
            painter.drawRect(geometry.rect({cell.y(), cell.y()}, {cell.x(), cell.x()}));
    }
    painter.setClipping(false);
}

} // namespace daha
