#include "ui/panels/progress_panel.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QSlider>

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

} // namespace

ProgressPanel::ProgressPanel(Document& document, const Sequencer& sequencer, Size size)
    : m_document(document), m_sequencer(sequencer), m_status(plainLabel()), m_charts{new Chart, new Chart},
      m_slider(new QSlider(Qt::Horizontal)), m_replay(smallButton(tr("Replay"), this,
                                                                  [this] {
                                                                      m_slider->setValue(0);
                                                                      m_replayTimer.start();
                                                                  })),
      m_export(smallButton(tr("Export…"), this, [this] { exportCharts(); }))
{
    constexpr int millisecondsPerStep = 350;
    m_status->setObjectName("search status");
    m_status->setContentsMargins(8, 0, 8, 0);
    m_status->setFixedHeight(2 * fontMetrics().lineSpacing() + 2);
    m_charts[0]->setObjectName("fitness");
    m_charts[0]->setToolTip(tr("The scale stretches near the best score, so that small gains show. After a run, click "
                               "a point to preview its order."));
    m_charts[1]->setObjectName("convergence");
    m_charts[1]->setToolTip(
        tr("Each attempt begins with orders that differ, and ends when they agree or are equally good."));
    m_slider->setObjectName("replay");
    m_slider->setAccessibleName(tr("Replay"));
    QToolButton* enlargeButton = smallButton(tr("Enlarge"), this, [this] { enlarge(); });
    setLayout(column(
        {m_status, {m_charts[0], 3}, {m_charts[1], 2}, row({m_replay, {m_slider, 1}, enlargeButton, m_export})}));
    enlargeButton->setHidden(size == Size::Enlarged);
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    // The second chart gives way where there is little room, so it must not hold the panel open.
    setMinimumHeight(11 * fontMetrics().height());

    m_replayTimer.setInterval(millisecondsPerStep);
    connect(&m_replayTimer, &QTimer::timeout, this, &ProgressPanel::replayStep);
    connect(&sequencer, &Sequencer::updated, this, &ProgressPanel::redraw);
    connect(m_charts[0], &Chart::picked, m_slider, &QSlider::setValue);
    connect(m_slider, &QSlider::valueChanged, this, &ProgressPanel::preview);
    connect(m_slider, &QSlider::sliderPressed, &m_replayTimer, &QTimer::stop);
    connect(&document, &Document::changed, &m_replayTimer, &QTimer::stop);
    connect(&sequencer, &Sequencer::runningChanged, &m_replayTimer, &QTimer::stop);
    redraw();
}

void ProgressPanel::resizeEvent(QResizeEvent* /*event*/)
{
    m_charts[1]->setVisible(height() >= 19 * fontMetrics().height());
}

void ProgressPanel::showEvent(QShowEvent* /*event*/)
{
    redraw();
}

void ProgressPanel::redraw()
{
    const auto& run = m_sequencer.run();
    const std::vector<ChartData> charts = run ? run->history.charts() : RunHistory().charts();
    bool hasChanged = false;
    for (std::size_t i = 0; i < m_charts.size(); ++i) {
        if (charts[i] != m_charts[i]->data()) {
            m_charts[i]->plot(charts[i]);
            hasChanged = true;
        }
    }
    m_status->setText(!run             ? tr("Press Sequence to watch the search here.")
                      : run->isCurrent ? run->history.status()
                                       : tr("This was the last run. The plan has changed since."));
    const bool canReplay = run && run->isCurrent && !m_sequencer.isRunning() && run->history.points().size() > 1;
    m_slider->setEnabled(canReplay);
    m_replay->setEnabled(canReplay);
    m_export->setEnabled(run.has_value());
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
    if (point == m_slider->maximum() && *picked.order == m_document.project().order) {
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

void ProgressPanel::exportCharts()
{
    const std::optional<Sequencer::Run> run = m_sequencer.run(); // a copy, since the run may go on behind the dialog
    if (!run)
        return;
    exportSmall(this, tr("%1 progress").arg(toQt(m_document.project().title)),
                pictureFormats("", tr("Charts"), [&](bool) { return chartsPicture(run->history.charts()); })
                    + sheetFormats("", tr("Chart data"), [&] { return run->history.sheet(); }));
}

} // namespace daha
