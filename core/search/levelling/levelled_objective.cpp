#include "core/search/levelling/levelled_objective.h"

#include "core/schedule/planning.h"

namespace daha {

LevelledObjective::LevelledObjective(const Project& project, const SimulationParameters& parameters, const Order& order)
    : Objective(Graph(project.size(), project.dependencies())), m_network(project, parameters, Network::Need::Finish),
      m_durations(m_network.rework.likely().durations), m_grid(m_network, order),
      m_lowerBound(m_grid.isExact ? m_grid.lowerBound() * m_grid.daysPerTick : m_grid.unlimitedDays)
{
    constexpr double engineWorkPerActivity = 600;
    constexpr double engineWorkPerLink = 100;
    constexpr double gridWorkPerActivity = 40;
    SerialScheduler scheduler(m_grid);
    scheduler.schedule(order, SerialScheduler::Direction::Forwards);
    std::ignore = scheduler.takeWork(); // the first also clears the whole grid
    scheduler.schedule(order, SerialScheduler::Direction::Forwards);
    m_workPerScore = scheduler.takeWork() + gridWorkPerActivity * project.size();
    if (m_grid.isExact)
        return;
    Timetable times(m_network, order);
    placeEarly(times, m_durations);
    m_workPerScore += engineWorkPerActivity * project.size() + engineWorkPerLink * countOf(m_network.sources)
                      + times.bookings().work();
}

double LevelledObjective::score(const Order& order) const
{
    if (!m_grid.isExact)
        return scoreByEngine(order);
    std::unique_ptr<SerialScheduler> scheduler;
    if (const std::scoped_lock lock(m_mutex); !m_idle.empty()) {
        scheduler = std::move(m_idle.back());
        m_idle.pop_back();
    }
    if (!scheduler)
        scheduler = std::make_unique<SerialScheduler>(m_grid);
    const int ticks = scheduler->schedule(order, SerialScheduler::Direction::Forwards);
    const std::scoped_lock lock(m_mutex);
    m_idle.push_back(std::move(scheduler));
    return ticks * m_grid.daysPerTick;
}

double LevelledObjective::scoreByEngine(const Order& order) const
{
    Timetable times(m_network, order);
    placeEarly(times, m_durations);
    return m_network.daysAt(times.finish()) + countForced(times) * m_grid.horizon * m_grid.daysPerTick;
}

} // namespace daha
