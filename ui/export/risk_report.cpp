#include "ui/export/risk_report.h"

#include "ui/export/charts.h"
#include "ui/export/tables.h"
#include "ui/rendering/wording.h"

namespace daha {

RiskReport RiskReport::of(const Project& project, const std::stop_token& stop,
                          const std::function<void(double)>& progress)
{
    RiskReport report{SimulationParameters::table().parse(project.simulationSettings), {}, {}, {}};
    report.caveats = caveatsOf(project, report.parameters);
    const bool compares = loadedOrder(project) != project.order;
    report.present = simulate(project, project.order, report.parameters, stop,
                              [&](double done) { progress(compares ? done / 2 : done); });
    if (compares && !stop.stop_requested()) {
        try {
            report.loaded = simulate(project, loadedOrder(project), report.parameters, stop,
                                     [&](double done) { progress(0.5 + done / 2); });
        } catch (const Error& error) {
            report.caveats.push_back(Text::tr("The order as loaded cannot be compared. %1").arg(error.what()));
        }
    }
    return report;
}

QString RiskReport::verdict() const
{
    QStringList sentences{Ui::tr("Expect %1 working days; 8 runs in 10 finish within %2.")
                              .arg(displayNumber(present.duration.mean), displayNumber(present.duration.p80))};
    if (present.cost.greatest > 0)
        sentences << Ui::tr("Expect a cost of %1; 8 in 10 stay within %2.")
                         .arg(displayNumber(present.cost.mean), displayNumber(present.cost.p80));
    if (const auto deadline = parameters.deadline)
        sentences << Ui::tr("The chance of meeting the deadline is %1.")
                         .arg(displayPercent(shareWithin(present.durations, *deadline)));
    if (const auto budget = parameters.budget)
        sentences << Ui::tr("The chance of keeping to the budget is %1.")
                         .arg(displayPercent(shareWithin(present.costs, *budget)));
    if (loaded)
        sentences << toQt(describeDifference(*loaded, present));
    if (loaded && present.duration.mean > loaded->duration.mean)
        sentences << Ui::tr("To order for time rather than for less rework, choose the goal “Finish soonest”.");
    sentences << Ui::tr("Runs: %L1. Work starts: %2.")
                     .arg(present.runs())
                     .arg(toQt(parameters.policyChoice().label).toLower());
    return sentences.join(u' ');
}

ExportFormats RiskReport::formats() const
{
    const auto picture = [this](bool) {
        std::vector<ChartData> charts = riskCharts(Quantity::Duration, present, before(), parameters.deadline);
        if (present.cost.greatest > 0)
            std::ranges::move(riskCharts(Quantity::Cost, present, before(), parameters.budget),
                              std::back_inserter(charts));
        return chartsPicture(charts);
    };
    return pictureFormats("", Ui::tr("Charts"), picture)
           + sheetFormats("", Ui::tr("Every run"), [this] { return simulationSheet(present, before()); });
}

} // namespace daha
