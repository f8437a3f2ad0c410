#pragma once

#include "core/search/enhanced/recipe.h"
#include "core/search/genetic/daha.h"
#include "core/search/genetic/selection.h"

namespace daha {

/// What one run of the enhanced method may spend.
struct Budget {
    double work = 0;
    std::optional<double> deadline{}; ///< If set, the run ends then on the run's clock, and `work` only sizes it.
};

/// One improver for each thread, made when first needed and kept from run to run.
class Improvers
{
public:
    explicit Improvers(const Problem& problem, Approach approach = Approach::Usual);
    Improver& forThisThread();
    [[nodiscard]] Approach approach() const { return m_approach; }

private:
    const Problem& m_problem;
    Approach m_approach;
    std::vector<std::unique_ptr<Improver>> m_bySlot;
};

/// The enhanced DaHA: every order gets a local search, and survivors keep a distance from each other that shrinks
/// to nothing as the budget runs out.
class MemeticStrategy : public Strategy
{
public:
    MemeticStrategy(const Problem& problem, const SearchParameters& parameters, Improvers& improvers,
                    const Budget& budget, const RunControl& control);

    [[nodiscard]] int subPopulations() const override { return m_recipe.subPopulations; }
    void initialise(SubPopulation& subPopulation) override;
    void applyGa(SubPopulation& subPopulation) override;
    void hybridise(Population& population) override;
    [[nodiscard]] bool finished(const Population& population, const Round& round) override;
    void localSearch(Individual& best) override;

    /// Spent up to the last hybridisation.
    [[nodiscard]] double work() const { return m_work; }

private:
    /// Makes a sub-population's worth of orders with `conceive`, and improves them in parallel.
    std::vector<Individual> raise(SubPopulation& subPopulation, Effort effort,
                                  const std::function<Order(Random&, WorkMeter&)>& conceive);

    /// From 0 to 1, when `work` has been spent.
    [[nodiscard]] double progress(double work) const;

    const Problem& m_problem;
    Improvers& m_improvers;
    double m_growth;
    Budget m_budget;
    const RunControl& m_control;
    double m_start;
    Recipe m_recipe;
    double m_work = 0;
    std::optional<double> m_founderDistance;
};

/// The best `count` of `candidates` that lie at least `minimumDistance` apart, topped up with the most distant.
std::vector<Individual> diverseSurvivors(std::vector<Individual> candidates, int count, double minimumDistance);

} // namespace daha
