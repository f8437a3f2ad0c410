#include "core/search/genetic/population.h"

#include <algorithm>

namespace daha {

void SubPopulation::sort()
{
    std::ranges::stable_sort(members, {}, &Individual::score);
}

double SubPopulation::convergence() const
{
    double sum = 0;
    for (const Individual& member : members)
        sum += member.score;
    return convergenceRatio(members.front().score, sum / countOf(members));
}

double convergenceRatio(double best, double mean)
{
    return mean > 0 ? std::min(1.0, best / mean) : 1;
}

void exchangeEvenRanks(Population& population)
{
    for (std::size_t i = 0; i + 1 < population.size(); ++i) {
        std::vector<Individual>& own = population[i].members;
        std::vector<Individual>& next = population[i + 1].members;
        for (std::size_t rank = 1; rank < std::min(own.size(), next.size()); rank += 2)
            std::swap(own[rank], next[rank]);
    }
}

void hybridise(Population& population)
{
    if (population.size() < 2)
        return;
    exchangeEvenRanks(population);
    for (std::size_t i = 0; i < population.size(); ++i) {
        if (population[i].members.size() > 1)
            population[i].members[1] = population[(i + 1) % population.size()].members.front();
    }
}

void growByPromise(Population& population, double share)
{
    const auto [best, worst] = std::ranges::minmax_element(
        population, {}, [](const SubPopulation& each) { return each.members.front().score; });
    const int moved = std::clamp(static_cast<int>(std::ceil(share * worst->places)), 0, std::max(0, worst->places - 2));
    worst->places -= moved;
    best->places += moved;
}

int distance(const std::vector<int>& positions, const std::vector<int>& otherPositions)
{
    int total = 0;
    for (std::size_t activity = 0; activity < positions.size(); ++activity)
        total += std::abs(positions[activity] - otherPositions[activity]);
    return total;
}

} // namespace daha
