#include "core/search/enhanced/recipe.h"

#include "core/objective/span_objective.h"
#include "core/search/dense/dense_annealer.h"
#include "core/search/enhanced/tuning.h"
#include "core/search/genetic/operators.h"
#include "core/search/levelling/justifier.h"
#include "core/search/levelling/levelled_objective.h"
#include "core/search/local/feedback_annealer.h"
#include "core/search/local/shift_annealer.h"

namespace daha {
namespace {

constexpr auto classTuning = enhancedTuning.classes;
constexpr auto populationTuning = enhancedTuning.population;

/// A kind of problem: its local search, and the settings that did best on it in the benchmark.
struct ProblemClass {
    std::unique_ptr<Improver> (*improver)(const Problem&);
    bool anneals = true;
    double populationFactor = 1;      ///< On the root of the sweeps that the budget has for each activity.
    double fewestForPopulation = 6;   ///< If it affords fewer orders, each thread anneals one.
    double leastFounderShare = 0.02;  ///< Of the budget.
    double childHeat = 0;             ///< As in Effort.
    std::optional<int> childSweeps{}; ///< By default they grow with the problem.
    // The rest are as in Recipe.
    double mutationProbability = 0;
    double spread = 0.5;
    double fade = 1;
    Recipe::Crossover crossover = cycleCrossover;
};

template <typename Kind>
std::unique_ptr<Improver> make(const Problem& problem)
{
    return std::make_unique<Kind>(problem);
}

constexpr ProblemClass sparseFeedback{.improver = make<FeedbackAnnealer>,
                                      .populationFactor = 0.7,
                                      .childHeat = 0.3,
                                      .mutationProbability = 0.3,
                                      .spread = 0.9};
/// Here the crossover does most of the work, so children are many and brief, and it needs many parents to draw on.
constexpr ProblemClass denseFeedback{.improver = makeDenseAnnealer,
                                     .populationFactor = 2.2,
                                     .fewestForPopulation = 14,
                                     .childHeat = 0.5,
                                     .childSweeps = 3};
/// The varied restart of a sparse block: most of the work goes into independent founders.
constexpr ProblemClass manyStarts{
    .improver = makeDenseAnnealer, .populationFactor = 2, .leastFounderShare = 0.7, .childHeat = 0.75};
constexpr ProblemClass general{
    .improver = make<ShiftAnnealer>, .childHeat = 0.65, .mutationProbability = 0.5, .spread = 0.9, .fade = 2};
constexpr ProblemClass levelled{
    .improver = make<Justifier>, .anneals = false, .populationFactor = 2, .crossover = twoPointCrossover};
/// The varied restart of levelling: its orders keep their distance until late.
constexpr ProblemClass levelledApart{.improver = make<Justifier>, .anneals = false, .spread = 0.6, .fade = 0.3};

const ProblemClass& usualClassOf(const Problem& problem)
{
    if (dynamic_cast<const LevelledObjective*>(problem.objective.get()))
        return levelled;
    const SpanCost* cost = problem.objective->spanCost();
    if (!cost || !cost->isFeedbackWeight())
        return general;
    const double n = problem.size();
    return n > classTuning.mostForAnySearch && problem.objective->graph().arcCount() > classTuning.denseShare * n * n
               ? denseFeedback
               : sparseFeedback;
}

/// Null if the problem has none.
const ProblemClass* classForRestart(const Problem& problem)
{
    const ProblemClass* usual = &usualClassOf(problem);
    if (usual == &sparseFeedback && problem.size() > classTuning.mostForAnySearch
        && problem.size() <= classTuning.mostForDenseRestart)
        return &manyStarts;
    return usual == &levelled && problem.size() <= classTuning.mostToLevelApart ? &levelledApart : nullptr;
}

const ProblemClass& classOf(const Problem& problem, Approach approach)
{
    const ProblemClass* varied = approach == Approach::VariedRestart ? classForRestart(problem) : nullptr;
    return varied ? *varied : usualClassOf(problem);
}

int whole(double value)
{
    constexpr double safeForInt = 1e9;
    return static_cast<int>(std::clamp(value, 1.0, safeForInt));
}

} // namespace

bool hasVariedRestart(const Problem& problem)
{
    return classForRestart(problem) != nullptr;
}

std::unique_ptr<Improver> makeImprover(const Problem& problem, Approach approach)
{
    return classOf(problem, approach).improver(problem);
}

Recipe recipeFor(const Problem& problem, const SearchParameters& parameters, double sweeps, int chains,
                 Approach approach)
{
    const ProblemClass& problemClass = classOf(problem, approach);
    const double n = problem.size();
    Recipe recipe{
        1, 1, {}, {}, problemClass.mutationProbability, problemClass.spread, problemClass.fade, problemClass.crossover};

    // A population needs generations in proportion to its size and to n before it converges.
    const double most =
        std::clamp(populationTuning.mostPerActivity * n, populationTuning.mostOnSmallPlan, populationTuning.most);
    const double affordable = std::min(problemClass.populationFactor * std::sqrt(sweeps / n), most);
    if (parameters.sizing == Sizing::Given) {
        recipe.subPopulations = parameters.subPopulations;
        recipe.size = parameters.subPopulationSize;
    } else if (affordable >= problemClass.fewestForPopulation || !problemClass.anneals) {
        recipe.subPopulations = std::max(2, whole(affordable / populationTuning.perSubPopulation));
        recipe.size = std::max(2, whole(affordable / recipe.subPopulations));
    } else {
        // Too little for that: one slow cooling on each thread does better.
        recipe.subPopulations = chains;
        recipe.founder = {1, whole(populationTuning.shareOfLoneFounder * sweeps / chains)};
        recipe.child = {problemClass.childHeat / 2, whole(populationTuning.shareOfLoneChild * sweeps / chains)};
        recipe.mutationProbability = 0;
        return recipe;
    }
    const double members = recipe.subPopulations * recipe.size;
    const double founderShare = std::clamp(populationTuning.foundersWithFullShare / members,
                                           problemClass.leastFounderShare, populationTuning.mostFounderShare);
    const double usualChildSweeps =
        std::max(populationTuning.leastChildSweeps, n / populationTuning.activitiesPerChildSweep);
    recipe.founder = {1, whole(sweeps * founderShare / members)};
    recipe.child = {problemClass.childHeat, problemClass.childSweeps.value_or(whole(usualChildSweeps))};
    return recipe;
}

} // namespace daha
