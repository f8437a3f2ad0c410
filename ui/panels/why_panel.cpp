#include "ui/panels/why_panel.h"

#include "ui/rendering/start_wording.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QHeaderView>
#include <QLabel>

namespace daha {

WhyPanel::WhyPanel()
    : m_heading(headingLabel()),
      m_steps(new RecordTable(
          tr("Why then"),
          {{{},
            RecordModel::Width::Number,
            [this](int row) { return QString::number(m_gantt->outline.rowOfActivity(m_chain[row]) + 1); }},
           {{}, RecordModel::Width::Text, [this](int row) { return stepAt(row); }}}))
{
    m_heading->setObjectName("why");
    m_steps->horizontalHeader()->hide();
    m_steps->setSelectionBehavior(QAbstractItemView::SelectRows);
    setLayout(column({m_heading, {m_steps, 1}}));
    layout()->setContentsMargins(8, 4, 8, 0);
    connect(m_steps, &QTableView::activated, this, [this](const QModelIndex& index) {
        emit taskChosen(m_gantt->project.activities[m_chain[index.row()]].uid);
    });
}

void WhyPanel::explain(const Gantt* gantt, Order chain)
{
    constexpr int longestName = 60;
    m_steps->setRowCount(0);
    m_gantt = gantt;
    m_heading->clear();
    if (!gantt)
        return;
    const Schedule& schedule = gantt->schedule;
    if (chain.empty()) {
        m_chain = schedule.chainTo(schedule.lastToFinish(gantt->project));
        m_heading->setText(schedule.dates ? tr("Why it ends on %1").arg(displayFinish(*schedule.dates))
                                          : tr("Why it takes %1").arg(displayDays(schedule.length)));
    } else {
        m_chain = std::move(chain);
        const ScheduledTask& task = schedule.activities[m_chain.front()];
        m_heading->setText(
            tr("Why “%1” starts on %2")
                .arg(shortened(gantt->project.nameOf(m_chain.front()), longestName),
                     task.dates ? displayDate(task.dates->start) : tr("day %1").arg(displayNumber(task.start))));
    }
    m_steps->setRowCount(countOf(m_chain));
}

QString WhyPanel::stepAt(int row) const
{
    const int own = m_gantt->outline.rowOfActivity(m_chain[row]);
    const QString start = m_gantt->cellOf(own, GanttColumn::Start);
    return tr("%1\n%2: %3")
        .arg(m_gantt->labelOf(own), m_gantt->isDated() ? start : tr("Day %1").arg(start),
             describeCause(*m_gantt, m_chain[row], Naming::ByNumber));
}

} // namespace daha
