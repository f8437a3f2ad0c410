#pragma once

#include "core/search/balanced/island.h"
#include "core/search/genetic/daha.h"

namespace daha {

/// Which choice a search is for. It spends the most on that part of the front.
enum class Aim : std::uint8_t {
    Balanced, ///< The fewest assumptions that finish no later than the project's own order.
    Soonest,
};

/// DaHA for a front. Each sub-population works on one stretch of it. Hybridising hands every find to those that work
/// on or beside its count, and divides the front anew.
class FrontStrategy : public Strategy
{
public:
    static constexpr int islands = 8;

    struct Setup {
        Aim aim = Aim::Balanced;
        Member own;              ///< The project's order, whether allowed or not.
        Front start;             ///< At least one allowed order.
        double workPerRound = 0; ///< For each sub-population.
    };

    FrontStrategy(const FrontProblem& problem, std::span<const Draw> draws, Setup setup, const RunControl& control);

    [[nodiscard]] int subPopulations() const override { return islands; }
    void initialise(SubPopulation& subPopulation) override;
    void applyGa(SubPopulation& subPopulation) override;
    void hybridise(Population& population) override;
    /// The caller's hook ends the run, since it knows what must follow the search.
    [[nodiscard]] bool finished(const Population& /*population*/, const Round& /*round*/) override { return false; }
    void localSearch(Individual& /*best*/) override {}

    [[nodiscard]] const Front& front() const { return m_front; }
    /// The one that the aim would pick now.
    [[nodiscard]] Member favourite() const;
    [[nodiscard]] double work() const { return m_work; }
    [[nodiscard]] double workAtLastGain() const { return m_workAtLastGain; }
    /// The share of the sub-populations that gained nothing in the last round.
    [[nodiscard]] double convergence() const { return m_convergence; }

private:
    void divide(int reach);
    void showBest(SubPopulation& subPopulation) const;

    const FrontProblem& m_problem;
    const RunControl& m_control;
    Setup m_setup;
    Front m_front;
    std::vector<Island> m_islands;
    double m_work = 0;
    double m_workAtLastGain = 0;
    double m_convergence = 0;
};

} // namespace daha
