#include "ui/rendering/legend.h"

#include "ui/rendering/mark_colours.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/missing_letters.h"
#include "ui/rendering/wording.h"

#include <QPainter>

#include <algorithm>

namespace daha {
namespace {

void addFill(Legend& legend, const QString& text, const QColor& colour)
{
    legend.add(text, [colour](QPainter& painter, const QRectF& box) { painter.fillRect(box, colour); });
}

void addFindings(Legend& legend, const MatrixScene& scene, const Theme& theme)
{
    if (!scene.chances.empty()) {
        legend.add(Ui::tr("Chance that the change reaches it:"));
        for (const double chance : {0.01, 0.1, 0.5, 1.0})
            addFill(legend, displayPercent(chance), theme.reached(chance));
    }
    if (!scene.showsCombinedRisk())
        return;
    legend.add(scene.options.feedbackBelow ? Ui::tr("Column redone if the row changes:")
                                           : Ui::tr("Row redone if the column changes:"));
    for (int step = 0; const QString& label : combinedRiskLabels())
        addFill(legend, label, theme.steps.at(step++));
}

} // namespace

Legend Legend::of(const MatrixScene& scene, const Theme& theme, double textSize)
{
    Legend legend(theme, textSize);
    const bool isByFeedback = scene.options.colouring == Colouring::Feedback && !scene.showsCombinedRisk();
    const auto addMark = [&](const QString& text, bool isFeedback, const Dependency& dependency, double strength) {
        const QColor colour = isByFeedback ? theme.mark(isFeedback, strength) : theme.faintInk;
        legend.add(text, [=, &theme](QPainter& painter, const QRectF& box) {
            paintMark(painter, box, isFeedback, dependency, colour, theme);
        });
    };
    const auto addBlock = [&](const QString& text, bool isGathered) {
        if (std::ranges::find(scene.blocks, isGathered, &MatrixScene::Block::isGathered) == scene.blocks.end())
            return;
        legend.add(text, [=, &theme](QPainter& painter, const QRectF& box) {
            painter.setPen(blockPen(isGathered, theme));
            painter.setBrush(Qt::NoBrush);
            painter.drawRect(box);
        });
    };
    legend.add(scene.options.feedbackBelow ? Ui::tr("Each column needs the rows marked.")
                                           : Ui::tr("Each row needs the columns marked."));
    addMark(Ui::tr("Feedback: needs later work"), true, {}, 1);
    addMark(scene.hasLateLogic ? Ui::tr("Work waits for it, wherever listed")
                               : Ui::tr("Feed-forward: needs earlier work"),
            false, {}, 1);
    const bool hasFolds = std::ranges::any_of(scene.lines, &MatrixScene::Line::isFolded);
    if (scene.options.foldBy) {
        legend.add(Ui::tr("Each cell sums its dependencies."));
        legend.add(Ui::tr("Brackets count the activities."));
    } else if (hasFolds) {
        legend.add(scene.showsCombinedRisk() ? Ui::tr("A folded group shows its highest.")
                                             : Ui::tr("A folded group sums its marks."));
    }
    addFindings(legend, scene, theme);
    const bool isByTeam = scene.options.colouring == Colouring::Team;
    if (isByTeam)
        addFill(legend, hasFolds ? Ui::tr("Between teams, or of several") : Ui::tr("Between teams"), theme.feedback);
    for (const auto& [step, label] : isByFeedback ? std::vector<std::pair<int, QString>>() : scene.stepsInUse())
        addFill(legend, label, theme.steps.at(step));
    if (scene.isWeighted && isByFeedback)
        addMark(Ui::tr("Fainter: lower weight"), false, {}, 0);
    if (scene.hasHard && !scene.showsCombinedRisk())
        addMark(Ui::tr("Hard: must come first"), false, {.hard = true}, 1);
    if (scene.hasAgreed && isByFeedback)
        addMark(Ui::tr("Agreed or checked"), true, {.state = AssumptionState::Agreed}, 1);
    addBlock(Ui::tr("Coupled block"), true);
    addBlock(Ui::tr("Coupled block, not yet gathered"), false);
    if (scene.options.bands)
        legend.addSwatch(Ui::tr("Stripes: can run side by side"), blended(theme.band, theme.ink, 0.1));
    const bool namesColours = scene.groups.size() <= Theme::distinctGroups && (isByTeam || !scene.options.outline);
    for (int group = 0; group < scene.groups.size() && namesColours; ++group)
        legend.addSwatch(shortened(scene.groups[group].toStdString(), 60), Theme::group(group));
    return legend;
}

void Legend::add(const QString& text, Symbol symbol)
{
    m_entries.push_back({text, std::move(symbol)});
}

void Legend::addSwatch(const QString& text, const QColor& colour)
{
    add(text, [colour](QPainter& painter, const QRectF& box) {
        painter.fillRect(box.adjusted(box.width() / 2, 0, 0, 0), colour);
    });
}

std::vector<QRectF> Legend::layOut(double width) const
{
    const QFontMetricsF metrics(drawingFont(m_textSize));
    std::vector<QRectF> places;
    QPointF next;
    for (const Entry& entry : m_entries) {
        const QSizeF size(metrics.horizontalAdvance(entry.text) + (entry.symbol ? 1.4 * m_textSize : 0),
                          1.6 * m_textSize);
        if (next.x() > 0 && next.x() + size.width() > width)
            next = {0, next.y() + size.height()};
        places.emplace_back(next, size);
        next.rx() += size.width() + 1.2 * m_textSize;
    }
    return places;
}

double Legend::heightFor(double width) const
{
    return m_entries.empty() ? 0 : layOut(width).back().bottom();
}

void Legend::paint(QPainter& painter, const QRectF& area) const
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(drawingFont(m_textSize));
    const std::vector<QRectF> places = layOut(area.width());
    for (std::size_t i = 0; i < places.size(); ++i) {
        const QRectF place = places[i].translated(area.topLeft());
        if (m_entries[i].symbol)
            m_entries[i].symbol(painter, {place.left(), place.center().y() - m_textSize / 2, m_textSize, m_textSize});
        painter.setPen(m_theme->ink);
        MissingLetters::noteDrawn(m_entries[i].text);
        painter.drawText(place, Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, m_entries[i].text);
    }
    painter.restore();
}

} // namespace daha
