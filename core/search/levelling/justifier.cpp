#include "core/search/levelling/justifier.h"

#include "core/search/levelling/levelled_objective.h"
#include "core/search/levelling/tuning.h"

#include <utility>

namespace daha {

using Direction = SerialScheduler::Direction;

Justifier::Justifier(const Problem& problem)
    : m_problem(problem), m_grid(dynamic_cast<const LevelledObjective&>(*problem.objective).grid()), m_scheduler(m_grid)
{
}

void Justifier::drawByUrgency(Order& order, Random& random) const
{
    const double noise = std::pow(random.unit(), 2) * std::ranges::max(m_grid.tails);
    const double ownShare = random.unit(); // from the latest finish first, to the latest start first
    std::vector<double> urgency(order.size());
    for (const Index job : order)
        urgency[job] = m_grid.tails[job] - ownShare * m_grid.jobs[job].duration + noise * random.unit();
    std::ranges::stable_sort(order, std::greater(), [&](Index job) { return urgency[job]; });
    m_problem.precedence.repair(order);
}

void Justifier::stir(Order& order, Random& random)
{
    fillPositions(order, m_positions);
    for (int shifts = random.below(levellingTuning.mostShifts + 1); shifts > 0; --shifts) {
        const int from = random.below(countOf(order));
        const Range allowed = m_problem.precedence.freedom(order[from], m_positions);
        shift(order, m_positions, from, allowed.first + random.below(allowed.size()));
    }
}

void Justifier::improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter)
{
    const bool isFounder = effort.heat == 1;
    if (isFounder)
        drawByUrgency(order, random);
    else
        stir(order, random);
    const auto pass = [&](Direction direction) {
        const int length = m_scheduler.schedule(order, direction);
        m_scheduler.turnRound(order, direction);
        meter.spend(m_scheduler.takeWork());
        return length;
    };
    if (!isFounder && random.chance(levellingTuning.backwardShare)) {
        std::ranges::reverse(order);
        pass(Direction::Backwards);
    }
    for (int before = std::numeric_limits<int>::max(); !meter.stopped();) {
        pass(Direction::Forwards);
        const int length = pass(Direction::Backwards);
        if (!isFounder || length >= std::exchange(before, length))
            break;
    }
}

} // namespace daha
