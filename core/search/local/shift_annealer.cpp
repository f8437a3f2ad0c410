#include "core/search/local/shift_annealer.h"

#include "core/search/local/descent.h"
#include "core/search/local/tuning.h"

namespace daha {
namespace {

constexpr auto shiftTuning = annealingTuning.shifts;

constexpr double workPerNeighbour = 6;
constexpr double workPerMove = 40;

constexpr double singlesPerRun = 6; ///< What a run's move costs, in moves of one activity.

} // namespace

ShiftAnnealer::ShiftAnnealer(const Problem& problem)
    : m_problem(problem), m_scale(problem.objective->scale()), m_scorer(problem.objective->shiftScorer()),
      m_changes(problem.size())
{
}

double ShiftAnnealer::workPerSweep() const
{
    const double n = m_problem.size();
    const double targets = std::lerp(std::min(n, 2.0 * shiftTuning.nearby), n, shiftTuning.farShare);
    const double singles = n * (workPerMove + targets * m_scorer->workPerTarget(ShiftScorer::Accuracy::Estimate))
                           + 2 * workPerNeighbour * m_problem.objective->graph().arcCount();
    return m_scorer->shiftsRuns() ? (1 + singlesPerRun / shiftTuning.activitiesPerRun) * singles : singles;
}

Range ShiftAnnealer::estimate(Index activity, int reach, WorkMeter& meter)
{
    const int from = m_scorer->positions()[activity];
    Range targets = m_problem.precedence.freedom(activity, m_scorer->positions());
    targets = {std::max(targets.first, from - reach), std::min(targets.last, from + reach)};
    m_scorer->estimateShifts(from, targets, m_changes);
    meter.spend(workPerMove + workPerNeighbour * countOf(m_problem.objective->graph().neighbours(activity))
                + targets.size() * m_scorer->workPerTarget(ShiftScorer::Accuracy::Estimate));
    return targets;
}

int ShiftAnnealer::draw(int from, Range targets, double temperature, Random& random) const
{
    const std::span<const float> noise = gumbelNoise(targets.size(), random);
    int to = from;
    double least = -temperature * noise[from - targets.first];
    for (int i = 0; i < targets.size(); ++i) {
        const double drawn = m_changes[targets.first + i] - temperature * noise[i];
        if (drawn < least) {
            least = drawn;
            to = targets.first + i;
        }
    }
    return to;
}

void ShiftAnnealer::tryRun(double temperature, Random& random, WorkMeter& meter)
{
    const int n = m_problem.size();
    const int length = 1 + static_cast<int>(std::pow(n * shiftTuning.longestRun, random.unit()));
    const int first = random.below(n - length + 1);
    const Range run{first, first + length - 1};
    const Range targets = m_problem.precedence.freedom(run, m_scorer->order(), m_scorer->positions());
    const double workPerActivity = 2 * workPerNeighbour * m_problem.objective->graph().arcCount() / n;
    meter.spend(workPerMove + 2 * length);
    if (targets.size() < 2)
        return;
    m_scorer->estimateRunShifts(run, targets, m_changes);
    meter.spend(length * workPerActivity + targets.size() * m_scorer->workPerTarget(ShiftScorer::Accuracy::Estimate));
    const int to = draw(first, targets, temperature, random);
    if (to == first)
        return;
    // The estimate's error grows with the run, so the move must survive the difference.
    const double error = m_scorer->scoreRunShift(run, to) - m_changes[to];
    meter.spend((length + std::abs(to - first)) * workPerActivity);
    if (m_changes[to] + error < 0 || random.chance(std::exp(-error / temperature)))
        m_scorer->shiftRun(run, to);
}

void ShiftAnnealer::sweep(double temperature, Random& random, WorkMeter& meter)
{
    m_scorer->reset(m_scorer->order());
    for (Index activity = 0; activity < m_problem.size() && !meter.stopped(); ++activity) {
        const Range targets =
            estimate(activity, random.chance(shiftTuning.farShare) ? m_problem.size() : shiftTuning.nearby, meter);
        const int from = m_scorer->positions()[activity];
        if (const int to = draw(from, targets, temperature, random); to != from)
            m_scorer->shift(from, to);
    }
    if (m_scorer->shiftsRuns() && m_problem.size() > 3) {
        for (int i = 0; i <= m_problem.size() / shiftTuning.activitiesPerRun && !meter.stopped(); ++i)
            tryRun(temperature, random, meter);
    }
}

bool ShiftAnnealer::descentSweep(WorkMeter& meter)
{
    const double negligible = shiftTuning.negligibleGain * m_scale.fine;
    bool improved = false;
    m_scorer->reset(m_scorer->order());
    for (Index activity = 0; activity < m_problem.size() && !meter.stopped(); ++activity) {
        const int from = m_scorer->positions()[activity];
        int to = bestTarget(m_changes, estimate(activity, m_problem.size(), meter));
        if (m_changes[to] > -negligible)
            continue;
        // An estimate can promise a gain that is not there, so look exactly at the way to it.
        const Range path{std::min(from, to), std::max(from, to)};
        m_scorer->scoreShifts(from, path, m_changes);
        meter.spend(path.size() * m_scorer->workPerTarget(ShiftScorer::Accuracy::Exact));
        to = bestTarget(m_changes, path);
        if (m_changes[to] <= -negligible) {
            m_scorer->shift(from, to);
            improved = true;
        }
    }
    return improved;
}

/// Cuts the feedback with moves that cost far less than shifts. Returns the effort that is left.
Effort ShiftAnnealer::untangle(Order& order, const Effort& effort, Random& random, WorkMeter& meter)
{
    if (!m_untangler)
        m_untangler.emplace(m_problem);
    Effort first{1, static_cast<int>(shiftTuning.shareToUntangle * (effort.sweeps + shiftTuning.descentPasses)
                                     * workPerSweep() / m_untangler->workPerSweep())};
    if (effort.finishBy)
        first.finishBy = std::lerp(meter.control().elapsed(), *effort.finishBy, shiftTuning.shareToUntangle);
    m_untangler->improve(order, first, random, meter);
    return {shiftTuning.heatOnceUntangled, static_cast<int>((1 - shiftTuning.shareToUntangle) * effort.sweeps),
            effort.finishBy};
}

void ShiftAnnealer::improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter)
{
    const bool hurried = effort.heat == 1 && effort.sweeps < m_problem.size() / 2
                         && m_problem.size() > shiftTuning.mostWithoutUntangling;
    Cooling cooling(shiftTuning.hottest * m_scale.coarse, shiftTuning.coldest * m_scale.fine,
                    hurried ? untangle(order, effort, random, meter) : effort, meter, shiftTuning.lingering);
    m_scorer->reset(order);
    while (const auto temperature = cooling.next())
        sweep(*temperature, random, meter);
    for (int pass = 0; pass < shiftTuning.descentPasses && descentSweep(meter); ++pass) {
    }
    order = m_scorer->order();
}

} // namespace daha
