#include "core/search/balanced/chain_annealer.h"

#include "core/search/balanced/tuning.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr auto chainTuning = balancedTuning.annealing;

// What these steps cost.
constexpr double passesPerTuning = 10;
constexpr double passesPerFocus = 3;

} // namespace

std::vector<Order> ChainAnnealer::anneal(const Candidate& start, const Goal& goal, Random& random, WorkMeter& meter)
{
    const double unit = m_problem.typicalDays;
    m_turner.reset(start.order, start.assumptions);
    meter.spend(passesPerTuning * m_problem.workPerPass());
    if (!std::isfinite(m_estimate.tune(ChainEstimate::Tuning::drawn(random), start.days, m_turner)))
        return {};
    m_wanted = goal.assumptions;
    m_priceOfAny = std::min(leastWorthwhileGain * start.days, unit / 2);
    m_priceOfExcess = unit;
    m_finds.clear();

    const double begun = meter.work();
    double nextFocus = begun;
    for (double done = 0; done < 1 && !meter.stopped(); done = (meter.work() - begun) / goal.work) {
        const double temperature = unit * goal.heat * std::pow(chainTuning.coldestHeat / goal.heat, done);
        if (meter.work() >= nextFocus || m_marks.empty()) {
            focus(random, meter);
            nextFocus = meter.work() + chainTuning.passesInFocus * m_problem.workPerPass();
        }
        for (int move = 0; move < chainTuning.movesPerStage && !m_marks.empty(); ++move)
            tryMove(-temperature * std::log(1 - random.unit()), random, meter);
        m_priceOfExcess =
            m_turner.assumptions() > m_wanted
                ? std::min(m_priceOfExcess * chainTuning.priceChange, start.days + unit)
                : std::max(m_priceOfExcess / chainTuning.priceChange, chainTuning.leastPriceOfExcess * unit);
    }

    // More assumptions are only proposed where they look sooner.
    std::vector<Order> orders;
    double best = Network::never;
    for (auto& [count, find] : m_finds) {
        if (find.rank < best)
            orders.push_back(std::move(find.order));
        best = std::min(best, find.rank);
    }
    orders.erase(orders.begin(), orders.end() - std::min(countOf(orders), chainTuning.mostFindsBelow + 2));
    return orders;
}

void ChainAnnealer::focus(Random& random, WorkMeter& meter)
{
    const int rows = m_problem.size();
    const double drawn =
        chainTuning.leastRegion * std::pow(chainTuning.largestUsualRegion / chainTuning.leastRegion, random.unit());
    const int size = random.chance(chainTuning.chanceOfWhole) ? rows : std::min(rows, static_cast<int>(drawn));
    const int centre =
        m_turner.positions()[m_problem.dependency(Turner::randomMove(m_problem.turnable, random).mark).consumer];
    const int first = std::clamp(centre - random.below(size), 0, rows - size);
    const Range region{first, first + size - 1};

    m_marks.clear();
    for (const Index activity : std::span(m_turner.order()).subspan(first, size)) {
        for (const FrontProblem::Side& side : m_problem.sidesOf(activity)) {
            if (side.isInput && !side.isFixed && region.contains(m_turner.positions()[side.other]))
                m_marks.push_back(side.mark);
        }
    }
    m_days = m_estimate.focusOn(region, m_turner.order());
    m_workPerEstimate = m_problem.workPerPass() * size / rows;
    meter.spend(passesPerFocus * (m_problem.workPerPass() + m_workPerEstimate));
}

double ChainAnnealer::priceOf(int assumptions) const
{
    return m_priceOfAny * assumptions + m_priceOfExcess * std::max(0, assumptions - m_wanted);
}

/// Makes a random move if it adds less than `allowance` to the days and the price together.
void ChainAnnealer::tryMove(double allowance, Random& random, WorkMeter& meter)
{
    const bool isAllowed = m_turner.plan(Turner::randomMove(m_marks, random));
    meter.spend(m_turner.work());
    if (!isAllowed)
        return;
    allowance -= priceOf(m_turner.assumptions() + m_turner.addedAssumptions()) - priceOf(m_turner.assumptions());
    if (allowance + m_estimate.mostGainFrom(m_turner.mover()) < 0)
        return;

    m_turner.apply();
    m_estimate.apply(m_turner.turns());
    meter.spend(m_workPerEstimate);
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
    if (m_problem.inSteps()
        && m_problem.size() <= chainTuning.mostForExactSteps) { // then the estimate only breaks ties
        const Dependencies& dependencies = m_problem.project.dependencies();
        rank = stepsOf(dependencies, Workflow(m_problem.project.matrix(), m_turner.order())) - 1 / (1 + rank);
        meter.spend(passesPerCountOfSteps * m_problem.workPerPass());
    }
    if (Find& find = m_finds[m_turner.assumptions()]; rank < find.rank) {
        find.rank = rank;
        find.order = m_turner.order();
    }
}

} // namespace daha
