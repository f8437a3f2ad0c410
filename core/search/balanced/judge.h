#pragma once

#include "core/search/balanced/front.h"
#include "core/search/balanced/front_problem.h"
#include "core/search/run_control.h"

#include <unordered_set>

namespace daha {

/// The luck that a search tunes on, so that every order meets the same. None of it is among simulate()'s runs.
std::vector<Draw> tuningDraws(const FrontProblem& problem, std::uint64_t seed, int count);

/// Plays orders out on the tuning draws, or counts their steps. One instance serves one thread.
class Judge
{
public:
    /// Both must outlive the judge.
    Judge(const FrontProblem& problem, std::span<const Draw> draws);

    /// The order on all the draws, even in a run that is stopped.
    Member rate(const Order& order, WorkMeter& meter);

    /// As rate(), but null as soon as the order looks unlikely to finish within `barAt` its count of assumptions.
    /// It is compared draw by draw with `relative`, so the more alike they are, the sooner a loser is dropped.
    /// An order that plays out like one that was raced before is not played at all.
    Member race(const Order& order, const Candidate& relative, const std::function<double(int)>& barAt,
                WorkMeter& meter);

private:
    Candidate describe(const Order& order, const Workflow& workflow, WorkMeter& meter) const;
    /// Plays on until it has had that many draws. False if its rework is endless.
    bool playUpTo(int draws, Candidate& candidate, WorkMeter& meter);
    Member conclude(Candidate candidate, const Workflow& workflow) const;

    const FrontProblem& m_problem;
    std::span<const Draw> m_draws;
    std::optional<Player> m_player;
    std::unordered_set<std::uint64_t> m_met;
};

} // namespace daha
