#pragma once

#include "core/schedule/quick_engine.h"

namespace daha {

/// Roughly the nanoseconds of one run of Engine in which rework struck that often.
double workOfRun(const Network& network, int reworks);

/// Plays orders out for their totals alone, on the quickest engine that suits the plan. One instance serves one thread.
class Player
{
public:
    /// `isPlain` is what QuickEngine::suits() says of the plan.
    Player(const Network& network, bool isPlain);

    /// `workflow` is that of `order`.
    void setOrder(const Order& order, const Workflow& workflow);
    /// As Engine::run().
    std::optional<Totals> run(const Draw& draw);

    /// Roughly the nanoseconds spent since the last call. It follows from the runs alone, so that a seed repeats.
    double takeWork();

private:
    const Network& m_network;
    std::optional<QuickEngine> m_quick;
    std::optional<Engine> m_general;
    double m_workPerRun;
    double m_workPerRework;
    double m_work = 0;
};

} // namespace daha
