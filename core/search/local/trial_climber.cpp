#include "core/search/local/trial_climber.h"

#include "core/objective/catalogue.h"

namespace daha {
namespace {

Problem standIn(const Problem& problem, std::string_view measure)
{
    return {findMeasure(measure)->make(problem.objective->graph()), problem.precedence, problem.initial};
}

} // namespace

TrialClimber::TrialClimber(const Problem& problem)
    : m_problem(problem), m_standIns{standIn(problem, "scott"), standIn(problem, "length")},
      m_annealers{ShiftAnnealer(m_standIns[0]), ShiftAnnealer(m_standIns[1])}
{
}

void TrialClimber::improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter)
{
    if (effort.heat == 1) {
        ShiftAnnealer& annealer = m_annealers[random.below(2)];
        const double affordable = 0.2 * effort.sweeps * workPerSweep() / annealer.workPerSweep();
        annealer.improve(order, {1, static_cast<int>(std::clamp(affordable, 5.0, 2000.0)), effort.finishBy}, random,
                         meter);
    }
    double score = m_problem.objective->score(order);
    std::vector<int> positions = positionsOf(order);
    for (Cooling trials(1, 1, effort, meter); trials.next();) {
        const int from = random.below(countOf(order));
        const Range allowed = m_problem.precedence.freedom(order[from], positions);
        // Short shifts succeed far more often than long ones.
        const auto reach = static_cast<int>(std::pow(allowed.size(), random.unit()));
        const int to = std::clamp(from + (random.chance(0.5) ? reach : -reach), allowed.first, allowed.last);
        meter.spend(workPerSweep() * (to == from ? 0.01 : 1));
        if (to == from)
            continue;
        shift(order, positions, from, to);
        if (const double tried = m_problem.objective->score(order); tried <= score)
            score = tried;
        else
            shift(order, positions, to, from);
    }
}

} // namespace daha
