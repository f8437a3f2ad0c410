#include "core/search/balanced/chain_annealer.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double coldestHeat = 0.01;
constexpr int movesPerStage = 32;    ///< Between changes of temperature and price, and weighings of the activities.
constexpr double priceChange = 1.15; ///< In each stage.
constexpr double leastPriceOfExcess = 0.02;
constexpr double passesPerWeighing = 4;
constexpr int mostFindsBelow = 2; ///< The counts under the goal's that are proposed too.

} // namespace

std::vector<Order> ChainAnnealer::anneal(const Candidate& start, const Goal& goal, Random& random, WorkMeter& meter)
{
    const double unit = m_problem.typicalDays;
    m_turner.reset(start.order, start.assumptions);
    m_estimate.tune(ChainEstimate::Tuning::drawn(random), start.days);
    m_estimate.reset(m_turner.positions());
    m_days = m_estimate.of(start.order);
    m_wanted = goal.assumptions;
    m_priceOfAny = std::min(leastWorthwhileGain * start.days, unit / 2);
    m_priceOfExcess = unit;
    m_finds.clear();

    const double begun = meter.work();
    for (double done = 0; done < 1 && !meter.stopped(); done = (meter.work() - begun) / goal.work) {
        const double temperature = unit * goal.heat * std::pow(coldestHeat / goal.heat, done);
        m_estimate.weighActivities(m_turner.order());
        meter.spend(passesPerWeighing * m_problem.workPerPass());
        for (int move = 0; move < movesPerStage; ++move)
            tryMove(-temperature * std::log(1 - random.unit()), random, meter);
        m_priceOfExcess = m_turner.assumptions() > m_wanted
                              ? std::min(m_priceOfExcess * priceChange, start.days + unit)
                              : std::max(m_priceOfExcess / priceChange, leastPriceOfExcess * unit);
    }

    // More assumptions are only proposed where they look sooner.
    std::vector<Order> orders;
    double best = Network::never;
    for (auto& [count, find] : m_finds) {
        if (find.rank < best)
            orders.push_back(std::move(find.order));
        best = std::min(best, find.rank);
    }
    orders.erase(orders.begin(), orders.end() - std::min(countOf(orders), mostFindsBelow + 2));
    return orders;
}

double ChainAnnealer::priceOf(int assumptions) const
{
    return m_priceOfAny * assumptions + m_priceOfExcess * std::max(0, assumptions - m_wanted);
}

/// Makes a random move if it adds less than `allowance` to the days and the price together.
void ChainAnnealer::tryMove(double allowance, Random& random, WorkMeter& meter)
{
    const bool isAllowed = m_turner.plan(m_turner.randomMove(random));
    meter.spend(m_turner.work());
    if (!isAllowed)
        return;
    allowance -= priceOf(m_turner.assumptions() + m_turner.addedAssumptions()) - priceOf(m_turner.assumptions());
    if (allowance + m_estimate.mostGainFrom(m_turner.mover()) < 0)
        return;

    m_turner.apply();
    m_estimate.apply(m_turner.turns());
    meter.spend(m_problem.workPerPass());
    if (const double days = m_estimate.of(m_turner.order()); days - m_days < allowance) {
        m_days = days;
        note(meter);
    } else {
        m_turner.undo();
        m_estimate.undo(m_turner.turns());
    }
}

void ChainAnnealer::note(WorkMeter& meter)
{
    constexpr double passesPerCountOfSteps = 3;
    if (m_turner.assumptions() > m_wanted + 1)
        return;
    double rank = m_days + m_priceOfAny * m_turner.assumptions();
    if (m_problem.inSteps()) { // then the true figure is as cheap as the estimate, which only breaks ties
        const Dependencies& dependencies = m_problem.project.dependencies;
        rank = stepsOf(dependencies, Workflow(dependencies, m_turner.order())) - 1 / (1 + rank);
        meter.spend(passesPerCountOfSteps * m_problem.workPerPass());
    }
    if (Find& find = m_finds[m_turner.assumptions()]; rank < find.rank) {
        find.rank = rank;
        find.order = m_turner.order();
    }
}

} // namespace daha
