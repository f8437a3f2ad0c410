#pragma once

#include "core/schedule/simulation.h"
#include "core/schedule/stakes.h"
#include "ui/document/worker.h"

namespace daha {

/// Keeps the forecast of a plan, and what each assumption adds to it, up to date in the background.
class Forecaster : public QObject
{
    Q_OBJECT

public:
    Forecaster();

    /// Starts again, unless the plan plays out as the last one did.
    void follow(const Project& project);
    /// Gives up what is not finished yet.
    void pause();
    /// So that another plan is not compared with this one.
    void forgetLastPlan();

    [[nodiscard]] const std::optional<Simulation>& simulation() const { return m_simulation; }
    [[nodiscard]] const std::optional<Stakes>& stakes() const { return m_stakes; }
    /// The mean finish before the last change.
    [[nodiscard]] std::optional<double> daysBefore() const { return m_daysBefore; }
    /// Why there is no forecast, if the plan has durations.
    [[nodiscard]] const QString& obstacle() const { return m_obstacle; }

signals:
    void updated();

private:
    std::optional<Project> m_plan;
    std::optional<Simulation> m_simulation;
    std::optional<Stakes> m_stakes;
    std::optional<double> m_daysBefore;
    QString m_obstacle;
    Worker m_worker;
};

} // namespace daha
