#pragma once

#include "core/objective/objective.h"
#include "core/search/levelling/serial_scheduler.h"

#include <mutex>

namespace daha {

/// The working days of a loop-free plan with fixed durations, when the order is the priority for limited resources.
/// An order that can keep a fixed date only by overloading scores worse than any that does not.
class LevelledObjective : public Objective
{
public:
    /// `order` must list every supplier before its consumers, as must every order that is scored.
    LevelledObjective(const Project& project, const SimulationParameters& parameters, const Order& order);

    [[nodiscard]] double score(const Order& order) const override;
    [[nodiscard]] double workPerScore() const override { return m_workPerScore; }
    [[nodiscard]] std::optional<double> lowerBound() const override { return m_lowerBound; }

    [[nodiscard]] const TimeGrid& grid() const { return m_grid; }

private:
    [[nodiscard]] double scoreByEngine(const Order& order) const;

    Network m_network;
    std::vector<double> m_durations;
    TimeGrid m_grid;
    double m_lowerBound;
    double m_workPerScore = 0;
    mutable std::mutex m_mutex;
    mutable std::vector<std::unique_ptr<SerialScheduler>> m_idle; ///< Kept from score to score, as each is large.
};

} // namespace daha
