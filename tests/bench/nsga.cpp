#include "tests/bench/nsga.h"

#include "core/model/parallel.h"
#include "core/search/balanced/judge.h"
#include "core/search/genetic/operators.h"

#include <algorithm>

namespace daha::bench {
namespace {

constexpr int nsgaPopulation = 100;
constexpr int nsgaDraws = 120;
constexpr double chanceOfCrossover = 0.9;
constexpr double chanceOfMutation = 0.5;

struct Ranked {
    Member member;
    int rank = 0;
    double crowding = 0;

    [[nodiscard]] std::pair<double, double> scores() const { return {member->assumptions, member->days}; }
    [[nodiscard]] bool isFitterThan(const Ranked& other) const
    {
        return std::pair(rank, -crowding) < std::pair(other.rank, -other.crowding);
    }
};

/// Non-dominated sorting, which with two objectives takes one sweep, and then the crowding distances.
void rankAll(std::vector<Ranked>& all)
{
    std::ranges::stable_sort(all, {}, &Ranked::scores);
    std::vector<std::vector<Ranked*>> fronts;
    for (Ranked& each : all) {
        const auto admits = [&](const std::vector<Ranked*>& front) {
            return each.member->days < front.back()->member->days || each.scores() == front.back()->scores();
        };
        each.rank = static_cast<int>(std::ranges::find_if(fronts, admits) - fronts.begin());
        fronts.resize(std::max(countOf(fronts), each.rank + 1));
        fronts[each.rank].push_back(&each);
    }
    for (const std::vector<Ranked*>& front : fronts) {
        const auto gap = [&](std::size_t first, std::size_t last) {
            return std::pair(front[last]->scores().first - front[first]->scores().first,
                             front[first]->scores().second - front[last]->scores().second);
        };
        const auto [counts, days] = gap(0, front.size() - 1);
        for (std::size_t i = 1; i + 1 < front.size(); ++i)
            front[i]->crowding = counts > 0 ? gap(i - 1, i + 1).first / counts + gap(i - 1, i + 1).second / days : 0;
        front.front()->crowding = front.back()->crowding = Network::never;
    }
}

Order childOf(const std::vector<Ranked>& population, Random& random)
{
    const auto tournament = [&]() -> const Order& {
        const Ranked& one = population[random.below(countOf(population))];
        const Ranked& other = population[random.below(countOf(population))];
        return (one.isFitterThan(other) ? one : other).member->order;
    };
    const Order& first = tournament();
    Order child = first;
    if (random.chance(chanceOfCrossover))
        positionBasedCrossover(first, tournament(), random, child);
    if (random.chance(chanceOfMutation))
        shiftMutation(child, random);
    return child;
}

} // namespace

std::vector<Order> nsga2(const Project& project, double seconds, std::uint64_t seed)
{
    const RunControl control({}, seconds);
    const FrontProblem problem(project, precedenceOf(project, AvoidableFeedback::Forbid), *project.simulationSettings,
                               false);
    const std::vector<Draw> draws = tuningDraws(problem, seed, nsgaDraws);
    Random random(seed);
    std::vector<Ranked> population;
    withThreads(2, [&] {
        std::vector<Judge> judges(threadSlots(), Judge(problem, draws));
        do {
            std::vector<Order> children(nsgaPopulation);
            for (Order& child : children)
                child = population.empty() ? random.order(project.size()) : childOf(population, random);
            const int parents = countOf(population);
            population.resize(parents + nsgaPopulation);
            parallelFor(nsgaPopulation, [&](int child) {
                WorkMeter meter(control);
                problem.precedence.repair(children[child]);
                population[parents + child].member = judges[threadSlot()].rate(children[child], meter);
            });
            rankAll(population);
            std::ranges::stable_sort(population, &Ranked::isFitterThan);
            population.resize(nsgaPopulation);
        } while (!control.mustStop());
    });

    std::map<int, Order> byCount;
    for (const Ranked& each : population) {
        if (each.rank == 0)
            byCount.emplace(each.member->assumptions, each.member->order);
    }
    std::vector<Order> orders;
    orders.reserve(byCount.size());
    for (auto& [count, order] : byCount)
        orders.push_back(std::move(order));
    return orders;
}

} // namespace daha::bench
