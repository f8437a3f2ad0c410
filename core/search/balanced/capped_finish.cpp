#include "core/search/balanced/capped_finish.h"

#include <algorithm>

namespace daha {
namespace {

constexpr double ceilingPerUsualDay = 10;
constexpr double highestCeiling = 1e100;

} // namespace

CappedFinish::CappedFinish(const FrontProblem& problem, std::span<const Draw> draws, int mostAssumptions,
                           double usualDays, double workPerRun)
    : Objective(Graph(problem.size(), problem.project.dependencies())), m_problem(problem), m_draws(draws),
      m_mostAssumptions(mostAssumptions), m_ceiling(std::min(ceilingPerUsualDay * (usualDays + 1), highestCeiling)),
      m_workPerScore(workPerRun * std::max(1, countOf(draws)))
{
}

double CappedFinish::score(const Order& order) const
{
    if (const int excess = countAssumptions(m_problem.project, order) - m_mostAssumptions; excess > 0)
        return m_ceiling * (1 + excess);
    const RunControl unlimited;
    WorkMeter meter(unlimited);
    return std::min(Judge(m_problem, m_draws).rate(order, meter)->days, m_ceiling);
}

} // namespace daha
