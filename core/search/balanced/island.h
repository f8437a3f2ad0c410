#pragma once

#include "core/search/balanced/chain_annealer.h"
#include "core/search/balanced/judge.h"

namespace daha {

/// One sub-population of the search for the front. It breeds from the orders on its own stretch of counts, crosses
/// them with its neighbours', and keeps whatever it finds for any count.
class Island
{
public:
    static constexpr std::size_t operators = 5;

    Island(const FrontProblem& problem, std::span<const Draw> draws);

    /// Begins a round from what all have found so far. Past `reach` assumptions, it keeps only what gains.
    void settle(const Front& front, Range stretch, int reach);
    void evolve(double work, Random& random, WorkMeter& meter);

    [[nodiscard]] const Front& front() const { return m_front; }
    /// Those that joined its front in this round.
    [[nodiscard]] const std::vector<Member>& finds() const { return m_finds; }
    [[nodiscard]] Range stretch() const { return m_stretch; }

private:
    void anneal(double mostWork, Random& random, WorkMeter& meter);
    void mutate(Random& random, WorkMeter& meter);
    void cross(Random& random, WorkMeter& meter);
    void shiftRow(Random& random, WorkMeter& meter);
    void cut(double mostWork, Random& random, WorkMeter& meter);
    void annealFrom(const Candidate& start, int assumptions, double mostWork, Random& random, WorkMeter& meter);

    [[nodiscard]] Member parentFrom(Range counts, Random& random) const;
    /// The days within which an order with that many assumptions is worth keeping.
    [[nodiscard]] double barAt(int assumptions) const;
    void consider(const Order& order, const Candidate& relative, WorkMeter& meter);

    const FrontProblem& m_problem;
    Judge m_judge;
    ChainAnnealer m_annealer;
    Turner m_turner;
    ChainEstimate m_estimate;
    Front m_front;
    std::vector<Member> m_finds;
    Range m_stretch;
    Range m_neighbourhood; ///< With the stretches on either side.
    int m_reach = 0;
    std::array<double, operators> m_workByOperator{};
};

} // namespace daha
