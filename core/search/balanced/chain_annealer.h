#pragma once

#include "core/search/balanced/chain_estimate.h"
#include "core/search/balanced/front.h"
#include "core/search/run_control.h"

namespace daha {

/// Anneals an order on the chain estimate, to propose orders that are worth playing out. One instance serves one
/// thread.
class ChainAnnealer
{
public:
    struct Goal {
        int assumptions = 0; ///< It may go above this many on the way, at a price that rises while it does.
        double heat = 1;     ///< At the start, in typical durations.
        double work = 0;
    };

    explicit ChainAnnealer(const FrontProblem& problem) : m_problem(problem), m_turner(problem), m_estimate(problem) {}

    /// The best orders met at the goal's count and just beside it.
    std::vector<Order> anneal(const Candidate& start, const Goal& goal, Random& random, WorkMeter& meter);

private:
    struct Find {
        double rank = Network::never;
        Order order{};
    };

    /// Draws the rows to work on next, so that on a large plan a move takes time for those alone.
    void focus(Random& random, WorkMeter& meter);
    void tryMove(double allowance, Random& random, WorkMeter& meter);
    [[nodiscard]] double priceOf(int assumptions) const;
    void note(WorkMeter& meter);

    const FrontProblem& m_problem;
    Turner m_turner;
    ChainEstimate m_estimate;
    std::vector<int> m_marks; ///< Those that can turn within the rows in focus.
    double m_workPerEstimate = 0;
    int m_wanted = 0;
    double m_days = 0;
    double m_priceOfAny = 0; ///< In days, for each assumption: enough to drop those that buy nothing.
    double m_priceOfExcess = 0;
    std::map<int, Find> m_finds; ///< By count.
};

} // namespace daha
