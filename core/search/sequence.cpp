#include "core/search/sequence.h"

#include "core/model/parallel.h"
#include "core/objective/catalogue.h"
#include "core/search/enhanced/enhanced.h"
#include "core/search/genetic/paper.h"
#include "core/search/proof/precision.h"

#include <cmath>

namespace daha {
namespace {

SequenceResult search(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                      const ProgressCallback& report)
{
    Outcome outcome;
    withThreads(parameters.threads, [&] {
        outcome = (parameters.method == Method::Paper ? runPaper : runEnhanced)(problem, parameters, control, report);
    });

    // A tie keeps the user's order: nothing should move for no gain.
    if (Individual own = problem.admit(problem.initial); !clearlyLess(outcome.best.score, own.score))
        outcome.best = std::move(own);
    SequenceResult result;
    result.order = std::move(outcome.best.order);
    result.initial = tidy(problem.objective->score(problem.initial));
    result.value = tidy(outcome.best.score);
    if (outcome.optimal || result.value == 0)
        outcome.lowerBound = result.value;
    if (const Measure* measure = findMeasure(parameters.objective); measure && outcome.lowerBound) {
        const auto terms = std::span(parameters.weights.empty() ? measure->defaultWeights : parameters.weights)
                               .first(measure->defaultWeights.size());
        const bool carried = carriesProof(problem.objective->graph(), terms, result.value);
        result.optimal = carried && (outcome.optimal || result.value == 0);
        const double bound = std::min(result.value, *outcome.lowerBound);
        // Below the normal numbers, rounding is no longer a share of the value.
        const double blur = scoreBlur * result.value + std::numeric_limits<double>::min();
        result.lowerBound = result.optimal ? result.value : carried ? tidy(bound) : std::max(0.0, bound - blur);
    }
    result.hybridisations = outcome.hybridisations;
    result.work = outcome.work;
    return result;
}

SequenceResult searchSoonest(const Project& project, Problem& problem, const SearchParameters& parameters,
                             const RunControl& control, const ProgressCallback& report)
{
    SimulationParameters simulation = SimulationParameters::table().parse(project.simulationSettings);
    simulation.seed = parameters.seed;
    simulation.threads = parameters.threads;
    SimulationParameters trial = simulation;
    trial.runs = std::min(trial.runs, 64);
    simulate(project, project.order, trial, control.stopToken()); // names the loop now if rework never dies out

    const auto objective = std::make_shared<DurationObjective>(project, simulation);
    problem.objective = objective;
    constexpr double searchShare = 0.85;
    SequenceResult result = search(problem, parameters, control.shortened(searchShare), report);
    std::vector<TradeOff> found = objective->front();
    std::erase_if(found, [&](const TradeOff& tradeOff) { return !problem.precedence.allows(tradeOff.order); });
    if (found.empty() || found.front().order != result.order)
        found.insert(found.begin(), {result.order, {}});

    const double seconds = std::min((1 - searchShare) * control.limit().value_or(3), 10.0);
    Confirmation fresh = confirm(project, found, simulation, seconds * workPerSecond, control.stopToken());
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
    const auto marks = findMeasure("marks")->make(objective->graph());
    if (marks->score(result.order) > marks->score(project.order)) {
        result.confirmation +=
            " "
            + Text::tr("It saves time by starting work on assumptions: %1 of them, where there were %2.")
                  .arg(marks->score(result.order), marks->score(project.order));
    }
    result.tradeOffs = std::move(fresh.tradeOffs);
    result.warnings = caveatsOf(project, simulation);
    return result;
}

} // namespace

SequenceResult sequence(const Project& project, const SearchParameters& parameters, const RunControl& control,
                        const ProgressCallback& report)
{
    Problem problem{
        nullptr, precedenceOf(project, parameters.unconstrained ? AvoidableFeedback::Allow : AvoidableFeedback::Forbid),
        project.order};
    SequenceResult result;
    if (const Measure* measure = findMeasure(parameters.objective)) {
        problem.objective = measure->make(Graph(project.size(), project.dependencies), parameters.weights);
        result = search(problem, parameters, control, report);
    } else {
        result = searchSoonest(project, problem, parameters, control, report);
    }
    if (clearlyLess(result.initial, result.value))
        result.warnings.push_back(Text::tr("The earlier order scored better only because it broke a constraint or held "
                                           "feedback that lies on no loop."));
    result.seconds = control.elapsed();
    return result;
}

Snapshot snapshotOfRun(const Project& project, Order order, Settings settings)
{
    const SearchParameters parameters = SearchParameters::from(settings);
    settings["seed"] = std::to_string(parameters.seed);
    const auto& goals = SearchParameters::table().info("objective").choices;
    const auto earlierRuns =
        std::ranges::count_if(project.snapshots, [](const Snapshot& snapshot) { return !snapshot.settings.empty(); });
    return {Text::tr("Run %1: %2")
                .arg(earlierRuns + 1, std::ranges::find(goals, parameters.objective, &Choice::name)->label),
            std::move(order), std::move(settings)};
}

std::string describeProof(const SequenceResult& result, std::string_view objective)
{
    if (result.optimal)
        return objective == "marks" ? Text::tr("the fewest possible") : Text::tr("the best possible");
    if (!result.lowerBound || *result.lowerBound < result.value / 2) // true, but it would tell a manager nothing
        return {};
    const double gap = result.value - *result.lowerBound;
    if (gap <= 10 * scoreBlur * result.value)
        return Text::tr("the best possible, to within one part in a billion");
    const double scale =
        std::pow(10, std::clamp(2 - std::floor(std::log10(gap)), 0.0, 308.0)); // three digits, rounded up
    return Text::tr("at most %1 above the best possible").arg(std::ceil(gap * scale - 1e-6) / scale);
}

} // namespace daha
