#include "core/search/soonest_search.h"

#include "core/analysis/tidy.h"
#include "core/schedule/schedule.h"
#include "core/search/levelling/levelled_search.h"
#include "core/search/method.h"

namespace daha {
namespace {

constexpr double searchShare = 0.8; ///< Of a time limit. The rest is for fresh runs.

/// Whether an order can do nothing but say who goes first: durations are fixed, and `order` needs no assumption.
bool isOnlyPriority(const Project& project, const SimulationParameters& simulation, const SearchParameters& parameters,
                    const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    const auto isSettled = [&](const Dependency& d) {
        return positions[d.supplier] < positions[d.consumer] && (d.isLogic() || !parameters.unconstrained);
    };
    return simulation.policy == WorkPolicy::Ready && std::ranges::all_of(project.dependencies, isSettled)
           && countAssumptions(project, project.order) == 0
           && std::ranges::all_of(ReworkModel(project, simulation).items,
                                  [](const ReworkModel::Item& item) { return item.duration.isExact(); });
}

/// How many seconds one run of the project's own order takes. It also names the loop now if rework never dies out.
double tryOut(const Project& project, SimulationParameters simulation, const RunControl& control)
{
    constexpr int mostTrialRuns = 64;
    constexpr double trialShare = 0.02;
    const int wanted = std::min(simulation.runs, mostTrialRuns);
    for (simulation.runs = control.limit() ? 1 : wanted;; simulation.runs = std::min(wanted, 4 * simulation.runs)) {
        const double start = control.elapsed();
        simulate(project, project.order, simulation, control.stopToken(), {}, Detail::Totals);
        const double seconds = control.elapsed() - start;
        if (simulation.runs == wanted || 4 * seconds > trialShare * *control.limit())
            return seconds / simulation.runs;
    }
}

SequenceResult searchSimulated(const Project& project, Problem problem, const SimulationParameters& simulation,
                               const SearchParameters& parameters, const RunControl& control,
                               const ProgressCallback& report)
{
    constexpr double leastScores = 100;
    const double secondsPerRun = tryOut(project, simulation, control);
    const auto objective = std::make_shared<DurationObjective>(
        project, simulation, control.limit() ? *control.limit() / leastScores / secondsPerRun : Network::never);
    problem.objective = objective;
    // The least that fresh runs can take is a few of each order.
    const double share = control.limit() ? std::clamp(1 - 10 * secondsPerRun / *control.limit(), 0.0, searchShare) : 1;
    SequenceResult result = runMethod(problem, parameters, control.shortened(share), report);
    std::vector<TradeOff> found = objective->front();
    std::erase_if(found, [&](const TradeOff& tradeOff) { return !problem.precedence.allows(tradeOff.order); });
    if (found.empty() || found.front().order != result.order)
        found.insert(found.begin(), {result.order, {}});

    Confirmation fresh = confirm(project, found, simulation, control, secondsPerRun);
    const bool keepOwn =
        problem.precedence.allows(project.order) && !clearlyLess(fresh.after.duration.mean, fresh.before.duration.mean);
    result.order = keepOwn ? project.order : fresh.tradeOffs.front().order;
    result.initial = fresh.before.duration.mean;
    result.value = (keepOwn ? fresh.before : fresh.after).duration.mean;
    result.optimal = false; // a simulation proves nothing
    result.lowerBound.reset();
    result.confirmation = keepOwn
                              ? Text::tr("On fresh runs, no order found finishes sooner than this one, so it was kept.")
                              : describeDifference(fresh.before, fresh.after);
    result.confirmation += " " + Text::tr("Work starts: %1.").arg(simulation.policyChoice().label);
    const int assumptions = countAssumptions(project, result.order);
    if (const int earlier = countAssumptions(project, project.order); assumptions > earlier)
        result.confirmation +=
            " "
            + Text::tr("It saves time by starting work on assumptions: %1 of them, where there were %2.")
                  .arg(assumptions, earlier);
    result.tradeOffs = std::move(fresh.tradeOffs);
    if (simulation.level)
        result.warnings = scheduleOf(project, result.order, simulation).warnings;
    return result;
}

SequenceResult keepOrder(const Project& project, SimulationParameters simulation, const RunControl& control)
{
    constexpr int enoughRuns = 1000;
    const double secondsPerRun = tryOut(project, simulation, control);
    simulation.runs = static_cast<int>(std::clamp<double>(
        control.limit() ? *control.limit() / 2 / secondsPerRun : enoughRuns, 1, std::min(simulation.runs, enoughRuns)));
    const Simulation runs = simulate(project, project.order, simulation, control.stopToken(), {}, Detail::Totals);
    SequenceResult result{project.order, runs.duration.mean, runs.duration.mean};
    precedenceOf(project, AvoidableFeedback::Allow).repair(result.order);
    result.optimal = true;
    result.lowerBound = result.value;
    result.ending = Ending::Proven;
    result.tradeOffs = {{result.order, {runs.duration.mean, runs.cost.mean}}};
    result.confirmation = Text::tr(
        "The plan has no loops and its resources are not limited, so no order of its rows can change its finish.");
    return result;
}

} // namespace

SequenceResult searchSoonest(const Project& project, Problem problem, const SearchParameters& parameters,
                             const RunControl& control, const ProgressCallback& report)
{
    SimulationParameters simulation = SimulationParameters::table().parse(project.simulationSettings);
    simulation.seed = parameters.seed;
    simulation.threads = parameters.threads;
    simulation.deadlineDate.reset();

    SequenceResult result;
    Problem strict{nullptr, precedenceOf(project, AvoidableFeedback::Forbid), project.order};
    strict.precedence.repair(strict.initial);
    if (!simulation.level && simulation.policy == WorkPolicy::Ready && isPureLogic(project))
        result = keepOrder(project, simulation, control);
    else if (simulation.level && isOnlyPriority(project, simulation, parameters, strict.initial))
        result = searchLevelled(project, std::move(strict), simulation, parameters, control, report);
    else
        result = searchSimulated(project, std::move(problem), simulation, parameters, control, report);
    std::ranges::move(caveatsOf(project, simulation), std::back_inserter(result.warnings));
    return result;
}

} // namespace daha
