#include "core/search/enhanced/enhanced.h"

#include "core/model/parallel.h"
#include "core/search/enhanced/decomposition.h"
#include "core/search/enhanced/part_search.h"
#include "core/search/local/descent.h"
#include "core/search/proof/jensen_bound.h"
#include "core/search/proof/precision.h"

#include <utility>

namespace daha {
namespace {

constexpr double epochGrowth = 3;
constexpr std::size_t manyParts = 20;
constexpr int mostForGlimpses = 150;
constexpr double negligibleGain = 3e-4;
constexpr double leastWorkToGiveUp = 2e8;

/// Enough to solve a block of 25 by subsets.
constexpr double routineExactWork = 4.1e8;

/// What a run with no time limit may spend: under 2 s of one core up to 100 activities, and about 7 s from 330.
double ownBudget(int activities)
{
    return workPerSecond * std::clamp(0.0142 * activities - 0.2, 1.2, 4.5);
}

class EnhancedRun
{
public:
    EnhancedRun(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                ProgressCallback report)
        : m_problem(problem), m_parameters(parameters), m_control(control), m_report(std::move(report)),
          m_decomposition(decompose(problem, control)), m_whole(problem.admit(m_decomposition.frame)),
          m_seeds(parameters.seed)
    {
        const double grain = grainOf(problem.objective->graph());
        for (const Part& part : m_decomposition.parts) {
            m_searches.push_back(std::make_unique<PartSearch>(part.problem, parameters, grain, control));
            m_adopted.push_back(m_searches.back()->best().score);
        }
    }

    Outcome run()
    {
        const Graph& graph = m_problem.objective->graph();
        double wanted = std::min(2e6 + 3e3 * graph.size() + 100.0 * graph.arcCount(), 1e8)
                        + 20 * m_problem.objective->workPerScore();

        if (m_searches.size() > manyParts) // for a tiny part, setting up a population takes longer than solving it
            solveSmallParts(1e6);
        // A small plan is often solved by its first real attempt, so two glimpses go before, for next to no work.
        for (const double share : {0.001, 0.03}) {
            if (graph.size() <= mostForGlimpses && graph.arcCount() <= 10 * mostForGlimpses && !isOver()
                && m_problem.objective->spanCost())
                runEpoch({share * wanted});
        }
        while (!isOver()) {
            const Budget budget = nextBudget(wanted);
            const double before = m_whole.score;
            runEpoch(budget);
            m_idleEpochs = isWithinNoise(before) && isWithinNoise(m_lastEpochScore) ? m_idleEpochs + 1 : 0;
            solveSmallParts(m_control.limit() ? std::numeric_limits<double>::infinity() : routineExactWork);
            if (!m_floor && !isOver())
                m_floor = floorFromFeedback();
            wanted = std::min(wanted * epochGrowth, 1e3 * workPerSecond);
            if (budget.deadline && m_control.elapsed() > 0.95 * *budget.deadline) // early proofs can leave time over
                break;
        }
        return outcome();
    }

    /// Searches and proves for only so much work, for the sake of a lower bound.
    double boundWithin(double mostWork)
    {
        constexpr int attempts = 3;
        solveSmallParts(mostWork / attempts);
        for (int attempt = 0; attempt < attempts && work() < mostWork; ++attempt)
            runEpoch({mostWork / (2 * attempts)});
        return lowerBoundBelow(m_problem.objective->score(m_whole.order)).value_or(0);
    }

private:
    [[nodiscard]] double floorFromFeedback() const
    {
        constexpr double mostWork = 1e7;
        constexpr double shareOfLimit = 0.005;
        SearchParameters parameters = m_parameters;
        parameters.target.reset();
        parameters.sizing = Sizing::Automatic;
        const double allowed = std::min(mostWork, shareOfLimit * workPerSecond * m_control.limit().value_or(mostWork));
        return jensenBound(m_problem, m_whole.order, [&](const Problem& simpler) {
            return EnhancedRun(simpler, parameters, m_control, {}).boundWithin(allowed);
        });
    }

    [[nodiscard]] bool isWithinNoise(double score) const { return score <= m_whole.score * (1 + negligibleGain); }

    /// Fresh attempts, each with more work than all before it, keep coming to nearly the same score.
    [[nodiscard]] bool hasStoppedPaying() const
    {
        return !m_control.limit() && m_idleEpochs >= 2 && work() >= leastWorkToGiveUp
               && std::ranges::none_of(m_searches,
                                       [](const auto& search) { return !search->proven() && search->proofInSight(); });
    }

    [[nodiscard]] bool isOver() const
    {
        // Short runs can agree on the same wrong answer, so agreement counts only after work that grows with size.
        const bool hasTried = !m_control.limit() && work() >= 1e5 * std::pow(m_problem.size(), 2);
        const auto settled = [&](const auto& search) {
            return search->proven() || (hasTried && search->confirmations() >= 3 && !search->proofInSight());
        };
        return m_control.mustStop() || targetReached() || hasStoppedPaying() || std::ranges::all_of(m_searches, settled)
               || (!m_control.limit() && work() >= 0.9 * m_ownBudget);
    }

    [[nodiscard]] double work() const
    {
        double sum = 0;
        for (const auto& search : m_searches)
            sum += search->work();
        return sum;
    }

    [[nodiscard]] bool targetReached() const
    {
        return m_parameters.target && !clearlyLess(*m_parameters.target, m_whole.score);
    }

    /// One long run beats several short ones, so the last takes most of the budget. Under a time limit it alone is
    /// paced by the clock, at the speed that the earlier ones showed.
    [[nodiscard]] Budget nextBudget(double wanted) const
    {
        const auto limit = m_control.limit();
        if (!limit) {
            const double total = m_ownBudget;
            const bool isSettling = m_idleEpochs > 0; // then one more step may end the run
            return {isSettling || work() + wanted < total / 4 ? std::min(wanted, total - work()) : total - work()};
        }
        const double speed = m_epochSeconds > 0 ? work() / m_epochSeconds : workPerSecond * threadSlots();
        const double now = m_control.elapsed();
        if (now + wanted / speed < *limit * 0.08)
            return {wanted};
        const double deadline = now + 0.98 * (*limit - now); // the rest is for the last descent
        return {std::max(speed * (deadline - now), 1.0), deadline};
    }

    void runEpoch(const Budget& budget)
    {
        const double start = m_control.elapsed();
        double total = 0;
        for (const auto& search : m_searches)
            total += search->proven() ? 0 : search->difficulty();
        double left = total;
        double missed = 0;
        for (std::size_t i = 0; i < m_searches.size() && !m_control.mustStop() && !targetReached(); ++i) {
            PartSearch& search = *m_searches[i];
            if (search.proven())
                continue;
            Budget share{budget.work * search.difficulty() / total};
            if (budget.deadline)
                share.deadline = std::lerp(m_control.elapsed(), *budget.deadline, search.difficulty() / left);
            left -= search.difficulty();
            const double found = search.run(share, m_seeds, [&](const Round& round) { return onRound(i, round); });
            missed += found - search.best().score;
            adopt(i);
        }
        m_lastEpochScore = m_whole.score + missed;
        m_epochSeconds += m_control.elapsed() - start;
    }

    /// None may take more than `mostWork`, or half of the time that is left.
    void solveSmallParts(double mostWork)
    {
        for (std::size_t i = 0; i < m_searches.size() && !targetReached(); ++i) {
            const auto limit = m_control.limit();
            m_searches[i]->solveIfWithin(limit ? std::min(mostWork, workPerSecond * (*limit - m_control.elapsed()) / 2)
                                               : mostWork);
            adopt(i);
        }
    }

    void adopt(std::size_t part)
    {
        const Individual& best = m_searches[part]->best();
        m_decomposition.parts[part].place(best.order, m_whole.order);
        m_whole.score += best.score - std::exchange(m_adopted[part], best.score);
        // The running sum keeps the rounding of the largest score that went into it.
        if (m_whole.score < m_lastExactScore / 2)
            m_lastExactScore = m_whole.score = m_problem.objective->score(m_whole.order);
    }

    bool onRound(std::size_t part, const Round& round)
    {
        adopt(part);
        const double rest = m_whole.score - m_searches[part]->best().score;
        const double seconds = m_control.elapsed();
        const double fraction = m_control.limit() ? seconds / *m_control.limit() : work() / m_ownBudget;
        ++m_hybridisations;
        m_attempts += round.hybridisations == 1 ? 1 : 0;
        if (m_report) {
            std::vector<double> bests = round.bests;
            for (double& best : bests)
                best += rest;
            m_report({m_hybridisations, seconds, m_whole, rest + round.mean, round.convergence, std::min(fraction, 1.0),
                      std::move(bests), round.distance, lowerBoundBelow(m_whole.score), m_attempts});
        }
        return !targetReached();
    }

    [[nodiscard]] Outcome outcome() const
    {
        Outcome outcome{m_problem.admit(m_whole.order), m_hybridisations};
        outcome.optimal = std::ranges::all_of(m_searches, &PartSearch::proven);
        outcome.work = work();
        outcome.lowerBound = lowerBoundBelow(outcome.best.score);
        return outcome;
    }

    /// `score` is that of the whole with each part in its best order.
    [[nodiscard]] std::optional<double> lowerBoundBelow(double score) const
    {
        double gap = 0;
        bool bounded = m_searches.empty();
        for (const auto& search : m_searches) {
            gap += search->best().score - search->lowerBound().value_or(0);
            bounded = bounded || search->lowerBound();
        }
        const double floor = std::min(m_floor.value_or(0), score);
        return bounded || floor > 0 ? std::optional(std::max(floor, score - gap)) : std::nullopt;
    }

    const Problem& m_problem;
    const SearchParameters& m_parameters;
    const RunControl& m_control;
    ProgressCallback m_report;
    double m_ownBudget = m_parameters.effort * ownBudget(m_problem.size());
    Decomposition m_decomposition;
    Individual m_whole;
    double m_lastExactScore = m_whole.score;
    Random m_seeds;
    std::vector<std::unique_ptr<PartSearch>> m_searches;
    std::vector<double> m_adopted; ///< Each part's share of the whole's score.
    int m_hybridisations = 0;
    int m_attempts = 0;
    int m_idleEpochs = 0;
    double m_lastEpochScore = 0; ///< What the last attempt came to by itself.
    std::optional<double> m_floor;
    double m_epochSeconds = 0;
};

} // namespace

Outcome runEnhanced(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                    const ProgressCallback& report)
{
    return EnhancedRun(problem, parameters, control, report).run();
}

} // namespace daha
