#include "ui/pages/risk_page.h"

#include "core/analysis/loops.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/run_button.h"

#include <QLabel>
#include <QTabWidget>

namespace daha {

RiskPage::RiskPage(Document& document, const Sequencer& sequencer)
    : Page(document), m_sequencer(sequencer),
      m_form(new ParameterForm(
          SimulationParameters::table().infos(),
          [](const Settings& settings) { std::ignore = SimulationParameters::table().parse(settings); })),
      m_verdict(plainLabel()), m_caveats(plainLabel()), m_charts{new Chart, new Chart, new Chart, new Chart},
      m_tradeOffChart(new Chart), m_tradeOffHint(plainLabel()), m_figures(makeFiguresTable()),
      m_loops(makeLoopsTable()), m_export(button(tr("Export…"), this, [this] {
          if (const std::optional<RiskReport> kept = m_report) // the page may change while the dialog is open
              exportSmall(this, tr("%1 risk").arg(toQt(project().title)), kept->formats());
      }))
{
    m_verdict->setObjectName("verdict");
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(tr("Risk results"));
    tabs->addTab(widgetOf(row({m_charts[0], m_charts[1]})), tr("Duration"));
    tabs->addTab(widgetOf(row({m_charts[2], m_charts[3]})), tr("Cost"));
    tabs->addTab(m_loops, tr("Costliest loops"));
    tabs->addTab(makeTradeOffs(), tr("Duration against cost"));
    QWidget* settings = scrolling(column({m_form, space()}));
    settings->setFixedWidth(fontMetrics().horizontalAdvance(u'0') * 36);
    setLayout(
        row({column({row({{runButton(tr("Simulate"), m_worker, [this] { simulate(); }), 1}, m_export}), {settings, 1}}),
             {column({m_verdict, m_figures, {tabs, 1}, m_caveats}), 1}}));

    connect(m_form, &ParameterForm::edited, this,
            [this](const Settings& edited) { this->document().setSettings(&Project::simulationSettings, edited); });
    connect(&sequencer, &Sequencer::updated, this, &RiskPage::showTradeOffs);
    showTradeOffs();
}

RecordTable* RiskPage::makeFiguresTable()
{
    using Width = RecordModel::Width;
    // Duration and cost, each for this order and then, if it differs, for the order as loaded.
    const auto isCost = [this](int row) { return row >= (m_report && m_report->loaded ? 2 : 1); };
    const auto isLoaded = [this](int row) { return m_report && m_report->loaded && row % 2 == 1; };
    const auto simulationAt = [=, this](int row) -> const Simulation& {
        return isLoaded(row) ? m_report.value().loaded.value() : m_report.value().present;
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
        const auto limit = isCost(row) ? m_report.value().parameters.budget : m_report.value().parameters.deadline;
        return limit ? displayPercent(
                           shareWithin(isCost(row) ? simulationAt(row).costs : simulationAt(row).durations, *limit))
                     : QString();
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

RecordTable* RiskPage::makeLoopsTable()
{
    using Width = RecordModel::Width;
    const auto loopAt = [this](int row) -> const CostlyLoop& {
        const RiskReport& report = m_report.value();
        const int present = countOf(report.present.loops);
        return row < present ? report.present.loops[row] : report.loaded.value().loops[row - present];
    };
    return new RecordTable(
        tr("Costliest loops"),
        {{tr("Order"), Width::Word,
          [this](int row) {
              return row < countOf(m_report.value().present.loops) ? tr("This order") : tr("As loaded");
          }},
         {tr("Days redone"),
          Width::Number,
          [=](int row) { return displayNumber(loopAt(row).caused.duration); },
          {},
          tr("The mean days of work that this feedback causes to be redone.")},
         {tr("Cost"), Width::Number, [=](int row) { return displayNumber(loopAt(row).caused.cost); }},
         {tr("Loop"), Width::Text, [=, this](int row) {
              return toQt(
                  LoopFinder(document().graph()).describe(project(), loopAt(row).consumer, loopAt(row).supplier));
          }}});
}

QWidget* RiskPage::makeTradeOffs()
{
    using Width = RecordModel::Width;
    m_tradeOffChart->setObjectName("trade-offs");
    m_tradeOffTable = new RecordTable(
        tr("Orders found"),
        {{tr("Mean days"), Width::Number, [this](int row) { return displayNumber(m_tradeOffs[row].mean.duration); }},
         {tr("Mean cost"), Width::Number, [this](int row) { return displayNumber(m_tradeOffs[row].mean.cost); }},
         {{}, Width::Text, [this](int row) {
              return m_tradeOffs[row].order == project().order ? tr("in use") : QString();
          }}});
    m_tradeOffTable->setSelectionBehavior(QAbstractItemView::SelectRows);
    connect(m_tradeOffChart, &Chart::picked, this, &RiskPage::useTradeOff);
    connect(m_tradeOffTable, &QTableView::activated, this,
            [this](const QModelIndex& index) { useTradeOff(index.row()); });
    return widgetOf(column({m_tradeOffHint, {row({{m_tradeOffChart, 3}, {m_tradeOffTable, 2}}), 1}}));
}

void RiskPage::forget()
{
    m_worker.cancel();
    m_figures->setRowCount(0);
    m_loops->setRowCount(0);
    m_report.reset();
}

void RiskPage::refresh()
{
    forget();
    m_form->setSettings(project().simulationSettings);
    showReport();
}

void RiskPage::simulate()
{
    if (!m_form->commit())
        return;
    m_worker.start(
        [project = project()](const Worker::Channel& channel) {
            return RiskReport::of(project, channel.stop(), channel.progress());
        },
        [this](RiskReport report) {
            forget();
            m_report = std::move(report);
            showReport();
        });
}

void RiskPage::showReport()
{
    m_export->setEnabled(m_report.has_value());
    m_figures->setVisible(m_report.has_value());
    if (!m_report) {
        m_caveats->setText(
            bulleted(caveatsOf(project(), SimulationParameters::table().parse(project().simulationSettings))));
        m_verdict->setText(
            tr("Press Simulate to play the project out many times, with rework wherever an assumption proves wrong."));
        for (Chart* chart : m_charts)
            chart->plot({});
        return;
    }
    const RiskReport& report = *m_report;
    m_verdict->setText(report.verdict());
    m_caveats->setText(bulleted(report.caveats));
    m_figures->setRowCount(report.loaded ? 4 : 2);
    m_figures->fitHeight();
    m_loops->setRowCount(countOf(report.present.loops) + (report.loaded ? countOf(report.loaded->loops) : 0));
    const auto durations = riskCharts(Quantity::Duration, report.present, report.before(), report.parameters.deadline);
    const auto costs = riskCharts(Quantity::Cost, report.present, report.before(), report.parameters.budget);
    for (std::size_t i = 0; i < m_charts.size(); ++i)
        m_charts[i]->plot((i < 2 ? durations : costs)[i % 2]);
}

void RiskPage::showTradeOffs()
{
    const auto& run = m_sequencer.run();
    std::vector<TradeOff> found = run && run->result ? run->result->tradeOffs : std::vector<TradeOff>();
    if (!std::ranges::equal(found, m_tradeOffs, {}, &TradeOff::order, &TradeOff::order))
        m_tradeOffChart->plot(found.empty() ? ChartData{} : tradeOffChart(found));
    m_tradeOffs = std::move(found);
    m_tradeOffTable->setRowCount(countOf(m_tradeOffs));
    m_tradeOffHint->setText(m_tradeOffs.empty() ? tr("Choose the goal “Finish soonest” and press Sequence to see the "
                                                     "orders that trade duration against cost.")
                            : m_tradeOffs.size() == 1 ? tr("One order found is both the quickest and the cheapest.")
                                                      : tr("No order found beats these on both duration and cost. "
                                                           "Click a point, or double-click a row, to use it."));
}

void RiskPage::useTradeOff(int point)
{
    attempt(this, [&] { document().setOrder(tr("Use Trade-off"), m_tradeOffs[point].order); });
}

} // namespace daha
