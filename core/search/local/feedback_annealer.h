#pragma once

#include "core/search/local/improver.h"

namespace daha {

/// Heat-bath annealing of the feedback weight of a sparse graph.
///
/// Only an activity's place among its own neighbours matters. So each activity holds a key rather than a position,
/// and a move draws one of the gaps between its neighbours' keys: its cost does not grow with the plan.
class FeedbackAnnealer : public Improver
{
public:
    /// Whatever the problem's objective, this lowers the weight of its graph's feedback.
    explicit FeedbackAnnealer(const Problem& problem);

    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override;

    /// A neighbour, and what it costs to pass it on the way from the head of the order to the foot.
    struct Delta {
        Index activity;
        float cost;
    };

    /// All that a sweep reads and writes, in the form that the vector kernel takes.
    struct State {
        const Precedence& precedence;
        std::vector<Delta> deltas{};
        std::vector<int> starts{};
        std::vector<std::int32_t> keys{};
        std::int32_t spacing = 0; ///< Between the keys of consecutive positions.
    };

private:
    const Problem& m_problem;
    State m_state;
    bool m_rotates = false;
    double m_cold = 0; ///< In units of the mean weight, as are the swap deltas.
};

} // namespace daha
