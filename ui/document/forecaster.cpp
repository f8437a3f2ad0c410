#include "ui/document/forecaster.h"

#include "core/model/register.h"
#include "core/schedule/follow_up.h"

namespace daha {

Forecaster::Forecaster()
{
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_obstacle = message;
        emit updated();
    });
}

void Forecaster::follow(const Project& project)
{
    if (m_plan && playOutAlike(*m_plan, project))
        return;
    m_worker.cancel();
    if (m_simulation)
        m_daysBefore = m_simulation->duration.mean;
    m_simulation.reset();
    m_stakes.reset();
    m_obstacle.clear();
    m_plan = project;
    if (!canForecast(project))
        return;
    m_worker.start(
        [this, project](const Worker::Channel& channel) {
            channel.post([this, simulation = simulate(project, project.order, *project.simulationSettings,
                                                      channel.stop(), {}, Detail::Totals)] {
                m_simulation = simulation;
                emit updated();
            });
            return Stakes::of(project, channel.stop());
        },
        [this](Stakes stakes) {
            m_stakes = std::move(stakes);
            emit updated();
        });
}

void Forecaster::pause()
{
    if (!m_worker.isRunning())
        return;
    m_worker.cancel();
    m_plan.reset();
}

void Forecaster::forgetLastPlan()
{
    m_daysBefore.reset();
}

} // namespace daha
