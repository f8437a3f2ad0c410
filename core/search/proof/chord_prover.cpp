#include "core/search/proof/chord_prover.h"

#include "core/objective/span_objective.h"
#include "core/search/proof/chord_bound.h"
#include "core/search/proof/tuning.h"

#include <array>
#include <cmath>

namespace daha {
namespace {

constexpr auto chordTuning = proofTuning.chords;

/// Depth first, the most promising activity first.
class PrefixSearch
{
public:
    PrefixSearch(const Problem& problem, const ChordBound& bound, Individual& best, WorkMeter& meter, double stopAt)
        : m_problem(problem), m_bound(bound), m_best(best), m_meter(meter), m_stopAt(stopAt)
    {
    }

    /// False if it ran out of work. `paid` is what the prefix so far is known to cost.
    bool extend(Subset unplaced, double paid)
    {
        if (unplaced == 0) {
            if (const double score = m_problem.objective->score(m_prefix); clearlyLess(score, m_best.score))
                m_best = {m_prefix, score};
            return true;
        }
        m_meter.spend(workPerPrefix + workPerPair * countOf(m_bound.pairs()));
        if (m_meter.stopped() || m_meter.work() > m_stopAt)
            return false;
        for (const Step& step : stepsFrom(unplaced, paid)) {
            if (!clearlyLess(step.bound, m_best.score))
                break;
            m_positions[step.activity] = countOf(m_prefix);
            m_prefix.push_back(step.activity);
            if (!extend(unplaced ^ only(step.activity), step.paid))
                return false;
            m_prefix.pop_back();
        }
        return true;
    }

private:
    static constexpr double workPerPrefix = 150;
    static constexpr double workPerPair = 2.5;

    struct Step {
        double bound;
        double paid;
        Index activity;
    };

    [[nodiscard]] std::vector<Step> stepsFrom(Subset unplaced, double paid) const
    {
        std::array<double, proofTuning.sizes.mostForChords> ifNext{};
        std::array<double, proofTuning.sizes.mostForChords> ifLater{};
        double allLater = 0;
        for (const ChordBound::Pair& pair : m_bound.pairs()) {
            if ((unplaced & only(pair.second)) == 0)
                continue;
            if ((unplaced & only(pair.first)) != 0) {
                ifNext[pair.first] += pair.once;
                continue;
            }
            const int distance = countOf(m_prefix) - m_positions[pair.first];
            const double unavoidable = distance > pair.touch ? pair.remainderAt(distance + 1) : 0;
            paid += pair.perStep;
            ifNext[pair.second] += pair.remainderAt(distance);
            ifLater[pair.second] += unavoidable;
            allLater += unavoidable;
        }
        std::vector<Step> steps;
        for (Index next = 0; next < m_problem.size(); ++next) {
            if (!m_bound.mayComeNext(next, unplaced))
                continue;
            const double bound = paid + ifNext[next] + (allLater - ifLater[next]) + m_bound.toGo(unplaced ^ only(next));
            if (clearlyLess(bound, m_best.score))
                steps.push_back({bound, paid + ifNext[next], next});
        }
        std::ranges::sort(steps, {}, [](const Step& step) { return std::pair(step.bound, step.activity); });
        return steps;
    }

    const Problem& m_problem;
    const ChordBound& m_bound;
    Individual& m_best;
    WorkMeter& m_meter;
    double m_stopAt;
    Order m_prefix;
    std::array<int, proofTuning.sizes.mostForChords> m_positions{};
};

double workPerTable(const Problem& problem)
{
    return ChordBound::workPerSubset * std::exp2(problem.size());
}

} // namespace

std::optional<double> chordWork(const Problem& problem)
{
    const SpanCost* cost = problem.objective->spanCost();
    const bool isConvex = cost && cost->feedback.square > 0 && cost->forward.square >= 0 && cost->perColumn == 0
                          && cost->perRowFromFoot == 0;
    if (!isConvex || problem.size() <= proofTuning.sizes.mostForEnumeration
        || problem.size() > proofTuning.sizes.mostForChords)
        return std::nullopt;
    return chordTuning.usualTables * workPerTable(problem);
}

ChordProof proveByChords(const Problem& problem, const Individual& known, double mostWork, WorkMeter& meter)
{
    ChordProof proof{known};
    try {
        ChordBound bound(problem);
        bound.aimAt(known.order, 1);
        for (int tables = 1; bound.fill(meter); ++tables) {
            proof.bound = std::max(proof.bound, bound.toGo(bound.all()));
            const bool isLast =
                tables == chordTuning.mostTables
                || meter.work() + chordTuning.tablesKeptForLastSearch * workPerTable(problem) > mostWork;
            const double stopAt =
                isLast ? mostWork : meter.work() + workPerTable(problem) * tables * chordTuning.searchPerTable;
            proof.isComplete = PrefixSearch(problem, bound, proof.best, meter, stopAt).extend(bound.all(), 0);
            if (proof.isComplete || isLast)
                break;
            bound.aimAt(bound.bestOrder(), 1.0 / (tables + 2));
        }
    } catch (const std::bad_alloc&) {
        proof.isComplete = false;
    }
    return proof;
}

} // namespace daha
