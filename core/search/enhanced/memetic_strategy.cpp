#include "core/search/enhanced/memetic_strategy.h"

#include "core/model/parallel.h"
#include "core/search/enhanced/tuning.h"
#include "core/search/genetic/operators.h"
#include "core/search/local/descent.h"

namespace daha {
namespace {

constexpr auto roundTuning = enhancedTuning.rounds;

/// What one order costs in being made, and measured against the others of its sub-population.
double workToSurvive(int rivals, int activities)
{
    constexpr double workPerActivity = 10;
    constexpr double workPerActivityAndRival = 0.3;
    return (workPerActivity + workPerActivityAndRival * rivals) * activities;
}

/// The mean distance between the members of a sub-population and their successors in rank.
double meanDistance(const Population& population)
{
    double sum = 0;
    int pairs = 0;
    for (const SubPopulation& subPopulation : population) {
        for (std::size_t rank = 1; rank < subPopulation.members.size(); ++rank, ++pairs)
            sum += distance(positionsOf(subPopulation.members[rank - 1].order),
                            positionsOf(subPopulation.members[rank].order));
    }
    return pairs > 0 ? sum / pairs : 0;
}

} // namespace

Improvers::Improvers(const Problem& problem, Approach approach)
    : m_problem(problem), m_approach(approach), m_bySlot(threadSlots())
{
}

Improver& Improvers::forThisThread()
{
    std::unique_ptr<Improver>& improver = m_bySlot.at(threadSlot());
    if (!improver)
        improver = makeImprover(m_problem, m_approach);
    return *improver;
}

std::vector<Individual> diverseSurvivors(std::vector<Individual> candidates, int count, double minimumDistance)
{
    std::ranges::stable_sort(candidates, {}, &Individual::score);
    std::vector<std::vector<int>> positions(candidates.size());
    std::ranges::transform(candidates, positions.begin(),
                           [](const Individual& candidate) { return positionsOf(candidate.order); });

    // Each candidate's distance to the nearest survivor, capped at the minimum; -1 once it is a survivor itself.
    std::vector<double> room(candidates.size(), std::max(1.0, minimumDistance));
    std::vector<Individual> survivors;
    while (countOf(survivors) < std::min(count, countOf(candidates))) {
        const auto chosen = std::ranges::max_element(room) - room.begin();
        room[chosen] = -1;
        survivors.push_back(std::move(candidates[chosen]));
        for (std::size_t other = 0; other < room.size(); ++other) {
            if (room[other] > 0)
                room[other] = std::min<double>(room[other], distance(positions[chosen], positions[other]));
        }
    }
    std::ranges::stable_sort(survivors, {}, &Individual::score);
    return survivors;
}

MemeticStrategy::MemeticStrategy(const Problem& problem, const SearchParameters& parameters, Improvers& improvers,
                                 const Budget& budget, const RunControl& control)
    : m_problem(problem), m_improvers(improvers), m_growth(parameters.growth), m_budget(budget), m_control(control),
      m_start(control.elapsed()),
      m_recipe(recipeFor(problem, parameters, budget.work / improvers.forThisThread().workPerSweep(),
                         budget.deadline ? threadSlots() : 2, improvers.approach()))
{
}

double MemeticStrategy::progress(double work) const
{
    if (!m_budget.deadline)
        return work / m_budget.work;
    return (m_control.elapsed() - m_start) / std::max(*m_budget.deadline - m_start, 1e-9);
}

std::vector<Individual> MemeticStrategy::raise(SubPopulation& subPopulation, Effort effort,
                                               const std::function<Order(Random&, WorkMeter&)>& conceive)
{
    effort.finishBy = m_budget.deadline;
    const std::uint64_t seed = subPopulation.random.bits();
    std::vector<Individual> raised(subPopulation.places);
    std::vector<double> works(subPopulation.places);
    parallelFor(subPopulation.places, [&](int i) {
        Random random(seed, i);
        WorkMeter meter(m_control);
        if (meter.stopped() && i > 0)
            return;
        Order order = conceive(random, meter);
        m_problem.precedence.repair(order);
        m_improvers.forThisThread().improve(order, effort, random, meter);
        raised[i] = m_problem.admit(std::move(order));
        works[i] =
            meter.work() + m_problem.objective->workPerScore() + workToSurvive(subPopulation.places, m_problem.size());
    });
    std::erase_if(raised, [](const Individual& individual) { return individual.order.empty(); });
    for (const double work : works)
        subPopulation.work += work;
    return raised;
}

void MemeticStrategy::initialise(SubPopulation& subPopulation)
{
    subPopulation.places = m_recipe.size;
    subPopulation.members = raise(subPopulation, m_recipe.founder,
                                  [&](Random& random, WorkMeter&) { return random.order(m_problem.size()); });
    subPopulation.sort();
}

void MemeticStrategy::applyGa(SubPopulation& subPopulation)
{
    subPopulation.sort();
    std::vector<Individual>& members = subPopulation.members;
    if (!m_founderDistance) // the first round only shows the founders
        return;

    std::optional<RankSampler> sampler;
    const auto conceive = [&](Random& random, WorkMeter& meter) {
        const int first = sampler->draw(random);
        int second = sampler->draw(random);
        if (second == first)
            second = (first + 1) % countOf(members);
        if (auto own = m_improvers.forThisThread().cross(members[first].order, members[second].order, random, meter))
            return std::move(*own);
        Order child;
        m_recipe.crossover(members[first].order, members[second].order, random, child);
        if (random.chance(m_recipe.mutationProbability))
            segmentMutation(child, random);
        return child;
    };

    const double rounds = std::clamp(m_budget.work / roundTuning.usualWork, roundTuning.fewest, roundTuning.most);
    const double roundEnd =
        subPopulation.work + m_budget.work / rounds * subPopulation.places / (subPopulations() * m_recipe.size);
    const double workBefore = subPopulation.work;
    const auto done = [&] { return progress(m_work + (subPopulation.work - workBefore) * subPopulations()); };
    while (subPopulation.work < roundEnd && done() < 1 && !m_control.mustStop()) {
        sampler.emplace(multiplierProbabilities(countOf(members), roundTuning.selectionMultiplier, 1));
        std::vector<Individual> candidates = raise(subPopulation, m_recipe.child, conceive);
        std::ranges::move(members, std::back_inserter(candidates));
        const double spread = m_recipe.spread * std::pow(std::max(0.0, 1 - done()), m_recipe.fade);
        members = diverseSurvivors(std::move(candidates), subPopulation.places, spread * *m_founderDistance);
    }
}

void MemeticStrategy::hybridise(Population& population)
{
    if (!m_founderDistance)
        m_founderDistance = meanDistance(population);
    m_work = 0;
    for (const SubPopulation& subPopulation : population)
        m_work += subPopulation.work;
    growByPromise(population, m_growth);
    exchangeEvenRanks(population);
}

bool MemeticStrategy::finished(const Population& /*population*/, const Round& /*round*/)
{
    return progress(m_work) >= 1 - 1e-9;
}

void MemeticStrategy::localSearch(Individual& best)
{
    WorkMeter meter(m_control);
    descend(m_problem, best, meter, m_budget.work / roundTuning.workPerLastDescent);
}

} // namespace daha
