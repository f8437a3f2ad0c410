#include "core/search/soonest_search.h"

#include "core/analysis/order_effect.h"
#include "core/model/parallel.h"
#include "core/schedule/schedule.h"
#include "core/search/balanced/front_search.h"
#include "core/search/balanced/outlook_wording.h"
#include "core/search/levelling/levelled_search.h"

namespace daha {
namespace {

/// Whether an order can do nothing but say who goes first: durations are fixed, and `order` needs no assumption.
bool isOnlyPriority(const Project& project, const SimulationParameters& simulation, const SearchParameters& parameters,
                    const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    const auto isSettled = [&](const Dependency& d) {
        return positions[d.supplier] < positions[d.consumer] && (d.isLogic() || !parameters.unconstrained);
    };
    return simulation.policy == WorkPolicy::Ready && std::ranges::all_of(project.dependencies(), isSettled)
           && countAssumptions(project, project.order) == 0
           && std::ranges::all_of(ReworkModel(project, simulation).items,
                                  [](const ReworkModel::Item& item) { return item.duration.isExact(); });
}

/// How many seconds one run of the project's own order takes. It also names the loop now if rework never dies out.
double tryOut(const Project& project, SimulationParameters simulation, const RunControl& control)
{
    constexpr int mostTrialRuns = 64;
    constexpr int growth = 4;
    constexpr double trialShare = 0.02; // of the time limit
    const int wanted = std::min(simulation.runs, mostTrialRuns);
    for (simulation.runs = control.limit() ? 1 : wanted;;
         simulation.runs = std::min(wanted, growth * simulation.runs)) {
        const double start = control.elapsed();
        simulate(project, project.order, simulation, control.stopToken(), {}, Detail::Totals);
        const double seconds = control.elapsed() - start;
        if (simulation.runs == wanted || growth * seconds > trialShare * *control.limit())
            return seconds / simulation.runs;
    }
}

/// The order that was taken, and the choices that cost less than all that are sooner.
std::vector<TradeOff> tradeOffsOf(const Outlook& outlook)
{
    std::vector<TradeOff> tradeOffs{{outlook.after.order, {outlook.after.days, outlook.after.cost}}};
    for (auto choice = outlook.choices.rbegin(); choice != outlook.choices.rend(); ++choice) {
        if (choice->days > outlook.after.days && clearlyLess(choice->cost, tradeOffs.back().mean.cost))
            tradeOffs.push_back({choice->order, {choice->days, choice->cost}});
    }
    return tradeOffs;
}

std::string describeSoonest(const Outlook& outlook, const SimulationParameters& simulation)
{
    const RatedOrder& before = outlook.before;
    const RatedOrder& after = outlook.after;
    std::string text = after.order == before.order
                           ? Text::tr("On fresh runs, no order found finishes sooner than this one, so it was kept.")
                           : describeFinish(outlook);
    text += " " + Text::tr("Work starts: %1.").arg(simulation.policyChoice().label);
    if (isSooner(after.days, before.days) && after.assumptions > before.assumptions)
        text += " "
                + Text::tr("It saves time by starting work on assumptions: %1 of them, where there were %2.")
                      .arg(after.assumptions, before.assumptions);
    return text;
}

SequenceResult searchSimulated(const Project& project, const Precedence& precedence,
                               const SimulationParameters& simulation, const SearchParameters& parameters,
                               const RunControl& control, const ProgressCallback& report)
{
    SequenceResult result = searchFront(project, precedence, parameters, control, report);
    result.confirmation = describeSoonest(*result.outlook, simulation);
    result.tradeOffs = tradeOffsOf(*result.outlook);
    if (simulation.level)
        result.warnings = scheduleOf(project, result.order, simulation, WithSlack::No).warnings;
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
    precedenceOf(project, AvoidableFeedback::Allow, StartedWork::OnlyAboveLine).repair(result.order);
    result.optimal = true;
    result.lowerBound = result.value;
    result.ending = Ending::Proven;
    result.tradeOffs = {{result.order, {runs.duration.mean, runs.cost.mean}}};
    result.confirmation = Text::tr(
        "The plan has no loops and its resources are not limited, so no order of its rows can change its finish.");
    return result;
}

} // namespace

SequenceResult searchSoonest(const Project& project, const Precedence& precedence, const SearchParameters& parameters,
                             const RunControl& control, const ProgressCallback& report)
{
    const SimulationParameters simulation = simulationOf(project, parameters);
    SequenceResult result;
    // Levelling needs every supplier before its consumer, even where work began out of turn.
    Problem strict{nullptr, precedenceOf(project, AvoidableFeedback::Forbid, StartedWork::OnlyAboveLine),
                   project.order};
    strict.precedence.repair(strict.initial);
    if (orderEffectOf(project) == OrderEffect::None)
        result = keepOrder(project, simulation, control);
    else if (simulation.level && isOnlyPriority(project, simulation, parameters, strict.initial))
        result = searchLevelled(project, std::move(strict), simulation, parameters, control, report);
    else
        result = searchSimulated(project, precedence, simulation, parameters, control, report);
    withThreads(parameters.threads, [&] { result.limits = LimitsAccount::of(project, result.order, simulation); });
    std::ranges::move(caveatsOf(project, simulation), std::back_inserter(result.warnings));
    return result;
}

} // namespace daha
