#pragma once

#include "core/search/local/feedback_annealer.h"

namespace daha {

/// Heat-bath annealing for any objective with a ShiftScorer: one slide scores many places for an activity, and one
/// of them is drawn by its Boltzmann weight, so no move is computed only to be rejected. Tightly knit activities cannot
/// part, so runs of them are shifted too. It ends with a descent.
class ShiftAnnealer : public Improver
{
public:
    explicit ShiftAnnealer(const Problem& problem);

    void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) override;
    [[nodiscard]] double workPerSweep() const override;

private:
    /// Estimates the shifts of `activity` to the allowed places at most `reach` away, and returns those places.
    Range estimate(Index activity, int reach, WorkMeter& meter);
    void sweep(double temperature, Random& random, WorkMeter& meter);
    [[nodiscard]] int draw(int from, Range targets, double temperature, Random& random) const;
    void tryRun(double temperature, Random& random, WorkMeter& meter);
    [[nodiscard]] Effort untangle(Order& order, const Effort& effort, Random& random, WorkMeter& meter);
    bool descentSweep(WorkMeter& meter);

    const Problem& m_problem;
    Objective::Scale m_scale;
    std::unique_ptr<ShiftScorer> m_scorer;
    std::vector<double> m_changes;
    std::optional<FeedbackAnnealer> m_untangler;
};

} // namespace daha
