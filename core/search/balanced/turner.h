#pragma once

#include "core/model/random.h"
#include "core/search/balanced/front_problem.h"

namespace daha {

/// Holds an allowed order, and changes it by turning dependencies: one that is waited for becomes an assumption, or
/// the other way round. Each move takes one end of a dependency past the other.
class Turner
{
public:
    struct Move {
        int mark = 0;
        bool movesLaterEnd = false;
        /// The mover passes only the other end and what must follow that, so as few dependencies turn as can.
        /// Otherwise it passes all the rows between.
        bool isSparing = false;

        /// One for each pair of those two answers.
        static constexpr int kinds = 4;
        static Move ofKind(int mark, int kind) { return {mark, kind % 2 == 0, kind < 2}; }
    };

    struct Turn {
        int mark;
        bool isAssumed; ///< After the move.
    };

    explicit Turner(const FrontProblem& problem) : m_problem(problem), m_passedIn(problem.size()) {}

    void reset(const Order& order, int assumptions);
    /// Of one of `marks`, which must not be empty.
    static Move randomMove(std::span<const int> marks, Random& random);

    /// Works the move out without making it. False if the constraints forbid it.
    bool plan(Move move);
    [[nodiscard]] Index mover() const { return m_mover; }
    [[nodiscard]] std::span<const Turn> turns() const { return m_turns; }
    [[nodiscard]] int addedAssumptions() const { return m_added; }
    /// Roughly the nanoseconds that planning took.
    [[nodiscard]] double work() const { return m_work; }

    /// Makes the planned move, and then takes it back.
    void apply();
    void undo();

    [[nodiscard]] const Order& order() const { return m_order; }
    [[nodiscard]] const std::vector<int>& positions() const { return m_positions; }
    [[nodiscard]] int assumptions() const { return m_assumptions; }

private:
    [[nodiscard]] bool isPassed(Index activity) const;
    void markFollowersOf(Index other);

    const FrontProblem& m_problem;
    Order m_order;
    std::vector<int> m_positions;
    int m_assumptions = 0;

    Move m_move;
    Index m_mover = 0;
    Range m_window; ///< The positions from one end to the other.
    std::vector<Turn> m_turns;
    int m_added = 0;
    double m_work = 0;
    std::uint64_t m_plans = 0;
    std::vector<std::uint64_t> m_passedIn; ///< By activity: the last plan in which it followed the other end.
    Order m_earlierWindow;
};

} // namespace daha
