#include "ui/panels/progress_panel.h"

#include "ui/document/goal.h"
#include "ui/export/front_scene.h"
#include "ui/panels/choices_chart.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QSlider>

#include <utility>

namespace daha {
namespace {

QToolButton* smallButton(const QString& label, QObject* context, const std::function<void()>& action)
{
    auto* made = new QToolButton;
    made->setText(label);
    made->setAutoRaise(true);
    QObject::connect(made, &QToolButton::clicked, context, action);
    return made;
}

/// For a chart that has half the panel's width.
ChartData withShortLabels(ChartData chart, const QString& title)
{
    chart.title = title;
    chart.xTitle.clear();
    for (ChartData::Series& series : chart.series)
        series.name.clear();
    return chart;
}

/// In a label of fixed height: in smaller letters if it needs them, then its first sentence alone, and only then cut
/// short.
void setFittedText(QLabel& label, QString text)
{
    constexpr double smallestShare = 0.8;
    const QFont usual = label.parentWidget()->font();
    const auto fits = [&](const QFont& font) {
        const QRect room = label.contentsRect();
        return QFontMetrics(font).boundingRect(room, Qt::TextWordWrap, text).height() <= room.height();
    };
    QFont font = usual;
    if (label.isVisible() && !fits(font) && usual.pointSizeF() > 0)
        font.setPointSizeF(smallestShare * usual.pointSizeF());
    if (const auto end = text.indexOf(". ");
        label.isVisible() && !fits(font) && end > 0 && !text.left(end).contains(u'"')) {
        text.truncate(end + 1);
        font = fits(usual) ? usual : font;
    }
    while (label.isVisible() && !fits(font) && text.contains(u' '))
        text = text.left(text.lastIndexOf(u' ')) + u'…';
    label.setFont(font);
    label.setText(text);
}

} // namespace

ProgressPanel::ProgressPanel(Document& document, const Sequencer& sequencer, Size size)
    : m_document(document), m_sequencer(sequencer), m_status(plainLabel()),
      m_choices(new ChoicesChart(document, sequencer)), m_charts{new Chart, new Chart},
      m_chartsBox(column({{m_charts[0], 3}, {m_charts[1], 2}})), m_slider(new QSlider(Qt::Horizontal)),
      m_replay(smallButton(tr("Replay"), this, [this] {
          m_slider->setValue(0);
          m_replayTimer.start();
      }))
{
    constexpr int millisecondsPerStep = 350;
    m_status->setObjectName("search status");
    m_status->setContentsMargins(8, 0, 8, 0);
    m_choices->setObjectName("choices");
    m_charts[0]->setObjectName("fitness");
    m_charts[0]->setToolTip(tr("The scale stretches near the best score, so that small gains show. After a run, click "
                               "a point to preview its order."));
    m_charts[1]->setObjectName("convergence");
    m_charts[1]->setToolTip(
        tr("Each attempt begins with orders that differ, and ends when they agree or are equally good."));
    m_slider->setObjectName("replay");
    m_slider->setAccessibleName(tr("Replay"));
    QToolButton* enlargeButton = smallButton(tr("Enlarge"), this, [this] { enlarge(); });
    auto* rule = new QFrame;
    rule->setFrameStyle(QFrame::HLine | QFrame::Sunken);
    setLayout(
        column({rule, m_status, {m_choices, 5}, {m_chartsBox, 3}, row({m_replay, {m_slider, 1}, enlargeButton})}));
    rule->setHidden(size == Size::Enlarged);
    enlargeButton->setHidden(size == Size::Enlarged);
    layout()->setContentsMargins({});
    layout()->setSpacing(0);

    m_replayTimer.setInterval(millisecondsPerStep);
    connect(&m_replayTimer, &QTimer::timeout, this, &ProgressPanel::replayStep);
    connect(&sequencer, &Sequencer::updated, this, &ProgressPanel::redraw);
    connect(m_choices, &ChoicesChart::pointedChanged, this, [this] {
        m_replayTimer.stop();
        showStatus();
        if (const QSignalBlocker quiet(m_slider); std::exchange(m_isPreviewing, false)) {
            m_slider->setValue(m_slider->maximum());
            emit previewEnded();
        }
    });
    connect(m_charts[0], &Chart::picked, m_slider, &QSlider::setValue);
    connect(m_slider, &QSlider::valueChanged, this, &ProgressPanel::preview);
    connect(m_slider, &QSlider::sliderPressed, &m_replayTimer, &QTimer::stop);
    connect(&document, &Document::changed, &m_replayTimer, &QTimer::stop);
    connect(&sequencer, &Sequencer::runningChanged, &m_replayTimer, &QTimer::stop);
    redraw();
}

void ProgressPanel::resizeEvent(QResizeEvent* /*event*/)
{
    redraw();
}

bool ProgressPanel::showsChoices() const
{
    if (const auto& run = m_sequencer.run(); run && run->parameters.objective != Goal::Balanced)
        return !run->history.points().empty() && !run->history.points().back().progress.front.empty();
    const SearchParameters parameters =
        m_sequencer.run() ? m_sequencer.run()->parameters : *searchSettingsOf(m_document);
    return parameters.objective == Goal::Balanced && parameters.method != Method::Paper;
}

/// The fitness and convergence charts always show. They go side by side under the choices, or where room is short.
bool ProgressPanel::areAbreast() const
{
    constexpr int linesToStack = 19;
    return !m_choices->isHidden() || height() < linesToStack * fontMetrics().height();
}

void ProgressPanel::arrange()
{
    const int lines = height() / fontMetrics().height();
    m_status->setFixedHeight((m_choices->isHidden() || lines < 20 ? 2
                              : lines >= 26                       ? 4
                                                                  : 3)
                                 * fontMetrics().lineSpacing()
                             + 2);
    m_chartsBox->setDirection(areAbreast() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_chartsBox->setStretch(0, areAbreast() ? 2 : 3);
}

void ProgressPanel::showStatus()
{
    const auto& run = m_sequencer.run();
    QString text = !run             ? tr("Press Sequence to watch the search here.")
                   : run->isCurrent ? run->history.status()
                                    : tr("This was the last run. The plan has changed since.");
    if (!m_choices->trade().isEmpty())
        text = m_choices->trade();
    else if (!m_choices->isHidden() && m_choices->offersChoices())
        text = tr("Point at a dot to try that order, and click to use it.") + u' ' + text;
    setFittedText(*m_status, text);
}

void ProgressPanel::showEvent(QShowEvent* /*event*/)
{
    redraw();
}

void ProgressPanel::redraw()
{
    const auto& run = m_sequencer.run();
    std::vector<ChartData> charts = run ? run->history.charts() : RunHistory().charts();
    m_choices->setHidden(!showsChoices());
    if (areAbreast())
        charts = {withShortLabels(charts[0], tr("Fitness")), withShortLabels(charts[1], tr("Convergence"))};
    arrange();
    bool hasChanged = false;
    for (std::size_t i = 0; i < m_charts.size(); ++i) {
        if (charts[i] != m_charts[i]->data()) {
            m_charts[i]->plot(charts[i]);
            hasChanged = true;
        }
    }
    showStatus();
    const bool canReplay = run && run->isCurrent && !m_sequencer.isRunning() && run->history.points().size() > 1;
    m_slider->setEnabled(canReplay);
    m_replay->setEnabled(canReplay);
    if (const QSignalBlocker quiet(m_slider); hasChanged || !m_document.hasPreview()) {
        m_slider->setMaximum(run ? std::max(0, countOf(run->history.points()) - 1) : 0);
        m_slider->setValue(m_slider->maximum());
    }
}

void ProgressPanel::preview(int point)
{
    const auto& run = m_sequencer.run();
    if (!m_slider->isEnabled() || !run || point >= countOf(run->history.points()))
        return;
    const RunHistory::Point picked = run->history.points()[point];
    m_charts[0]->mark(point);
    m_isPreviewing = point != m_slider->maximum() || *picked.order != m_document.project().order;
    if (!m_isPreviewing) {
        m_document.setPreview({});
        emit previewEnded();
    } else {
        m_document.setPreview(*picked.order);
        emit previewing(picked.progress.hybridisation);
    }
}

/// On to the next order that differs.
void ProgressPanel::replayStep()
{
    const auto& run = m_sequencer.run();
    int point = m_slider->value();
    while (run && point < m_slider->maximum()
           && run->history.points()[point].order == run->history.points()[m_slider->value()].order)
        ++point;
    m_slider->setValue(point);
    if (point == m_slider->maximum())
        m_replayTimer.stop();
}

void ProgressPanel::enlarge()
{
    auto* dialog = new QDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Search Progress"));
    auto* panel = new ProgressPanel(m_document, m_sequencer, Size::Enlarged);
    connect(panel, &ProgressPanel::previewing, this, &ProgressPanel::previewing);
    connect(panel, &ProgressPanel::previewEnded, this, &ProgressPanel::previewEnded);
    dialog->setLayout(column({panel}));
    resizeWithinScreen(*dialog, {980, 700});
    dialog->show();
}

ExportFormats ProgressPanel::exportFormats() const
{
    if (!m_sequencer.run())
        return {};
    const RunHistory history = m_sequencer.run()->history; // a copy, since the run may go on behind the dialog
    std::vector<ChartData> charts = history.charts();
    if (showsChoices())
        charts.push_back(frontChart(m_choices->scene()));
    return pictureFormats("", tr("Charts"), [charts](bool) { return chartsPicture(charts); })
           + sheetFormats("", tr("Chart data"), [history](const auto&) { return history.sheet(); });
}

} // namespace daha
