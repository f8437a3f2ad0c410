#include "core/search/enhanced/enhanced.h"

#include "core/model/parallel.h"
#include "core/search/enhanced/decomposition.h"
#include "core/search/enhanced/part_search.h"
#include "core/search/enhanced/tuning.h"
#include "core/search/local/descent.h"
#include "core/search/proof/jensen_bound.h"
#include "core/search/proof/precision.h"

#include <utility>

namespace daha {
namespace {

double ownBudget(int activities)
{
    const auto& [perActivity, offset, least, most] = enhancedTuning.ownBudget;
    return workPerSecond * std::clamp(perActivity * activities + offset, least, most);
}

double firstAttemptsWork(const Objective& objective)
{
    const EnhancedTuning::Attempts& attempts = enhancedTuning.attempts;
    const Graph& graph = objective.graph();
    return std::min(attempts.firstWork + attempts.firstWorkPerActivity * graph.size()
                        + attempts.firstWorkPerArc * graph.arcCount(),
                    attempts.mostFirstWork)
           + attempts.firstScores * objective.workPerScore();
}

bool suitsGlimpses(const Objective& objective)
{
    return objective.graph().size() <= enhancedTuning.glimpses.mostActivities
           && objective.graph().arcCount() <= enhancedTuning.glimpses.mostArcs && objective.spanCost();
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
        double wanted = firstAttemptsWork(*m_problem.objective);
        if (m_searches.size() > enhancedTuning.exact.manyParts)
            solveSmallParts(enhancedTuning.exact.workForTinyPart);
        for (const double share : {enhancedTuning.glimpses.firstShare, enhancedTuning.glimpses.secondShare}) {
            if (suitsGlimpses(*m_problem.objective) && !isOver())
                runAttempt({share * wanted});
        }
        while (!isOver()) {
            const Budget budget = nextBudget(wanted);
            const double before = m_whole.score;
            runAttempt(budget);
            m_idleAttempts = isWithinNoise(before) && isWithinNoise(m_lastAttemptScore) ? m_idleAttempts + 1 : 0;
            solveSmallParts(m_control.limit() ? std::numeric_limits<double>::infinity()
                                              : enhancedTuning.exact.routineWork);
            if (!m_floor && !isOver())
                m_floor = floorFromFeedback();
            wanted = std::min(wanted * enhancedTuning.attempts.growth, enhancedTuning.attempts.mostWork);
            if (hasReachedDeadlineOf(budget))
                break;
        }
        return outcome();
    }

    /// Searches and proves for only so much work, for the sake of a lower bound.
    double boundWithin(double mostWork)
    {
        constexpr int attempts = enhancedTuning.floor.attempts;
        solveSmallParts(mostWork / attempts);
        for (int attempt = 0; attempt < attempts && work() < mostWork; ++attempt)
            runAttempt({mostWork / (2 * attempts)});
        return lowerBoundBelow(m_problem.objective->score(m_whole.order)).value_or(0);
    }

private:
    static constexpr EnhancedTuning::Stopping stopping = enhancedTuning.stopping;

    [[nodiscard]] double floorFromFeedback() const
    {
        constexpr double mostWork = enhancedTuning.floor.mostWork;
        constexpr double shareOfLimit = enhancedTuning.floor.shareOfLimit;
        SearchParameters parameters = m_parameters;
        parameters.target.reset();
        parameters.sizing = Sizing::Automatic;
        const double allowed = std::min(mostWork, shareOfLimit * workPerSecond * m_control.limit().value_or(mostWork));
        return jensenBound(m_problem, m_whole.order, [&](const Problem& simpler) {
            return EnhancedRun(simpler, parameters, m_control, {}).boundWithin(allowed);
        });
    }

    [[nodiscard]] bool isWithinNoise(double score) const
    {
        return score <= m_whole.score * (1 + stopping.negligibleGain);
    }

    /// Fresh attempts, each with more work than all before it, keep coming to nearly the same score.
    [[nodiscard]] bool hasStoppedPaying() const
    {
        return !m_control.limit() && m_idleAttempts >= stopping.idleAttempts && work() >= stopping.leastWorkToGiveUp
               && std::ranges::none_of(m_searches,
                                       [](const auto& search) { return !search->proven() && search->proofInSight(); });
    }

    /// Each part is proven, or its attempts agree and no proof is near.
    [[nodiscard]] bool isEveryPartSettled() const
    {
        const bool agreementCounts =
            !m_control.limit() && work() >= stopping.workBeforeAgreementCounts * std::pow(m_problem.size(), 2);
        return std::ranges::all_of(m_searches, [&](const auto& search) {
            return search->proven()
                   || (agreementCounts && search->confirmations() >= stopping.agreeingAttempts
                       && !search->proofInSight());
        });
    }

    [[nodiscard]] bool hasSpentOwnBudget() const
    {
        return !m_control.limit() && work() >= stopping.shareOfOwnBudget * m_ownBudget;
    }

    [[nodiscard]] bool hasReachedDeadlineOf(const Budget& budget) const
    {
        return budget.deadline && m_control.elapsed() > stopping.shareOfDeadline * *budget.deadline;
    }

    [[nodiscard]] bool isOver() const
    {
        return m_control.mustStop() || targetReached() || hasStoppedPaying() || isEveryPartSettled()
               || hasSpentOwnBudget();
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
            const bool isSettling = m_idleAttempts > 0; // then one more step may end the run
            const bool isShort = work() + wanted < total * enhancedTuning.attempts.shareOfBudgetForShortOnes;
            return {isSettling || isShort ? std::min(wanted, total - work()) : total - work()};
        }
        const double speed = m_attemptSeconds > 0 ? work() / m_attemptSeconds : workPerSecond * threadSlots();
        const double now = m_control.elapsed();
        if (now + wanted / speed < *limit * enhancedTuning.attempts.shareOfTimeForShortOnes)
            return {wanted};
        const double deadline = now + enhancedTuning.attempts.shareOfTimeForLast * (*limit - now);
        return {std::max(speed * (deadline - now), 1.0), deadline};
    }

    void runAttempt(const Budget& budget)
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
        m_lastAttemptScore = m_whole.score + missed;
        m_attemptSeconds += m_control.elapsed() - start;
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
    int m_idleAttempts = 0;
    double m_lastAttemptScore = 0; ///< What the last attempt came to by itself.
    std::optional<double> m_floor;
    double m_attemptSeconds = 0;
};

} // namespace

Outcome runEnhanced(const Problem& problem, const SearchParameters& parameters, const RunControl& control,
                    const ProgressCallback& report)
{
    return EnhancedRun(problem, parameters, control, report).run();
}

} // namespace daha
