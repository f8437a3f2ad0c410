#include "core/search/enhanced/recipe.h"

#include "core/objective/span_objective.h"
#include "core/search/dense/dense_annealer.h"
#include "core/search/genetic/operators.h"
#include "core/search/levelling/justifier.h"
#include "core/search/levelling/levelled_objective.h"
#include "core/search/local/feedback_annealer.h"
#include "core/search/local/shift_annealer.h"

namespace daha {
namespace {

/// A kind of problem: its local search, and the settings that did best on it in the benchmark.
struct ProblemClass {
    std::unique_ptr<Improver> (*improver)(const Problem&);
    bool anneals = true;
    double populationFactor = 1;
    double fewestForPopulation = 6;
    double leastFounderShare = 0.02; ///< Of the budget.
    double childHeat = 0;
    std::optional<int> childSweeps{}; ///< By default they grow with the problem.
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
constexpr ProblemClass manyStarts{
    .improver = makeDenseAnnealer, .populationFactor = 2, .leastFounderShare = 0.7, .childHeat = 0.75};
constexpr ProblemClass general{
    .improver = make<ShiftAnnealer>, .childHeat = 0.65, .mutationProbability = 0.5, .spread = 0.9, .fade = 2};
constexpr ProblemClass levelled{
    .improver = make<Justifier>, .anneals = false, .populationFactor = 2, .crossover = twoPointCrossover};
constexpr ProblemClass levelledApart{.improver = make<Justifier>, .anneals = false, .spread = 0.6, .fade = 0.3};

/// Below this, any search finds the least feedback at once.
constexpr int mostForAnySearch = 30;

const ProblemClass& usualClassOf(const Problem& problem)
{
    constexpr double denseShare = 0.15;
    if (dynamic_cast<const LevelledObjective*>(problem.objective.get()))
        return levelled;
    const SpanCost* cost = problem.objective->spanCost();
    if (!cost || !cost->isFeedbackWeight())
        return general;
    const double n = problem.size();
    return n > mostForAnySearch && problem.objective->graph().arcCount() > denseShare * n * n ? denseFeedback
                                                                                              : sparseFeedback;
}

/// Null if the problem has none.
const ProblemClass* classForRestart(const Problem& problem)
{
    constexpr int mostForDenseScans = 250;
    constexpr int mostToLevelApart = 50;
    const ProblemClass* usual = &usualClassOf(problem);
    if (usual == &sparseFeedback && problem.size() > mostForAnySearch && problem.size() <= mostForDenseScans)
        return &manyStarts;
    return usual == &levelled && problem.size() <= mostToLevelApart ? &levelledApart : nullptr;
}

const ProblemClass& classOf(const Problem& problem, Approach approach)
{
    const ProblemClass* varied = approach == Approach::VariedRestart ? classForRestart(problem) : nullptr;
    return varied ? *varied : usualClassOf(problem);
}

int whole(double value)
{
    return static_cast<int>(std::clamp(value, 1.0, 1e9));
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
    const double affordable =
        std::min(problemClass.populationFactor * std::sqrt(sweeps / n), std::clamp(4 * n, 16.0, 400.0));
    if (parameters.sizing == Sizing::Given) {
        recipe.subPopulations = parameters.subPopulations;
        recipe.size = parameters.subPopulationSize;
    } else if (affordable >= problemClass.fewestForPopulation || !problemClass.anneals) {
        recipe.subPopulations = std::max(2, whole(affordable / 30));
        recipe.size = std::max(2, whole(affordable / recipe.subPopulations));
    } else {
        // Too little for that: one slow cooling on each thread does better.
        recipe.subPopulations = chains;
        recipe.founder = {1, whole(0.9 * sweeps / chains)};
        recipe.child = {problemClass.childHeat / 2, whole(0.03 * sweeps / chains)};
        recipe.mutationProbability = 0;
        return recipe;
    }
    const double members = recipe.subPopulations * recipe.size;
    recipe.founder = {1, whole(sweeps * std::clamp(2 / members, problemClass.leastFounderShare, 0.7) / members)};
    recipe.child = {problemClass.childHeat, problemClass.childSweeps.value_or(whole(std::max(10.0, n / 20)))};
    return recipe;
}

} // namespace daha
