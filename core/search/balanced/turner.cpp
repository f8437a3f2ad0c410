#include "core/search/balanced/turner.h"

#include <algorithm>

namespace daha {

void Turner::reset(const Order& order, int assumptions)
{
    m_order = order;
    fillPositions(order, m_positions);
    m_assumptions = assumptions;
}

Turner::Move Turner::randomMove(std::span<const int> marks, Random& random)
{
    const int kind = random.below(Move::kinds);
    return Move::ofKind(marks[random.below(countOf(marks))], kind);
}

bool Turner::isPassed(Index activity) const
{
    return m_window.contains(m_positions[activity]) && (!m_move.isSparing || m_passedIn[activity] == m_plans);
}

/// Follows the dependencies from `other` towards the mover, whichever way they point.
void Turner::markFollowersOf(Index other)
{
    constexpr double workPerSide = 3;
    const int step = m_move.movesLaterEnd ? 1 : -1;
    m_passedIn[other] = ++m_plans;
    for (int position = m_positions[other]; position != m_positions[m_mover]; position += step) {
        if (m_passedIn[m_order[position]] != m_plans)
            continue;
        const auto sides = m_problem.sidesOf(m_order[position]);
        for (const FrontProblem::Side& side : sides) {
            std::uint64_t& passedIn = m_passedIn[side.other];
            passedIn = (m_positions[side.other] - position) * step > 0 ? m_plans : passedIn;
        }
        m_work += workPerSide * countOf(sides);
    }
    m_work += m_window.size();
}

bool Turner::plan(Move move)
{
    constexpr double workPerPlan = 90;
    const Dependency& dependency = m_problem.dependency(move.mark);
    const auto [first, last] = std::minmax(m_positions[dependency.consumer], m_positions[dependency.supplier]);
    m_move = move;
    m_window = {first, last};
    m_mover = m_order[move.movesLaterEnd ? last : first];
    m_work = workPerPlan;
    if (move.isSparing)
        markFollowersOf(m_order[move.movesLaterEnd ? first : last]);

    m_turns.clear();
    m_added = 0;
    for (const FrontProblem::Side& side : m_problem.sidesOf(m_mover)) {
        if (!isPassed(side.other))
            continue;
        if (side.isFixed)
            return false;
        m_turns.push_back({side.mark, side.isInput == move.movesLaterEnd});
        m_added += m_turns.back().isAssumed ? 1 : -1;
    }
    return true;
}

void Turner::apply()
{
    const auto window = std::span(m_order).subspan(m_window.first, m_window.size());
    m_earlierWindow.assign(window.begin(), window.end());
    const auto goesFirst = [&](Index activity) {
        return (activity != m_mover && isPassed(activity)) != m_move.movesLaterEnd;
    };
    const auto rest = std::ranges::copy_if(m_earlierWindow, window.begin(), goesFirst).out;
    std::ranges::remove_copy_if(m_earlierWindow, rest, goesFirst);
    for (int position = m_window.first; position <= m_window.last; ++position)
        m_positions[m_order[position]] = position;
    m_assumptions += m_added;
}

void Turner::undo()
{
    for (int position = m_window.first; const Index activity : m_earlierWindow) {
        m_order[position] = activity;
        m_positions[activity] = position++;
    }
    m_assumptions -= m_added;
}

} // namespace daha
