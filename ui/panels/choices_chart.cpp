#include "ui/panels/choices_chart.h"

#include "core/search/balanced/outlook_wording.h"
#include "ui/export/front_scene.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace daha {

ChoicesChart::ChoicesChart(Document& document, const Sequencer& sequencer)
    : m_document(document), m_sequencer(sequencer)
{
    setAccessibleName(tr("Choices of assumptions against the finish"));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumHeight(5 * fontMetrics().height());
    connect(&sequencer, &Sequencer::updated, this, &ChoicesChart::follow);
    document.watch(this, [this](const Document::Change&) { pointAt({}); });
    follow();
}

void ChoicesChart::follow()
{
    const auto& run = m_sequencer.run();
    const Project& project = m_document.project();
    FrontScene scene{.inSteps = !hasDurations(project)};
    std::vector<RatedOrder> offered;
    if (run && run->finishes) {
        scene = frontSceneOf(*run->finishes, run->isCurrent ? project.order : Order());
        if (run->isCurrent) {
            const RatedOrder& loaded = run->finishes->loaded();
            offered = run->finishes->choices();
            if (!loaded.isEndless() && std::ranges::find(offered, loaded.order, &RatedOrder::order) == offered.end())
                offered.insert(std::ranges::upper_bound(offered, loaded.assumptions, {}, &RatedOrder::assumptions),
                               loaded);
        }
    } else if (run && !run->history.points().empty()) {
        scene.choices = run->history.points().back().progress.front;
        scene.own = run->history.points().back().progress.own;
        scene.ownIsAsLoaded = run->beganAsLoaded;
    }
    if (offered != m_offered)
        pointAt({});
    m_offered = std::move(offered);
    scene.pointed = m_scene.pointed;
    m_scene = std::move(scene);
    update();
}

FrontPicture ChoicesChart::picture() const
{
    constexpr double textSize = 11;
    return {m_scene, rect(), Theme::of(palette()), textSize};
}

QPoint ChoicesChart::placeOf(FrontPoint point) const
{
    return picture().placeOf(point).toPoint();
}

void ChoicesChart::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    picture().paint(painter);
    if (hasFocus() && offersChoices()) {
        painter.setPen(QPen(Theme::of(palette()).faintInk, 1, Qt::DotLine));
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
}

/// Height counts for less, so that a sweep along the curve need not follow it closely.
std::optional<int> ChoicesChart::offeredNear(QPointF place) const
{
    constexpr double shareOfHeight = 0.3;
    double nearest = 24;
    std::optional<int> found;
    const FrontPicture shown = picture();
    for (int each = 0; each < countOf(m_offered); ++each) {
        const QPointF offset = shown.placeOf({m_offered[each].assumptions, m_offered[each].days}) - place;
        if (const double distance = std::hypot(offset.x(), shareOfHeight * offset.y()); distance < nearest) {
            nearest = distance;
            found = each;
        }
    }
    return found;
}

QString ChoicesChart::tradeOf(const RatedOrder& choice) const
{
    const Project& project = m_document.project();
    const Finishes& finishes = *m_sequencer.run()->finishes;
    if (choice.order == project.order)
        return tr("This is the order in use.");
    if (const RatedOrder* inUse = finishes.find(project.order))
        return toQt(describeTrade(project, *inUse, choice, finishes.inSteps()));
    if (choice.order == finishes.loaded().order)
        return tr("This is the order as loaded.");
    return tr("Against the order as loaded: %1")
        .arg(toQt(describeTrade(project, finishes.loaded(), choice, finishes.inSteps())));
}

void ChoicesChart::pointAt(std::optional<int> offered)
{
    if (offered == m_pointed)
        return;
    showPointed(offered);
    const bool differs = offered && m_offered[*offered].order != m_document.project().order;
    m_document.setPreview(differs ? std::optional(m_offered[*offered].order) : std::nullopt);
}

void ChoicesChart::showPointed(std::optional<int> offered)
{
    m_pointed = offered;
    m_scene.pointed = frontPointOf(offered ? &m_offered[*offered] : nullptr);
    m_trade = offered ? tradeOf(m_offered[*offered]) : QString();
    setAccessibleDescription(m_trade);
    setCursor(offered ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
    emit pointedChanged();
}

void ChoicesChart::step(int by)
{
    const auto inUse = std::ranges::find(m_offered, m_document.project().order, &RatedOrder::order);
    const int from = m_pointed.value_or(inUse == m_offered.end() ? -1 : static_cast<int>(inUse - m_offered.begin()));
    pointAt(std::clamp(from + by, 0, countOf(m_offered) - 1));
}

void ChoicesChart::usePointed()
{
    if (!m_pointed)
        return;
    const int used = *m_pointed;
    if (attempt(this, [&] { m_document.setOrder(tr("Use Choice"), m_offered[used].order); }))
        showPointed(used);
}

void ChoicesChart::mouseMoveEvent(QMouseEvent* event)
{
    pointAt(offeredNear(event->position()));
}

void ChoicesChart::mousePressEvent(QMouseEvent* event)
{
    pointAt(offeredNear(event->position()));
    if (event->button() == Qt::LeftButton)
        usePointed();
}

void ChoicesChart::keyPressEvent(QKeyEvent* event)
{
    switch (m_offered.empty() ? Qt::Key_unknown : event->key()) {
    case Qt::Key_Left:
        step(-1);
        break;
    case Qt::Key_Right:
        step(1);
        break;
    case Qt::Key_Home:
        pointAt(0);
        break;
    case Qt::Key_End:
        pointAt(countOf(m_offered) - 1);
        break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
    case Qt::Key_Space:
        usePointed();
        break;
    case Qt::Key_Escape:
        pointAt({});
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

void ChoicesChart::leaveEvent(QEvent* /*event*/)
{
    pointAt({});
}

void ChoicesChart::focusOutEvent(QFocusEvent* /*event*/)
{
    pointAt({});
    update();
}

void ChoicesChart::hideEvent(QHideEvent* /*event*/)
{
    pointAt({});
}

} // namespace daha
