#include "core/search/genetic/daha.h"

#include "core/model/parallel.h"

namespace daha {
namespace {

void takeStock(const Population& population, Round& round)
{
    const Individual* leader = &population.front().members.front();
    double sum = 0;
    round.bests.clear();
    for (const SubPopulation& subPopulation : population) {
        const Individual& best = subPopulation.members.front();
        sum += best.score;
        round.bests.push_back(best.score);
        if (best.score < leader->score)
            leader = &best;
    }
    round.mean = sum / countOf(population);
    round.convergence = convergenceRatio(leader->score, round.mean);

    const std::vector<int> positions = positionsOf(leader->order);
    const double betweenRandomOrders = std::max(1.0, (std::pow(countOf(positions), 2) - 1) / 3);
    round.distance = 0;
    for (const SubPopulation& subPopulation : population) {
        const Individual& own = subPopulation.members.front();
        if (clearlyLess(leader->score, own.score)) // orders that tie may differ for ever, but the search is done
            round.distance += distance(positions, positionsOf(own.order)) / betweenRandomOrders / countOf(population);
    }
    if (round.best.order.empty() || leader->score < round.best.score)
        round.best = *leader;
}

} // namespace

Individual runDaha(Strategy& strategy, Random& seeds, const RunControl& control, const RoundHooks& hooks)
{
    const int y = strategy.subPopulations();
    Population population;
    for (int i = 0; i < y; ++i)
        population.push_back({.random = Random(seeds.bits()), .number = i});
    parallelFor(y, [&](int i) { strategy.initialise(population[i]); });

    // Convergence is tested after each round, never before the first: on a large matrix, even random orders score
    // within 1% of each other.
    Round round;
    bool goOn = true;
    while (goOn) {
        parallelFor(y + 1, [&](int i) {
            if (i < y)
                strategy.applyGa(population[i]);
            else if (hooks.alongside)
                hooks.alongside();
        });
        takeStock(population, round);
        strategy.hybridise(population);
        ++round.hybridisations;
        goOn =
            hooks.report(round) && round.best.score > 0 && !control.mustStop() && !strategy.finished(population, round);
    }

    strategy.localSearch(round.best);
    return round.best;
}

} // namespace daha
