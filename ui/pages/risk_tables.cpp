#include "ui/pages/risk_tables.h"

#include "ui/export/charts.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"

namespace daha {

RiskTables::RiskTables(const Document& document)
    : m_document(document), m_costCharts{new Chart, new Chart}, m_tasks(makeTasksTable()),
      m_milestones(makeMilestonesTable()), m_dates(makeDatesTable()), m_figures(makeFiguresTable())
{
    setLayout(column({}));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    m_milestonesSection = addSection(tr("Milestones"), m_milestones);
    m_datesSection = addSection(tr("Fixed dates"), m_dates);
    addSection(tr("Critical tasks"), m_tasks);
    m_costSection = addSection(tr("Cost"), widgetOf(row({m_costCharts[0], m_costCharts[1]})));
    addSection(tr("Figures"), m_figures);
    connect(m_tasks, &QTableView::activated, this,
            [this](const QModelIndex& index) { emit taskChosen(m_byCriticality[index.row()]); });
    connect(m_milestones, &QTableView::activated, this,
            [this](const QModelIndex& index) { emit taskChosen(m_report->present.milestones[index.row()].first); });
}

QWidget* RiskTables::addSection(const QString& title, QWidget* content)
{
    constexpr int linesWhenOpen = 14;
    content->setFixedHeight(linesWhenOpen * fontMetrics().height());
    QWidget* section = widgetOf(column({disclosure(title, content), content}));
    section->layout()->setContentsMargins({});
    layout()->addWidget(section);
    return section;
}

void RiskTables::setReport(const RiskReport* report)
{
    for (RecordTable* table : {m_tasks, m_milestones, m_dates, m_figures})
        table->setRowCount(0);
    m_report = report;
    if (!report)
        return;
    const Simulation& present = report->present;
    const Project& project = m_document.project();
    m_labels = labelsOf(project, Outline(project));
    m_byCriticality = project.order;
    std::ranges::stable_sort(m_byCriticality, std::greater(), [&](Index activity) {
        return std::pair(present.tasks[activity].criticality, present.tasks[activity].sensitivity);
    });
    m_tasks->setRowCount(project.size());
    m_milestones->setRowCount(countOf(present.milestones));
    m_dates->setRowCount(countOf(present.fixedDates));
    m_figures->setRowCount(report->loaded ? 4 : 2);
    m_figures->fitHeight();
    const auto costs = riskCharts(Quantity::Cost, present, report->before(), report->parameters.budget);
    for (std::size_t i = 0; i < m_costCharts.size(); ++i)
        m_costCharts[i]->plot(costs[i]);
    m_milestonesSection->setVisible(!present.milestones.empty());
    m_datesSection->setVisible(!present.fixedDates.empty());
    m_costSection->setVisible(present.cost.greatest > present.cost.least);
}

RecordTable* RiskTables::makeTasksTable()
{
    using Width = RecordModel::Width;
    const auto riskAt = [this](int row) { return m_report->present.tasks[m_byCriticality[row]]; };
    return new RecordTable(tr("Critical tasks"),
                           {{tr("Activity"), Width::Text, [this](int row) { return m_labels[m_byCriticality[row]]; }},
                            {tr("How often critical"),
                             Width::Number,
                             [=](int row) { return displayPercent(riskAt(row).criticality); },
                             {},
                             tr("The share of runs in which it lies on a chain of work that sets the finish.")},
                            {tr("Sensitivity"),
                             Width::Number,
                             [=](int row) {
                                 return displayLocale().toString(std::round(100 * riskAt(row).sensitivity) / 100 + 0.0,
                                                                 'f', 2);
                             },
                             {},
                             tr("How closely the finish follows its duration: 1 wholly, 0 not at all.")}});
}

RecordTable* RiskTables::makeMilestonesTable()
{
    using Width = RecordModel::Width;
    const auto point = [this](Forecast::Point Forecast::* which) {
        return [this, which](int row) { return displayPoint(m_report->present.milestones[row].second.*which); };
    };
    return new RecordTable(
        tr("Milestones"),
        {{tr("Milestone"), Width::Text, [this](int row) { return m_labels[m_report->present.milestones[row].first]; }},
         {tr("At least 5 in 10 by (P50)"), Width::Number, point(&Forecast::p50)},
         {tr("At least 8 in 10 by (P80)"), Width::Number, point(&Forecast::p80)}});
}

RecordTable* RiskTables::makeDatesTable()
{
    using Width = RecordModel::Width;
    const auto dateAt = [this](int row) { return m_report->present.fixedDates[row]; };
    const auto name = [=, this](int row) {
        const Task* task = m_document.project().find(dateAt(row).task);
        return task ? oneLine(task->name) : QString();
    };
    const auto date = [=](int row) {
        return (dateAt(row).edge == DateLimit::Edge::Start ? tr("Start by %1") : tr("Finish by %1"))
            .arg(displayDate(dateAt(row).date));
    };
    return new RecordTable(tr("Fixed dates"), {{tr("Task"), Width::Text, name},
                                               {tr("Is to"), Width::Text, date},
                                               {tr("Chance"), Width::Number,
                                                [=](int row) { return displayPercent(dateAt(row).chance); }}});
}

RecordTable* RiskTables::makeFiguresTable()
{
    using Width = RecordModel::Width;
    // Duration and cost, each for this order and then, if it differs, for the order as loaded.
    const auto isCost = [this](int row) { return row >= (m_report && m_report->loaded ? 2 : 1); };
    const auto isLoaded = [this](int row) { return m_report && m_report->loaded && row % 2 == 1; };
    const auto simulationAt = [=, this](int row) -> const Simulation& {
        return isLoaded(row) ? m_report->loaded.value() : m_report->present;
    };
    const auto figure = [=](const QString& title, double Summary::* field, const QString& help) {
        return RecordModel::Column{title,
                                   Width::Number,
                                   [=](int row) {
                                       return displayNumber(
                                           (isCost(row) ? simulationAt(row).cost : simulationAt(row).duration).*field);
                                   },
                                   {},
                                   help};
    };
    const auto chance = [=, this](int row) {
        const auto budget = m_report->parameters.budget;
        if (isCost(row))
            return budget ? displayPercent(shareWithin(simulationAt(row).costs, *budget)) : QString();
        return simulationAt(row).deadlineChance ? displayPercent(*simulationAt(row).deadlineChance) : QString();
    };
    const auto label = [=](int row) {
        return isCost(row)     ? (isLoaded(row) ? tr("Cost, as loaded") : tr("Cost, this order"))
               : isLoaded(row) ? tr("Days, as loaded")
                               : tr("Days, this order");
    };
    return new RecordTable(
        tr("Risk figures"),
        {{{}, Width::Text, label},
         figure(tr("Mean"), &Summary::mean, {}),
         figure(tr("Spread"), &Summary::sd, tr("The standard deviation.")),
         figure(tr("P50"), &Summary::p50, tr("Half of the runs stay within this.")),
         figure(tr("P80"), &Summary::p80, tr("8 runs in 10 stay within this.")),
         figure(tr("P95"), &Summary::p95, tr("19 runs in 20 stay within this.")),
         {tr("On target"), Width::Number, chance, {}, tr("The chance of meeting the deadline or the budget.")}});
}

} // namespace daha
