#include "core/search/balanced/familiar.h"

#include "core/analysis/blocks.h"
#include "core/analysis/tidy.h"
#include "core/schedule/statistics.h"
#include "core/search/balanced/outlook.h"
#include "core/search/balanced/tuning.h"
#include "core/search/balanced/turner.h"

#include <algorithm>

namespace daha {
namespace {

constexpr auto familiarTuning = balancedTuning.familiar;

constexpr double negligibleLoss = leastWorthwhileGain / 2; ///< As a share of the finish.

/// By position: whether the row belongs to a longest run that is still in the project's own order.
std::vector<bool> rowsInPlace(Order order, const std::vector<int>& ownPositions)
{
    for (Index& activity : order)
        activity = ownPositions[activity];
    return longestRise(order);
}

/// Holds both ends of every dependency as they are in `order`.
Precedence precedenceKeeping(const FrontProblem& problem, const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    std::vector<Arc> arcs;
    for (const Dependency& d : problem.project.dependencies()) {
        const auto [earlier, later] =
            std::ranges::minmax({d.consumer, d.supplier}, {}, [&](Index activity) { return positions[activity]; });
        if (problem.precedence.tier(earlier) == problem.precedence.tier(later))
            arcs.push_back({later, earlier});
    }
    std::vector<int> tiers(order.size());
    for (const Index activity : order)
        tiers[activity] = problem.precedence.tier(activity);
    return Precedence(Graph(problem.size(), std::move(arcs)), std::move(tiers));
}

/// Finds the best place for rows that had to leave their own.
class Settler
{
public:
    Settler(const Project& project, const Precedence& precedence, Order& order)
        : m_project(project), m_precedence(precedence), m_order(order), m_positions(positionsOf(order)),
          m_ownPositions(positionsOf(project.order)), m_moveGains(order.size())
    {
        for (const Dependency& d : project.dependencies()) {
            const int isAssumed = m_positions[d.supplier] > m_positions[d.consumer] ? 1 : 0;
            m_moveGains[d.consumer] += isAssumed;
            m_moveGains[d.supplier] -= isAssumed;
        }
    }

    void settleAll()
    {
        const std::vector<bool> inPlace = rowsInPlace(m_order, m_ownPositions);
        Order movers;
        for (int position = 0; position < countOf(m_order); ++position) {
            if (!inPlace[position])
                movers.push_back(m_order[position]);
        }
        for (int sweep = 0; sweep < familiarTuning.settlingSweeps; ++sweep, std::ranges::reverse(movers)) {
            for (const Index mover : movers)
                settle(mover);
        }
    }

private:
    /// What it adds to the breaks between groups, if the activity stands between the rows at these positions.
    [[nodiscard]] double breaksBetween(int above, int below, Index activity) const
    {
        const auto groupAt = [&](int position) {
            const bool isRow = position >= 0 && position < countOf(m_order);
            return isRow ? m_project.activities[m_order[position]].parent : noUid;
        };
        const Uid own = m_project.activities[activity].parent;
        return familiarTuning.costOfGroupBreak
               * ((groupAt(above) != own) + (groupAt(below) != own) - (groupAt(above) != groupAt(below)));
    }

    void settle(Index mover)
    {
        const int from = m_positions[mover];
        const Range freedom = m_precedence.freedom(mover, m_positions);
        std::pair best{breaksBetween(from - 1, from + 1, mover) - 1e-6, from};
        for (const int step : {-1, 1}) {
            double cost = 0;
            for (int to = from + step; freedom.contains(to) && std::abs(to - from) <= familiarTuning.farthestSettling;
                 to += step) {
                const Index passed = m_order[to];
                cost += step * (m_ownPositions[passed] > m_ownPositions[mover] ? 1 : -1);
                cost += step * familiarTuning.costOfLoopRow * (m_moveGains[passed] - m_moveGains[mover]);
                best = std::min(best, {cost + breaksBetween(to, to + step, mover), to});
            }
        }
        shift(m_order, m_positions, from, best.second);
    }

    const Project& m_project;
    const Precedence& m_precedence;
    Order& m_order;
    std::vector<int> m_positions;
    std::vector<int> m_ownPositions;
    std::vector<int> m_moveGains; ///< By activity: how much shorter the loops get for each row that it moves down.
};

/// Takes back, one by one, those of a search's changes that made no difference.
class Restorer
{
public:
    Restorer(const FrontProblem& problem, std::span<const Draw> draws, const Member& found, const Candidate& own,
             double mostWork, const RunControl& control)
        : m_problem(problem), m_judge(problem, draws), m_meter(control), m_turner(problem), m_found(found),
          m_present(found), m_ownPositions(positionsOf(problem.project.order)),
          m_latest(found->days * (1 + familiarTuning.mostLossToLuck)), m_mostWork(mostWork)
    {
        if (!isSooner(own.days, found->days))
            m_latest = std::min(m_latest, std::max(own.days, found->days));
    }

    Order restore()
    {
        restoreBlocks();
        while (restoreDependencies()) {
        }
        if (!m_problem.rowsMatter)
            return arrangedLikeOwn(m_problem, m_present->order);
        if (!take(arrangedLikeOwn(m_problem, m_present->order)))
            restoreRows();
        return m_present->order;
    }

private:
    [[nodiscard]] bool mayGoOn() const { return m_meter.work() < m_mostWork && !m_meter.stopped(); }

    /// A search favours the orders that its draws flatter, so among those with as many assumptions a small loss that
    /// luck would explain counts as none.
    [[nodiscard]] bool isAsGood(const Candidate& candidate) const
    {
        if (candidate.days <= m_found->days * (1 + negligibleLoss))
            return true;
        const auto daysOf = [](const Candidate& each) {
            return std::vector<double>(each.daysByDraw.begin(), each.daysByDraw.end());
        };
        return candidate.assumptions == m_present->assumptions
               && pairedDifference(daysOf(*m_found), daysOf(candidate)).low() <= 0;
    }

    bool take(const Order& order)
    {
        const auto barAt = [&](int assumptions) { return assumptions <= m_present->assumptions ? m_latest : -1; };
        const Member member = m_judge.race(order, *m_present, barAt, m_meter);
        const bool isTaken = member && isAsGood(*member);
        if (isTaken)
            m_present = member;
        return isTaken;
    }

    void restoreBlocks()
    {
        const Project& project = m_problem.project;
        for (const Order& block : coupledBlocks(Graph(project.size(), project.dependencies()), project.order)) {
            if (!mayGoOn())
                return;
            std::vector<int> places = positionsOf(m_present->order);
            places = renumbered(block, places);
            std::ranges::sort(places);
            Order order = m_present->order;
            for (std::size_t member = 0; member < block.size(); ++member)
                order[places[member]] = block[member];
            m_problem.precedence.repair(order);
            take(order);
        }
    }

    [[nodiscard]] bool isAssumedInOwn(int mark) const
    {
        return m_ownPositions[m_problem.dependency(mark).supplier]
               > m_ownPositions[m_problem.dependency(mark).consumer];
    }

    /// Whether the planned move drops an assumption, or else leaves more dependencies as the user had them.
    [[nodiscard]] bool isStepBack() const
    {
        const auto restored = std::ranges::count_if(
            m_turner.turns(), [&](const Turner::Turn& turn) { return turn.isAssumed == isAssumedInOwn(turn.mark); });
        return m_turner.addedAssumptions() < 0
               || (m_turner.addedAssumptions() == 0 && 2 * restored > countOf(m_turner.turns()));
    }

    bool restoreDependencies()
    {
        bool changed = false;
        m_turner.reset(m_present->order, m_present->assumptions);
        for (const int mark : m_problem.turnable) {
            for (int kind = 0; kind < Turner::Move::kinds && mayGoOn(); ++kind) {
                const bool isAllowed = m_turner.plan(Turner::Move::ofKind(mark, kind));
                m_meter.spend(m_turner.work());
                if (!isAllowed || !isStepBack())
                    continue;
                m_turner.apply();
                if (take(m_turner.order()))
                    changed = true;
                else
                    m_turner.undo();
            }
        }
        return changed;
    }

    /// Where rows are priorities, each that has moved is tried in its old place.
    void restoreRows()
    {
        const Order& own = m_problem.project.order;
        for (int ownPosition = 0; ownPosition < countOf(own) && mayGoOn(); ++ownPosition) {
            Order order = m_present->order;
            std::vector<int> positions = positionsOf(order);
            const std::vector<bool> inPlace = rowsInPlace(order, m_ownPositions);
            const int from = positions[own[ownPosition]];
            m_meter.spend(2 * m_problem.workPerPass());
            if (inPlace[from])
                continue;
            int above = ownPosition - 1;
            while (above >= 0 && !inPlace[positions[own[above]]])
                --above;
            const int gap = above < 0 ? 0 : positions[own[above]] + 1;
            const int to = gap > from ? gap - 1 : gap;
            if (m_problem.precedence.freedom(own[ownPosition], positions).contains(to)) {
                shift(order, from, to);
                take(order);
            }
        }
    }

    const FrontProblem& m_problem;
    Judge m_judge;
    WorkMeter m_meter;
    Turner m_turner;
    Member m_found;
    Member m_present;
    std::vector<int> m_ownPositions;
    double m_latest;
    double m_mostWork;
};

} // namespace

Order arrangedLikeOwn(const FrontProblem& problem, const Order& order)
{
    const Precedence keeping = precedenceKeeping(problem, order);
    Order arranged = problem.project.order;
    if (problem.size() <= familiarTuning.mostForFewestMoves)
        arranged = tidied(std::move(arranged), Precedence(keeping.arcs()));
    keeping.repair(arranged);
    Settler(problem.project, keeping, arranged).settleAll();
    return arranged;
}

Order madeFamiliar(const FrontProblem& problem, std::span<const Draw> draws, const Member& found, const Candidate& own,
                   double mostWork, const RunControl& control)
{
    return Restorer(problem, draws, found, own, mostWork, control).restore();
}

} // namespace daha
