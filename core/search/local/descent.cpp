#include "core/search/local/descent.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

/// For an objective with no scorer of its own. Each target costs a full score, so a stop cuts the scan short.
class RescoringShiftScorer : public ShiftScorer
{
public:
    RescoringShiftScorer(const Objective& objective, const RunControl& control)
        : m_objective(objective), m_control(control)
    {
    }

    void reset(const Order& order) override
    {
        m_order = order;
        fillPositions(m_order, m_positions);
    }

    void scoreShifts(int from, Range targets, std::span<double> changes) override
    {
        const double present = m_objective.score(m_order);
        for (int to = targets.first; to <= targets.last; ++to) {
            Order shifted = m_order;
            daha::shift(shifted, from, to);
            changes[to] = m_control.mustStop() ? 0 : m_objective.score(shifted) - present;
        }
    }

    void shift(int from, int to) override { daha::shift(m_order, m_positions, from, to); }
    [[nodiscard]] double workPerTarget(Accuracy /*accuracy*/) const override { return m_objective.workPerScore(); }

private:
    const Objective& m_objective;
    const RunControl& m_control;
};

} // namespace

int bestTarget(std::span<const double> changes, Range targets)
{
    const auto candidates = changes.subspan(targets.first, targets.size());
    return targets.first + static_cast<int>(std::ranges::min_element(candidates) - candidates.begin());
}

void descend(const Problem& problem, Individual& individual, WorkMeter& meter, double workLimit)
{
    if (meter.stopped())
        return;
    std::unique_ptr<ShiftScorer> scorer = problem.objective->shiftScorer();
    const bool rescores = !scorer;
    if (rescores)
        scorer = std::make_unique<RescoringShiftScorer>(*problem.objective, meter.control());
    const double end = meter.work() + workLimit;
    const auto hasTime = [&] { return !meter.stopped() && meter.work() < end; };

    std::vector<double> changes(problem.size());
    while (hasTime()) {
        scorer->reset(individual.order);
        for (Index activity = 0; activity < problem.size() && hasTime(); ++activity) {
            const int from = scorer->positions()[activity];
            Range targets = problem.precedence.freedom(activity, scorer->positions());
            // Where each target takes a whole score, one activity's could cost many times the limit.
            if (const double affordable = (end - meter.work()) / problem.objective->workPerScore();
                rescores && affordable < targets.size()) {
                const int reach = static_cast<int>(std::ceil(affordable / 2));
                targets = {std::max(targets.first, from - reach), std::min(targets.last, from + reach)};
            }
            scorer->scoreShifts(from, targets, changes);
            if (const int to = bestTarget(changes, targets);
                clearlyLess(individual.score + changes[to], individual.score))
                scorer->shift(from, to);
            meter.spend(targets.size() * scorer->workPerTarget(ShiftScorer::Accuracy::Exact));
        }
        const double score = problem.objective->score(scorer->order());
        if (!clearlyLess(score, individual.score))
            return;
        individual = {scorer->order(), score};
    }
}

} // namespace daha
