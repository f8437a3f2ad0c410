#pragma once

#include "core/model/search_settings.h"
#include "core/search/genetic/population.h"

namespace daha {

/// Equations 5 and 6: the chance of being picked as a parent, for each rank from the best.
std::vector<double> multiplierProbabilities(int size, double multiplier, double lowerLimit);

/// Equation 4.
std::vector<double> tournamentProbabilities(int size, int competitors);

/// Equation 3. Scores are minimised, so a member's fitness is the best score divided by its own.
std::vector<double> rouletteProbabilities(const std::vector<Individual>& sorted);

/// Fitness sharing as the paper's section 3 has it: each member's chance is divided by the size of its niche.
/// A member joins the first niche whose best lies within `radius`, a share of the largest possible distance.
std::vector<double> sharedAmongNiches(std::vector<double> probabilities, const std::vector<Individual>& sorted,
                                      double radius);

/// Draws ranks with given probabilities in constant time (Walker's alias method).
class RankSampler
{
public:
    explicit RankSampler(const std::vector<double>& probabilities);

    [[nodiscard]] int draw(Random& random) const
    {
        const double point = random.unit() * countOf(m_columns);
        const auto rank = static_cast<int>(point);
        const Column column = m_columns[rank];
        return point - rank < column.own ? rank : column.alias;
    }

private:
    struct Column {
        double own = 1;
        int alias = 0;
    };
    std::vector<Column> m_columns;
};

} // namespace daha
