#include "ui/panels/progress_panel.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

namespace daha {

ProgressPanel::ProgressPanel(Document& document, const Sequencer& sequencer)
    : m_document(document), m_sequencer(sequencer), m_charts{new Chart, new Chart}
{
    m_charts[0]->setObjectName("fitness");
    m_charts[0]->setToolTip(tr("After a run, click a point to preview its order."));
    m_charts[1]->setObjectName("convergence");
    m_charts[1]->setToolTip(tr("How alike the competing groups of orders have become; 1 means that they agree."));
    setLayout(column({m_charts[0], m_charts[1]}));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    connect(&sequencer, &Sequencer::updated, this, &ProgressPanel::redraw);
    connect(m_charts[0], &Chart::picked, this, &ProgressPanel::preview);
    redraw();
}

void ProgressPanel::redraw()
{
    const auto& run = m_sequencer.run();
    const std::vector<ChartData> charts =
        run ? run->history.charts(run->parameters.convergenceThreshold) : RunHistory().charts(0);
    for (std::size_t i = 0; i < m_charts.size(); ++i) {
        if (charts[i] != m_charts[i]->data())
            m_charts[i]->plot(charts[i]);
    }
}

void ProgressPanel::preview(int point)
{
    if (const auto& run = m_sequencer.run();
        run && !m_sequencer.isRunning() && point < countOf(run->history.points())) {
        const RunHistory::Point picked = run->history.points()[point];
        m_document.setPreview(*picked.order);
        emit previewing(picked.hybridisation);
    }
}

void ProgressPanel::exportCharts()
{
    const std::optional<Sequencer::Run> run = m_sequencer.run(); // a copy, since the run may go on behind the dialog
    if (!run)
        return;
    exportSmall(this, tr("%1 progress").arg(toQt(m_document.project().title)),
                pictureFormats("", tr("Charts"), [&](bool) {
                    return chartsPicture(run->history.charts(run->parameters.convergenceThreshold));
                }) + sheetFormats("", tr("Chart data"), [&] { return run->history.sheet(); }));
}

} // namespace daha
