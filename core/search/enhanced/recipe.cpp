#include "core/search/enhanced/recipe.h"

#include "core/objective/span_objective.h"
#include "core/search/dense/dense_annealer.h"
#include "core/search/genetic/operators.h"
#include "core/search/levelling/justifier.h"
#include "core/search/levelling/levelled_objective.h"
#include "core/search/local/feedback_annealer.h"
#include "core/search/local/trial_climber.h"

namespace daha {
namespace {

/// A kind of problem: its local search, and the settings that did best on it in the benchmark.
struct Terrain {
    std::unique_ptr<Improver> (*improver)(const Problem&);
    bool anneals;
    double populationFactor;
    double childHeat;
    double mutationProbability;
    double spread;
    double fade;
    Recipe::Crossover crossover = cycleCrossover;
    double leastFounderShare = 0.02; ///< Of the budget.
};

template <typename Kind>
std::unique_ptr<Improver> make(const Problem& problem)
{
    return std::make_unique<Kind>(problem);
}

void eitherCrossover(const Order& first, const Order& second, Random& random, Order& child)
{
    (random.chance(0.5) ? cycleCrossover : twoPointCrossover)(first, second, random, child);
}

constexpr Terrain sparseFeedback{make<FeedbackAnnealer>, true, 0.7, 0.3, 0.3, 0.9, 1};
constexpr Terrain denseFeedback{makeDenseAnnealer, true, 1, 0.75, 0, 0.5, 1, eitherCrossover};
constexpr Terrain manyStarts{makeDenseAnnealer, true, 2, 0.75, 0, 0.5, 1, cycleCrossover, 0.7};
constexpr Terrain general{make<ShiftAnnealer>, true, 1, 0.65, 0.5, 0.9, 2};
constexpr Terrain simulated{make<TrialClimber>, true, 0.7, 0, 0.1, 0.5, 2};
constexpr Terrain levelled{make<Justifier>, false, 2, 0, 0, 0.5, 1, twoPointCrossover};
constexpr Terrain levelledApart{make<Justifier>, false, 1, 0, 0, 0.6, 0.3};

/// Below this, any search finds the least feedback at once.
constexpr int mostForAnySearch = 30;

const Terrain& usualTerrain(const Problem& problem)
{
    constexpr double denseShare = 0.15;
    if (dynamic_cast<const LevelledObjective*>(problem.objective.get()))
        return levelled;
    const SpanCost* cost = problem.objective->spanCost();
    if (!cost)
        return problem.objective->shiftScorer() ? general : simulated;
    if (!cost->isFeedbackWeight())
        return general;
    const double n = problem.size();
    return n > mostForAnySearch && problem.objective->graph().arcCount() > denseShare * n * n ? denseFeedback
                                                                                              : sparseFeedback;
}

/// Null if the problem has none.
const Terrain* secondTerrain(const Problem& problem)
{
    constexpr int mostForDenseScans = 250;
    constexpr int mostToLevelApart = 50;
    const Terrain* usual = &usualTerrain(problem);
    if (usual == &sparseFeedback && problem.size() > mostForAnySearch && problem.size() <= mostForDenseScans)
        return &manyStarts;
    return usual == &levelled && problem.size() <= mostToLevelApart ? &levelledApart : nullptr;
}

const Terrain& terrainOf(const Problem& problem, Approach approach)
{
    const Terrain* second = approach == Approach::SecondOpinion ? secondTerrain(problem) : nullptr;
    return second ? *second : usualTerrain(problem);
}

int whole(double value)
{
    return static_cast<int>(std::clamp(value, 1.0, 1e9));
}

} // namespace

bool hasSecondOpinion(const Problem& problem)
{
    return secondTerrain(problem) != nullptr;
}

std::unique_ptr<Improver> makeImprover(const Problem& problem, Approach approach)
{
    return terrainOf(problem, approach).improver(problem);
}

Recipe recipeFor(const Problem& problem, const SearchParameters& parameters, double sweeps, int chains,
                 Approach approach)
{
    const Terrain& terrain = terrainOf(problem, approach);
    const double n = problem.size();
    Recipe recipe{1, 1, {}, {}, terrain.mutationProbability, terrain.spread, terrain.fade, terrain.crossover};

    constexpr double fewestForPopulation = 6;
    // A population needs generations in proportion to its size and to n before it converges.
    const double affordable =
        std::min(terrain.populationFactor * std::sqrt(sweeps / n), std::clamp(4 * n, 16.0, 400.0));
    if (parameters.sizing == Sizing::Given) {
        recipe.subPopulations = parameters.subPopulations;
        recipe.size = parameters.subPopulationSize;
    } else if (affordable >= fewestForPopulation || !terrain.anneals) {
        recipe.subPopulations = std::max(2, whole(affordable / 30));
        recipe.size = std::max(2, whole(affordable / recipe.subPopulations));
    } else {
        // Too little for that: one slow cooling on each thread does better.
        recipe.subPopulations = chains;
        recipe.founder = {1, whole(0.9 * sweeps / chains)};
        recipe.child = {terrain.childHeat / 2, whole(0.03 * sweeps / chains)};
        recipe.mutationProbability = 0;
        return recipe;
    }
    const double members = recipe.subPopulations * recipe.size;
    recipe.founder = {1, whole(sweeps * std::clamp(2 / members, terrain.leastFounderShare, 0.7) / members)};
    recipe.child = {terrain.childHeat, whole(std::max(10.0, n / 20))};
    return recipe;
}

} // namespace daha
