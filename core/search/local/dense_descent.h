#pragma once

#include "core/search/local/improver.h"

namespace daha {

/// Descent on the feedback weight of a dense graph.
///
/// Scanning one activity's shifts gathers from all over its row. Scanning a batch of activities at once reads
/// consecutive memory instead, one vector for each position, and costs no more than a single scan.
class DenseDescent : public Improver
{
public:
    static constexpr int batch = 16;

    explicit DenseDescent(const Problem& problem);

    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override;

    /// One float for each activity of a batch, on a cache line of its own.
    struct alignas(64) Lanes {
        std::array<float, batch> of{};
    };

private:
    /// What it costs `mover` to go from just before `passed` to just after it.
    [[nodiscard]] float toll(Index mover, Index passed) const
    {
        return m_tolls[mover / batch * m_problem.size() + passed].of[mover % batch];
    }
    int improveBatch(int batchIndex, Order& order, WorkMeter& meter);

    const Problem& m_problem;
    std::vector<Lanes> m_tolls;  ///< By batch of movers, then by activity passed.
    std::vector<Lanes> m_totals; ///< The running sum of the tolls, by gap.
    std::vector<int> m_positions;
};

} // namespace daha
