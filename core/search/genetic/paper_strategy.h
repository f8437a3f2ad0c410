#pragma once

#include "core/search/genetic/daha.h"
#include "core/search/genetic/selection.h"

namespace daha {

/// DaHA as published, with the alternatives that the paper compares it against.
class PaperStrategy : public Strategy
{
public:
    /// Throws a UsageError if the population would not fit in memory.
    PaperStrategy(const Problem& problem, const SearchParameters& parameters, const RunControl& control);

    [[nodiscard]] int subPopulations() const override { return m_subPopulations; }
    void initialise(SubPopulation& subPopulation) override;
    void applyGa(SubPopulation& subPopulation) override;
    void hybridise(Population& population) override { daha::hybridise(population); }
    [[nodiscard]] bool finished(const Population& population, const Round& round) override;
    void localSearch(Individual& best) override;

    /// Replaces the sorted members with the next generation: the elite unaltered, and children for the rest.
    void breed(SubPopulation& subPopulation, std::vector<Individual>& spare) const;

    /// Whether the `evaluations` parameter asks for another run after those made with this strategy.
    [[nodiscard]] bool hasEvaluationsLeft() const { return m_parameters.evaluations && m_allowance > 0; }

    [[nodiscard]] double evaluations() const { return m_evaluations; }

private:
    [[nodiscard]] std::optional<RankSampler> samplerByScore(const std::vector<Individual>& sorted) const;
    [[nodiscard]] bool mustStop(const SubPopulation& subPopulation) const;

    const Problem& m_problem;
    const SearchParameters& m_parameters;
    const RunControl& m_control;
    Individual m_stopgap;
    int m_subPopulations;
    int m_size;
    int m_elite;
    std::vector<double> m_rankProbabilities;
    RankSampler m_rankSampler;
    double m_evaluations = 0;
    double m_allowance; ///< Evaluations that each sub-population may still make.
};

} // namespace daha
