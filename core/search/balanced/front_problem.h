#pragma once

#include "core/model/precedence.h"
#include "core/schedule/player.h"

namespace daha {

/// What the search for assumptions against days works on. Immutable, so threads can share one.
class FrontProblem
{
public:
    /// A dependency, seen from one of its ends.
    struct Side {
        Index other;
        int mark;     ///< A place among the dependencies.
        bool isInput; ///< Whether `other` is the supplier.
        bool isFixed; ///< The constraints say which of the two comes first.
    };

    /// `precedence` is that of the project under the search's parameters. `project` must outlive the problem.
    FrontProblem(const Project& project, const Precedence& precedence, const SimulationParameters& simulation,
                 bool inSteps);

    [[nodiscard]] int size() const { return project.size(); }
    [[nodiscard]] const Dependency& dependency(int mark) const { return marks.list()[mark]; }
    [[nodiscard]] std::span<const Side> sidesOf(Index activity) const
    {
        return {m_sides.data() + m_firstSide[activity], m_sides.data() + m_firstSide[activity + 1]};
    }
    /// Whether the finish is counted in steps, as for a bare matrix.
    [[nodiscard]] bool inSteps() const { return !network; }
    [[nodiscard]] bool hasFreedom() const { return !turnable.empty() || (rowsMatter && size() > 1); }
    /// Roughly the nanoseconds of one pass over the activities and dependencies.
    [[nodiscard]] double workPerPass() const { return 3.0 * size() + project.dependencies().size(); }
    /// And those of trying one move for each dependency that can turn, on the rows around it.
    [[nodiscard]] double workPerSweep() const
    {
        constexpr double usualRows = 50;
        return countOf(turnable) * workPerPass() * std::min(1.0, usualRows / size());
    }

    const Project& project;
    const Dependencies& marks = project.dependencies();
    SimulationParameters simulation;
    /// It also holds the logic that can be obeyed, since work waits for that wherever it is listed.
    Precedence precedence;
    std::unique_ptr<const Network> network;
    bool isPlain = false; ///< Whether QuickEngine suits it.
    /// Whether two orders with the same assumptions can differ: under limits, or if work starts in order.
    bool rowsMatter = false;
    std::vector<int> turnable; ///< The marks whose ends may come either way round.
    /// By activity: its block, suppliers first. Both ends of a dependency that can turn are in one.
    std::vector<int> blockOf;

    std::vector<double> meanDays;   ///< By activity: the work that is left of it.
    std::vector<double> reworkDays; ///< By mark: roughly the rework that follows from assuming it.
    double typicalDays = 1;         ///< Of an activity that takes any time.

private:
    void addSides();
    void addDays();

    std::vector<Side> m_sides;
    std::vector<int> m_firstSide;
};

} // namespace daha
