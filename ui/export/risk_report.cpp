#include "ui/export/risk_report.h"

#include "core/model/costs.h"
#include "ui/export/charts.h"
#include "ui/export/tables.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"

namespace daha {

RiskReport RiskReport::of(const Project& project, const std::stop_token& stop,
                          const std::function<void(double)>& progress)
{
    RiskReport report{*project.simulationSettings, {}, {}, {}, {}};
    report.caveats = caveatsOf(project, report.parameters);
    const bool compares = loadedOrder(project) != project.order;
    report.present = simulate(project, project.order, report.parameters, stop,
                              [&](double done) { progress(compares ? done / 2 : done); });
    if (const std::vector<DateChance>& dates = report.present.fixedDates; !dates.empty())
        report.riskiestDate = describeDateChance(project, dates.front());
    if (compares && !stop.stop_requested()) {
        try {
            report.loaded = simulate(
                project, loadedOrder(project), report.parameters, stop, [&](double done) { progress(0.5 + done / 2); },
                Detail::Totals);
        } catch (const Error& error) {
            report.caveats.push_back(Text::tr("The order as loaded cannot be compared. %1").arg(error.what()));
        }
    }
    return report;
}

QString RiskReport::headline() const
{
    const Forecast& finish = present.finish;
    if (!hasSpread())
        return finish.p50.date ? Ui::tr("Finishes on %1, after %2, in every run: nothing that varies moves the finish.")
                                     .arg(displayPoint(finish.p50), displayDays(finish.p50.days))
                               : Ui::tr("Takes %1 in every run: nothing that varies moves the finish.")
                                     .arg(displayDays(finish.p50.days));
    return Ui::tr("The chance of finishing is %1.").arg(describeChances(finish));
}

QString RiskReport::details() const
{
    QStringList sentences;
    if (hasSpread())
        sentences << Ui::tr("Expect %1 on average.").arg(displayDays(present.duration.mean));
    if (present.cost.greatest > present.cost.least)
        sentences << Ui::tr("Expect a cost of %1; 8 in 10 stay within %2.")
                         .arg(displayCost(present.cost.mean, present.currency),
                              displayCost(present.cost.p80, present.currency));
    else if (present.cost.greatest > 0)
        sentences << Ui::tr("It costs %1.").arg(displayCost(present.cost.mean, present.currency));
    if (const auto chance = present.deadlineChance)
        sentences << Ui::tr("The chance of meeting the deadline of %1 is %2.")
                         .arg(displayDeadline(present), displayPercent(*chance));
    sentences << riskiestDate;
    if (const auto budget = parameters.budget)
        sentences << Ui::tr("The chance of keeping to the budget of %1 is %2.")
                         .arg(oneLine(withCurrency(displayNumber(*budget).toStdString(), present.currency)),
                              displayPercent(shareWithin(present.costs, *budget)));
    if (loaded)
        sentences << toQt(describeDifference(*loaded, present));
    if (loaded && pairedDifference(loaded->durations, present.durations).low() > 0)
        sentences << Ui::tr("The goal “Balance assumptions and days” shows which orders are sooner.");
    sentences.removeAll(QString());
    return sentences.join(u' ');
}

bool hasVaryingDurations(const Project& project)
{
    const ReworkModel model(project, *project.simulationSettings);
    return std::ranges::any_of(model.items, [](const ReworkModel::Item& item) { return !item.duration.isExact(); });
}

ExportFormats RiskReport::formats() const
{
    const auto picture = [this](bool) {
        std::vector<ChartData> charts = riskCharts(Quantity::Duration, present, before(), present.deadline);
        if (present.cost.greatest > 0)
            std::ranges::move(riskCharts(Quantity::Cost, present, before(), parameters.budget),
                              std::back_inserter(charts));
        return chartsPicture(charts);
    };
    return pictureFormats("", Ui::tr("Charts"), picture)
           + sheetFormats("", Ui::tr("Every run"), [this](const auto&) { return simulationSheet(present, before()); });
}

} // namespace daha
