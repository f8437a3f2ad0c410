#include "ui/export/charts.h"

#include "core/search/genetic/selection.h"
#include "ui/export/tables.h"
#include "ui/rendering/wording.h"

#include <algorithm>

namespace daha {
namespace {

using Style = ChartData::Style;
using Colour = ChartData::Colour;

QList<QPointF> histogramOf(std::span<const double> values, double low, double high)
{
    constexpr int bins = 40;
    const double width = (high - low) / bins;
    std::vector<double> shares(bins);
    for (const double value : values)
        shares[std::clamp(static_cast<int>((value - low) / width), 0, bins - 1)] += 100.0 / countOf(values);
    QList<QPointF> outline{{low, 0}};
    for (int bin = 0; bin < bins; ++bin)
        outline << QPointF(low + bin * width, shares[bin]) << QPointF(low + (bin + 1) * width, shares[bin]);
    return outline << QPointF(high, 0);
}

QList<QPointF> sCurveOf(std::vector<double> values)
{
    constexpr int steps = 200;
    std::ranges::sort(values);
    QList<QPointF> curve;
    for (std::size_t step = 0; step <= steps; ++step)
        curve << QPointF(values[step * (values.size() - 1) / steps], 100.0 * static_cast<double>(step) / steps);
    return curve;
}

} // namespace

std::vector<ChartData> riskCharts(Quantity quantity, const Simulation& simulation, const Simulation* before,
                                  std::optional<double> limit)
{
    const bool isDuration = quantity == Quantity::Duration;
    const auto values = isDuration ? &Simulation::durations : &Simulation::costs;
    const auto summary = isDuration ? &Simulation::duration : &Simulation::cost;
    const Simulation& other = before ? *before : simulation;
    const double low = std::min((simulation.*summary).least, (other.*summary).least);
    const double high = std::max({(simulation.*summary).greatest, (other.*summary).greatest, low * 1.01, 1e-3});

    const QString axis = isDuration ? Ui::tr("Working days") : Ui::tr("Cost");
    ChartData histogram{isDuration ? Ui::tr("When it finishes") : Ui::tr("What it costs"), axis,
                        Ui::tr("Share of runs (%)")};
    ChartData curve{isDuration ? Ui::tr("Chance of finishing by then") : Ui::tr("Chance of costing no more"), axis,
                    Ui::tr("Chance (%)")};
    const auto add = [&](const Simulation& shown, const QString& name, Style style, Colour colour) {
        histogram.series.push_back({name, histogramOf(shown.*values, low, high), style, colour});
        curve.series.push_back({name, sCurveOf(shown.*values), style, colour});
    };
    add(simulation, Ui::tr("this order"), Style::Line, Colour::Main);
    if (before)
        add(*before, Ui::tr("as loaded"), Style::Dashed, Colour::Contrast);
    if (limit)
        curve.series.push_back({isDuration ? Ui::tr("deadline") : Ui::tr("budget"),
                                {{*limit, 0}, {*limit, 100}},
                                Style::Line,
                                Colour::Faint});
    return {histogram, curve};
}

std::vector<ChartData> studyCharts(const Study& study)
{
    std::vector<ChartData> charts{{Ui::tr("Fitness (lower is better)"), toQt(study.parameter.label), Ui::tr("Score")},
                                  {Ui::tr("Run time"), toQt(study.parameter.label), Ui::tr("Seconds")}};
    for (ChartData& chart : charts) {
        const bool isFitness = &chart == &charts.front();
        chart.series = {{Ui::tr("mean"), {}, Style::Dots},
                        {{}, {}, Style::Dashed},
                        {isFitness ? Ui::tr("best") : "", {}, Style::Dots, Colour::Contrast}};
        for (const StudyRow& row : study.rows) {
            const auto x = static_cast<double>(chart.categories.size());
            chart.categories << toQt(row.setting);
            if (row.scores.empty())
                continue;
            const Summary summary = summarise(isFitness ? row.scores : row.seconds);
            chart.series[0].points << QPointF(x, summary.mean);
            if (isFitness)
                chart.series[2].points << QPointF(x, summary.least);
            const QString name = chart.series.size() == 3 ? Ui::tr("± standard deviation") : "";
            chart.series.push_back(
                {name, {{x, summary.mean - summary.sd}, {x, summary.mean + summary.sd}}, Style::Line, Colour::Faint});
        }
        chart.series[1].points = chart.series[0].points;
    }
    return charts;
}

ExportFormats studyFormats(const Study& study)
{
    return sheetFormats("", Ui::tr("Results"), [&study](const auto&) { return studySheet(study); })
           + pictureFormats("", Ui::tr("Charts"), [&study](bool) { return chartsPicture(studyCharts(study)); });
}

ChartData selectionChart(const SearchParameters& parameters)
{
    ChartData chart{Ui::tr("Chance of being a parent (%)"),
                    Ui::tr("Rank"),
                    {},
                    {{Ui::tr("with L"), {}}, {Ui::tr("without"), {}, Style::Dashed, Colour::Faint}}};
    for (ChartData::Series& series : chart.series) {
        const double lowerLimit = &series == &chart.series.front() ? parameters.lowerLimit : 0;
        for (const double chance :
             multiplierProbabilities(parameters.subPopulationSize, parameters.multiplier, lowerLimit))
            series.points << QPointF(static_cast<double>(series.points.size() + 1), 100 * chance);
    }
    return chart;
}

} // namespace daha
