#include "core/search/genetic/paper_strategy.h"

#include "core/search/genetic/operators.h"
#include "core/search/local/descent.h"

#include <limits>

namespace daha {

PaperStrategy::PaperStrategy(const Problem& problem, const SearchParameters& parameters, const RunControl& control)
    : m_problem(problem), m_parameters(parameters), m_control(control), m_stopgap(problem.admit(problem.initial)),
      m_subPopulations(parameters.niching == Niching::Hybridisation ? parameters.subPopulations : 1),
      m_size(parameters.subPopulations * parameters.subPopulationSize / m_subPopulations),
      m_elite(static_cast<int>(std::lround(parameters.elitism * m_size))),
      m_rankProbabilities(parameters.selection == Selection::Tournament
                              ? tournamentProbabilities(m_size, parameters.tournamentSize)
                              : multiplierProbabilities(m_size, parameters.multiplier, parameters.lowerLimit)),
      m_rankSampler(m_rankProbabilities),
      m_allowance(static_cast<double>(parameters.evaluations.value_or(std::numeric_limits<std::int64_t>::max()))
                  / m_subPopulations)
{
    constexpr double mostPositions = 2.5e8;
    if (static_cast<double>(m_subPopulations) * m_size * problem.size() > mostPositions) {
        throw UsageError(Text::tr("%1 of %2 would not fit in memory. Use fewer or smaller sub-populations.")
                             .arg(Text::plural("%n orders", "%n order", m_subPopulations * m_size),
                                  Text::plural("%n activities", "%n activity", problem.size())));
    }
}

void PaperStrategy::initialise(SubPopulation& subPopulation)
{
    // Once stopped, one order that costs nothing to make is enough.
    if (m_control.mustStop())
        subPopulation.members.push_back(m_stopgap);
    while (countOf(subPopulation.members) < m_size && (subPopulation.members.empty() || !m_control.mustStop()))
        subPopulation.members.push_back(m_problem.admit(subPopulation.random.order(m_problem.size())));
    subPopulation.work += m_size;
    subPopulation.sort();
}

void PaperStrategy::applyGa(SubPopulation& subPopulation)
{
    subPopulation.sort();
    std::vector<Individual> spare;
    for (int generation = 0; generation < m_parameters.maxGenerations && m_elite < m_size && !mustStop(subPopulation);
         ++generation) {
        breed(subPopulation, spare);
        if (subPopulation.members.front().score == 0 || subPopulation.convergence() > m_parameters.convergenceThreshold)
            break;
    }
}

void PaperStrategy::breed(SubPopulation& subPopulation, std::vector<Individual>& spare) const
{
    std::vector<Individual>& members = subPopulation.members;
    Random& random = subPopulation.random;
    const std::optional<RankSampler> byScore = samplerByScore(members);
    const RankSampler& sampler = byScore ? *byScore : m_rankSampler;
    const auto mutate = m_parameters.mutation == Mutation::Shift ? shiftMutation : orderMutation;

    spare.resize(m_size - m_elite);
    WorkMeter meter(m_control);
    for (Individual& child : spare) {
        const Individual& first = members[sampler.draw(random)];
        const Individual& second = members[sampler.draw(random)];
        positionBasedCrossover(first.order, second.order, random, child.order);
        if (random.chance(m_parameters.mutationProbability))
            mutate(child.order, random);
        if (child.order == first.order)
            child.score = first.score;
        else
            child = m_problem.admit(std::move(child.order));

        meter.spend(m_problem.objective->workPerScore());
        if (meter.stopped())
            return;
    }
    std::ranges::swap_ranges(spare, std::span(members).subspan(m_elite));
    subPopulation.work += countOf(spare);
    subPopulation.sort();
}

std::optional<RankSampler> PaperStrategy::samplerByScore(const std::vector<Individual>& sorted) const
{
    const bool roulette = m_parameters.selection == Selection::Roulette;
    const bool sharing = m_parameters.niching == Niching::Sharing;
    if (!roulette && !sharing)
        return std::nullopt;
    const std::vector<double> chances = roulette ? rouletteProbabilities(sorted) : m_rankProbabilities;
    return RankSampler(sharing ? sharedAmongNiches(chances, sorted, m_parameters.sharingRadius) : chances);
}

bool PaperStrategy::mustStop(const SubPopulation& subPopulation) const
{
    return subPopulation.work >= m_allowance || m_control.mustStop();
}

bool PaperStrategy::finished(const Population& population, const Round& round)
{
    double spent = 0;
    for (const SubPopulation& subPopulation : population)
        spent += subPopulation.work / m_subPopulations;
    const bool hasConverged = round.convergence > m_parameters.convergenceThreshold;
    const bool wasLastRound = round.hybridisations >= m_parameters.maxHybridisations;
    const bool hasSpentAllowance = spent >= m_allowance;
    if (!hasConverged && !wasLastRound && !hasSpentAllowance)
        return false;
    m_allowance -= spent;
    m_evaluations += spent * m_subPopulations;
    return true;
}

void PaperStrategy::localSearch(Individual& best)
{
    WorkMeter meter(m_control);
    descend(m_problem, best, meter);
}

} // namespace daha
