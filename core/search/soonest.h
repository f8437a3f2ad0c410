#pragma once

#include "core/objective/objective.h"
#include "core/schedule/simulation.h"
#include "core/search/run_control.h"

#include <mutex>

namespace daha {

/// An order with its simulated mean duration and cost.
struct TradeOff {
    Order order;
    Totals mean;
};

/// The mean duration over one fixed set of draws, so that every order meets the same luck.
class DurationObjective : public Objective
{
public:
    /// It takes no more than `mostDraws`, and at least one.
    DurationObjective(const Project& project, const SimulationParameters& parameters,
                      double mostDraws = Network::never);

    [[nodiscard]] double score(const Order& order) const override;
    [[nodiscard]] double workPerScore() const override;

    /// Of all the orders scored, those that no other beats on both duration and cost; the quickest first.
    [[nodiscard]] std::vector<TradeOff> front() const;

private:
    Network m_network;
    std::vector<Draw> m_draws;
    mutable std::mutex m_mutex;
    mutable std::vector<TradeOff> m_front;
};

/// What fresh runs say of a search's finds, which its own draws flatter.
struct Confirmation {
    std::vector<TradeOff> tradeOffs; ///< The quickest first.
    Simulation before;               ///< The project's own order and the quickest find, on yet other runs.
    Simulation after;
};

/// Takes what is left of a time limit, or else about half a second of work. `found` must not be empty.
Confirmation confirm(const Project& project, const std::vector<TradeOff>& found, SimulationParameters parameters,
                     const RunControl& control, double secondsPerRun);

} // namespace daha
