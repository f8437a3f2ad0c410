#include "core/search/balanced/front_budget.h"

#include "core/model/parallel.h"
#include "core/search/balanced/choosing.h"
#include "core/search/balanced/tuning.h"

#include <algorithm>

namespace daha {
namespace {

constexpr auto budgetTuning = balancedTuning.budget;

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
    const double doubling = restsOnDefaultRework(problem) ? budgetTuning.workWithDoubledDefaults : 1;
    budget.freshWorkPerChoice = doubling * runs * budget.workPerRun;
    budget.searchWork = parameters.effort
                        * std::clamp(budgetTuning.searchWorkPerActivity * problem.size(), budgetTuning.leastSearchWork,
                                     budgetTuning.mostSearchWork);
    double freshWork = budgetTuning.usualFreshWork * std::sqrt(parameters.effort);
    budget.mostFreshWork = budgetTuning.mostOverUsualFreshWork * freshWork;
    if (control.limit()) {
        const double work =
            workPerSecond * threadSlots()
            * std::clamp(*control.limit() - control.elapsed(), 1e-3, budgetTuning.longestPlannedSeconds);
        freshWork = budgetTuning.mostShareToFinish * work / budgetTuning.marginOfFinishing;
        budget.searchWork = work - std::min(freshWork, budgetTuning.leastChoices * budget.freshWorkPerChoice);
        budget.mostFreshWork = std::max(work, budget.mostFreshWork);
    }
    budget.mostChoices = static_cast<int>(std::clamp<double>(freshWork / (budget.freshWorkPerChoice + 1) - 1,
                                                             budgetTuning.leastChoices, budgetTuning.mostChoicesOfAll));

    const double freedom = countOf(problem.turnable) + (problem.rowsMatter ? problem.size() : 0);
    const double ratings = std::clamp(budgetTuning.ratingsPerFreedom * freedom, 1.0, budgetTuning.ratingsPerSearch);
    const int most = parameters.method == Method::Paper ? budgetTuning.mostDrawsOfPublished : budgetTuning.mostDraws;
    budget.draws = !problem.hasFreedom()
                       ? budgetTuning.leastDraws
                       : static_cast<int>(std::clamp<double>(budget.searchWork / ratings / (budget.workPerRun + 1),
                                                             budgetTuning.leastDraws, most));
    const double workPerSweep = std::max(problem.workPerSweep(), problem.workPerPass());
    budget.leastIdleWork =
        budgetTuning.sweepsWithoutGain * workPerSweep
        + (problem.inSteps() ? 0 : budgetTuning.ratingsWithoutGain * freedom * budget.draws * budget.workPerRun);
    budget.ampleWork = budgetTuning.ampleSweeps * workPerSweep;
    const double workPerIsland = budget.searchWork / FrontStrategy::islands;
    budget.workPerRound =
        std::clamp(budgetTuning.sweepsPerRound * workPerSweep,
                   std::min(workPerIsland / budgetTuning.usualRounds,
                            budget.leastIdleWork / (budgetTuning.fewestIdleRounds * FrontStrategy::islands)),
                   workPerIsland / budgetTuning.fewestRounds);
    budget.familiarWork = budgetTuning.shareForFamiliar * budget.searchWork / budget.mostChoices;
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
    const double mostShare =
        work >= ampleWork ? budgetTuning.mostShareAfterAmpleSearch : budgetTuning.mostShareToFinish;
    const double toFinish = std::min(budgetTuning.marginOfFinishing * workToFinish * secondsPerWork, mostShare * all);
    const double nextRound = FrontStrategy::islands * workPerRound * secondsPerWork;
    return spent / std::max(all - toFinish - nextRound, 1e-9);
}

int FrontBudget::choicesAffordable(double secondsPerWork, const RunControl& control) const
{
    if (!control.limit() || secondsPerWork == 0)
        return mostChoices;
    const double affordable = (*control.limit() - control.elapsed()) / secondsPerWork / budgetTuning.marginOfFinishing;
    return static_cast<int>(std::clamp<double>(affordable / (freshWorkPerChoice + familiarWork + 1) - 1,
                                               std::min(budgetTuning.leastChoices, mostChoices), mostChoices));
}

bool FrontBudget::isIdle(double work, double workAtLastGain) const
{
    return work - workAtLastGain >= std::max(workAtLastGain, leastIdleWork);
}

RunControl FrontBudget::leavingTimeToFinish(int choices, const RunControl& control) const
{
    const double work = (choices + 1) * freshWorkPerChoice + choices * familiarWork;
    const double limit = control.limit().value_or(1);
    const double left = std::max(0.0, limit - control.elapsed());
    return control.shortened(1
                             - std::min(budgetTuning.mostShareToFinish * left,
                                        budgetTuning.marginOfUnknownSpeed * work / workPerSecond / threadSlots())
                                   / limit);
}

RunControl FrontBudget::leavingTimeForFreshRuns(const RunControl& control) const
{
    const double share = freshWorkPerChoice > 0
                             ? std::min(budgetTuning.mostTimeForFamiliar, 2 * familiarWork / freshWorkPerChoice)
                             : budgetTuning.timeForFamiliarInSteps;
    const double limit = control.limit().value_or(1);
    return control.shortened(std::lerp(control.elapsed(), limit, share) / limit);
}

} // namespace daha
