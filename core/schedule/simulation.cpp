#include "core/schedule/simulation.h"

#include "core/analysis/loops.h"
#include "core/model/parallel.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

/// Runs are dealt to lanes by number, not to threads as they come, so that the sums repeat on any machine.
struct Lane {
    Playout playout;
    Draw draw{};
    bool endless = false;
};

std::vector<CostlyLoop> costliestLoops(const ReworkModel& model, const std::vector<Lane>& lanes, int runs)
{
    std::vector<CostlyLoop> loops;
    for (std::size_t risk = 0; risk < model.risks.size(); ++risk) {
        CostlyLoop loop{model.risks[risk].consumer, model.risks[risk].supplier, {}};
        for (const Lane& lane : lanes) {
            loop.caused.duration += lane.playout.blame()[risk].duration / runs;
            loop.caused.cost += lane.playout.blame()[risk].cost / runs;
        }
        if (loop.caused.duration > 0 || loop.caused.cost > 0)
            loops.push_back(loop);
    }
    std::ranges::stable_sort(loops, std::greater(),
                             [](const CostlyLoop& loop) { return std::pair(loop.caused.duration, loop.caused.cost); });
    loops.resize(std::min<std::size_t>(loops.size(), 10));
    return loops;
}

/// To the first two significant digits of the margin, which is all that the runs can tell.
std::string rounded(double value, const Interval& interval)
{
    const double precision = interval.margin > 0 ? interval.margin : std::abs(interval.mean) / 100;
    const double scale = std::pow(10, std::clamp(1 - std::floor(std::log10(precision)), 0.0, 6.0));
    return formatNumber(std::round(value * scale) / scale + 0.0);
}

std::string describeChange(const Interval& change, const char* lower, const char* higher, const char* unclear)
{
    const auto text = [&](double value) { return rounded(value, change); };
    if (change.high() < 0)
        return Text::tr(lower).arg(text(-change.mean), text(-change.high()), text(-change.low()));
    return Text::tr(change.low() > 0 ? higher : unclear)
        .arg(text(change.mean), text(change.low()), text(change.high()));
}

} // namespace

Simulation simulate(const Project& project, const Order& order, const SimulationParameters& parameters,
                    const std::stop_token& stop, const std::function<void(double)>& progress)
{
    const ReworkModel model(project, parameters);
    const int size = project.size() + project.dependencies.size();
    const int laneCount = std::clamp(4'000'000 / size, 2, 32);
    const int runsPerTurn = laneCount * std::clamp(4000 / size, 1, 50);
    std::vector<Lane> lanes(laneCount, Lane{Playout(model, order)});

    Simulation result;
    withThreads(parameters.threads, [&] {
        do {
            const int first = result.runs();
            result.durations.resize(std::min(first + runsPerTurn, parameters.runs));
            result.costs.resize(result.durations.size());
            parallelFor(laneCount, [&](int number) {
                Lane& lane = lanes[number];
                for (int run = first + number; run < result.runs() && !lane.endless; run += laneCount) {
                    model.draw(parameters.seed, run, lane.draw);
                    const auto totals = lane.playout.run(lane.draw);
                    lane.endless = !totals;
                    result.durations[run] = totals.value_or(Totals{}).duration;
                    result.costs[run] = totals.value_or(Totals{}).cost;
                }
            });
            if (const auto endless = std::ranges::find_if(lanes, &Lane::endless); endless != lanes.end()) {
                const ReworkModel::Risk& risk = model.risks[endless->playout.busiestFeedback()];
                throw Error(
                    Text::tr(
                        "Rework never dies out. The busiest loop is this one: %1 Lower the rework probabilities on it.")
                        .arg(LoopFinder(Graph(project.size(), project.dependencies))
                                 .describe(project, risk.consumer, risk.supplier)));
            }
            if (progress)
                progress(static_cast<double>(result.runs()) / parameters.runs);
        } while (result.runs() < parameters.runs && !stop.stop_requested());
    });
    result.duration = summarise(result.durations);
    result.cost = summarise(result.costs);
    result.loops = costliestLoops(model, lanes, result.runs());
    return result;
}

std::string describeDifference(const Simulation& before, const Simulation& after)
{
    if (std::min(before.runs(), after.runs()) < 2)
        return Text::tr("There are too few runs to compare the orders.");
    std::string text = describeChange(
        pairedDifference(before.durations, after.durations),
        Text::noop("The new order finishes %1 days sooner on average (95% confidence interval: %2 to %3)."),
        Text::noop(
            "The new order is no better: it finishes %1 days later on average (95% confidence interval: %2 to %3)."),
        Text::noop("The new order is no better as far as these runs show: the finish changes by %1 days (95% "
                   "confidence interval: %2 to %3)."));
    if (before.cost.greatest > 0) {
        text += " "
                + describeChange(pairedDifference(before.costs, after.costs),
                                 Text::noop("It costs %1 less (%2 to %3)."), Text::noop("It costs %1 more (%2 to %3)."),
                                 Text::noop("Its cost is about the same (%2 to %3)."));
    }
    return text;
}

} // namespace daha
