#include "core/search/balanced/front_budget.h"

#include "core/model/parallel.h"
#include "core/search/balanced/choosing.h"

#include <algorithm>

namespace daha {
namespace {

// With no time limit.
constexpr double searchWorkPerActivity = 0.04 * workPerSecond;
constexpr double leastSearchWork = 1.0 * workPerSecond;
constexpr double mostSearchWork = 2.8 * workPerSecond;
constexpr double usualFreshWork = 3 * workPerSecond;

// With one.
constexpr double mostShareToFinish = 0.45;
/// Once the search has had so many sweeps, more of it gains less than rating every choice in full.
constexpr double ampleSweeps = 3000;
constexpr double mostShareAfterAmpleSearch = 0.75;
constexpr double longestPlannedSeconds = 30; ///< A longer run gets more rounds, not larger ones.
constexpr double marginOfFinishing = 1.3;

constexpr double ratingsPerSearch = 3000; ///< The orders that it could afford to play out on all of its draws.
constexpr double ratingsPerFreedom = 20;  ///< Or fewer, on a plan with so few things that can change.
constexpr int leastDraws = 8;
constexpr int mostDraws = 2048;
constexpr int mostDrawsOfPublished = 128;
constexpr double usualRounds = 60;
constexpr double fewestRounds = 12;
constexpr double sweepsPerRound = 10; ///< Of annealing, for a plan so large that they take longer than a usual round.
constexpr double sweepsWithoutGain = 3000;
constexpr double ratingsWithoutGain = 4; ///< For each thing that can change.
constexpr int leastChoices = 8;
constexpr int mostChoicesOfAll = 60;
constexpr double shareForFamiliar = 0.1;

double workPerRunOf(const FrontProblem& problem, const Order& order, std::uint64_t seed)
{
    constexpr int trials = 4;
    if (problem.inSteps())
        return problem.workPerPass();
    Player player(*problem.network, problem.isPlain);
    player.setOrder(order, Workflow(problem.project.matrix(), order));
    const double plain = player.takeWork();
    for (const Draw& draw : tuningDraws(problem, seed, trials)) {
        if (!player.run(draw))
            return plain;
    }
    return player.takeWork() / trials;
}

} // namespace

FrontBudget FrontBudget::of(const FrontProblem& problem, const Order& order, const SearchParameters& parameters,
                            const RunControl& control)
{
    FrontBudget budget;
    budget.workPerRun = workPerRunOf(problem, order, parameters.seed);
    const double runs = problem.inSteps() ? 0 : problem.simulation.runs;
    const double doubling = restsOnDefaultRework(problem) ? 1.3 : 1;
    budget.freshWorkPerChoice = doubling * runs * budget.workPerRun;
    budget.searchWork =
        parameters.effort * std::clamp(searchWorkPerActivity * problem.size(), leastSearchWork, mostSearchWork);
    double freshWork = usualFreshWork * std::sqrt(parameters.effort);
    budget.mostFreshWork = 1.5 * freshWork;
    if (control.limit()) {
        const double work = workPerSecond * threadSlots()
                            * std::clamp(*control.limit() - control.elapsed(), 1e-3, longestPlannedSeconds);
        freshWork = mostShareToFinish * work / marginOfFinishing;
        budget.searchWork = work - std::min(freshWork, leastChoices * budget.freshWorkPerChoice);
        budget.mostFreshWork = std::max(work, budget.mostFreshWork);
    }
    budget.mostChoices = static_cast<int>(
        std::clamp<double>(freshWork / (budget.freshWorkPerChoice + 1) - 1, leastChoices, mostChoicesOfAll));

    const double freedom = countOf(problem.turnable) + (problem.rowsMatter ? problem.size() : 0);
    const double ratings = std::clamp(ratingsPerFreedom * freedom, 1.0, ratingsPerSearch);
    const int most = parameters.method == Method::Paper ? mostDrawsOfPublished : mostDraws;
    budget.draws = !problem.hasFreedom()
                       ? leastDraws
                       : static_cast<int>(std::clamp<double>(budget.searchWork / ratings / (budget.workPerRun + 1),
                                                             leastDraws, most));
    const double workPerSweep = std::max(problem.workPerSweep(), problem.workPerPass());
    budget.leastIdleWork = sweepsWithoutGain * workPerSweep
                           + (problem.inSteps() ? 0 : ratingsWithoutGain * freedom * budget.draws * budget.workPerRun);
    budget.ampleWork = ampleSweeps * workPerSweep;
    const double workPerIsland = budget.searchWork / FrontStrategy::islands;
    budget.workPerRound =
        std::clamp(sweepsPerRound * workPerSweep,
                   std::min(workPerIsland / usualRounds, budget.leastIdleWork / (4 * FrontStrategy::islands)),
                   workPerIsland / fewestRounds);
    budget.familiarWork = shareForFamiliar * budget.searchWork / budget.mostChoices;
    return budget;
}

double FrontBudget::shareSpent(double work, double started, int choices, const RunControl& control) const
{
    if (!control.limit())
        return work / searchWork;
    const double spent = control.elapsed() - started;
    const double all = *control.limit() - started;
    const double workToFinish = (std::min(choices, mostChoices) + 2) * (freshWorkPerChoice + familiarWork);
    const double secondsPerWork = spent / (work + 1);
    const double mostShare = work >= ampleWork ? mostShareAfterAmpleSearch : mostShareToFinish;
    const double toFinish = std::min(marginOfFinishing * workToFinish * secondsPerWork, mostShare * all);
    const double nextRound = FrontStrategy::islands * workPerRound * secondsPerWork;
    return spent / std::max(all - toFinish - nextRound, 1e-9);
}

int FrontBudget::choicesAffordable(double secondsPerWork, const RunControl& control) const
{
    if (!control.limit() || secondsPerWork == 0)
        return mostChoices;
    const double affordable = (*control.limit() - control.elapsed()) / secondsPerWork / marginOfFinishing;
    return static_cast<int>(std::clamp<double>(affordable / (freshWorkPerChoice + familiarWork + 1) - 1,
                                               std::min(leastChoices, mostChoices), mostChoices));
}

bool FrontBudget::isIdle(double work, double workAtLastGain) const
{
    return work - workAtLastGain >= std::max(workAtLastGain, leastIdleWork);
}

RunControl FrontBudget::leavingTimeToFinish(int choices, const RunControl& control) const
{
    constexpr double slowness = 2; // nothing has shown the machine's speed yet
    const double work = (choices + 1) * freshWorkPerChoice + choices * familiarWork;
    const double limit = control.limit().value_or(1);
    const double left = std::max(0.0, limit - control.elapsed());
    return control.shortened(
        1 - std::min(mostShareToFinish * left, slowness * work / workPerSecond / threadSlots()) / limit);
}

RunControl FrontBudget::leavingTimeForFreshRuns(const RunControl& control) const
{
    const double share = freshWorkPerChoice > 0 ? std::min(0.25, 2 * familiarWork / freshWorkPerChoice) : 0.8;
    const double limit = control.limit().value_or(1);
    return control.shortened(std::lerp(control.elapsed(), limit, share) / limit);
}

} // namespace daha
