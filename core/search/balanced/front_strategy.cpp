#include "core/search/balanced/front_strategy.h"

#include "core/search/balanced/outlook.h"
#include "core/search/balanced/tuning.h"

#include <algorithm>

namespace daha {
namespace {

constexpr auto stretchTuning = balancedTuning.stretches;

/// One of `parts` stretches of `counts`. The first are the narrowest, since there an assumption buys the most.
Range stretchOf(Range counts, int part, int parts)
{
    const auto edge = [&](int at) { return counts.first + counts.size() * at * (at + 1) / (parts * (parts + 1)); };
    return {edge(part), std::max(edge(part), edge(part + 1) - 1)};
}

} // namespace

FrontStrategy::FrontStrategy(const FrontProblem& problem, std::span<const Draw> draws, Setup setup,
                             const RunControl& control)
    : m_problem(problem), m_control(control), m_setup(std::move(setup)), m_front(m_setup.start)
{
    m_islands.reserve(islands);
    for (int island = 0; island < islands; ++island)
        m_islands.emplace_back(problem, draws);
    divide(m_front.fewest() + countOf(problem.turnable) / stretchTuning.turnablePerGuess);
}

Member FrontStrategy::favourite() const
{
    if (m_setup.aim == Aim::Soonest)
        return m_front.steps(leastWorthwhileGain).back();
    const Candidate& own = *m_setup.own;
    for (const auto& [count, member] : m_front.members()) {
        if (count <= own.assumptions && std::isfinite(member->days) && !isSooner(own.days, member->days))
            return member;
    }
    return m_front.members().begin()->second;
}

void FrontStrategy::divide(int reach)
{
    const bool isBalanced = m_setup.aim == Aim::Balanced;
    const int spreadOut = isBalanced ? stretchTuning.spreadForBalanced : stretchTuning.spreadForSoonest;
    const Range counts{m_front.fewest(), reach};
    const int favoured = favourite()->assumptions;
    const int around =
        std::max(stretchTuning.leastLookAhead, (favoured - counts.first) / stretchTuning.countsPerLookAhead);
    for (int island = 0; island < islands; ++island) {
        Range stretch{std::max(counts.first, favoured - around), isBalanced ? favoured : std::max(favoured, reach)};
        if (island < spreadOut)
            stretch = stretchOf(counts, island, spreadOut);
        else if (island == islands - 1)
            stretch = {reach, std::max(reach, counts.first + countOf(m_problem.turnable) / 2)};
        m_islands[island].settle(m_front, stretch, reach);
    }
}

void FrontStrategy::showBest(SubPopulation& subPopulation) const
{
    const Island& island = m_islands[subPopulation.number];
    const Candidate& best = *island.front().soonestWithin(island.stretch().last);
    subPopulation.members = {{best.order, best.days}};
}

void FrontStrategy::initialise(SubPopulation& subPopulation)
{
    showBest(subPopulation);
}

void FrontStrategy::applyGa(SubPopulation& subPopulation)
{
    WorkMeter meter(m_control);
    m_islands[subPopulation.number].evolve(m_setup.workPerRound, subPopulation.random, meter);
    subPopulation.work += meter.work();
    showBest(subPopulation);
}

void FrontStrategy::hybridise(Population& population)
{
    const auto isGain = [&](const Member& find) {
        return find->assumptions < m_front.fewest()
               || isSooner(find->days, m_front.soonestWithin(find->assumptions)->days * (1 - leastWorthwhileGain));
    };
    const auto gainers = std::ranges::count_if(
        m_islands, [&](const Island& island) { return std::ranges::any_of(island.finds(), isGain); });
    m_convergence = 1 - static_cast<double>(gainers) / islands;
    m_work = 0;
    for (const SubPopulation& subPopulation : population)
        m_work += subPopulation.work;
    if (gainers > 0)
        m_workAtLastGain = m_work;

    for (const Island& island : m_islands) {
        for (const Member& find : island.finds())
            m_front.offer(find);
    }
    const int last = m_front.steps(leastWorthwhileGain).back()->assumptions;
    divide(last + std::max(stretchTuning.leastLookAhead, (last - m_front.fewest()) / stretchTuning.countsPerLookAhead));
}

} // namespace daha
