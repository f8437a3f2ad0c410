#include "core/search/proof/exact.h"

#include "core/objective/span_objective.h"
#include "core/search/proof/subsets.h"
#include "core/search/proof/tuning.h"

#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace daha {
namespace {

constexpr double workPerSubset = 12;

bool fitsSubsets(const Problem& problem)
{
    const SpanCost* cost = problem.objective->spanCost();
    return cost && cost->isPrefixSum() && problem.size() <= proofTuning.sizes.mostForSubsets;
}

/// What a prefix adds to the score, up to a constant. Every term is a cost and none a refund, so that no heavy weight
/// can cancel and take the light ones with it.
struct PrefixCost {
    using Costs = std::array<double, proofTuning.sizes.mostForSubsets>;

    std::vector<Costs> reaching; ///< [consumer][supplier]: paid while the consumer is a member and the supplier is not.
    Costs asMember{};
    Costs asOutsider{};
    std::vector<Subset> predecessors;

    explicit PrefixCost(const Problem& problem)
        : reaching(problem.size()), predecessors(predecessorSets(problem.precedence))
    {
        const SpanCost& cost = *problem.objective->spanCost();
        for (const Arc& arc : problem.objective->graph().arcs()) {
            reaching[arc.consumer][arc.supplier] = arc.weight * cost.feedback.linear;
            asMember[arc.consumer] += arc.weight * cost.perRowFromFoot;
            asOutsider[arc.supplier] += arc.weight * cost.perColumn;
        }
    }

    /// Whole numbers this small add up exactly in a float, which halves the memory.
    [[nodiscard]] bool fitsFloat() const
    {
        double total = 0;
        const auto count = [&](const Costs& costs) {
            for (const double value : costs)
                total += value == std::floor(value) ? value : std::numeric_limits<double>::infinity();
        };
        std::ranges::for_each(reaching, count);
        count(asMember);
        count(asOutsider);
        return total * countOf(reaching) < (1 << std::numeric_limits<float>::digits);
    }

    template <typename Cost>
    static double sumOver(Subset set, Cost costOf)
    {
        double sum = 0;
        for (; set != 0; set &= set - 1)
            sum += costOf(std::countr_zero(set));
        return sum;
    }

    [[nodiscard]] double from(Index member, Subset outsiders) const
    {
        return sumOver(outsiders, [&](Index outsider) { return reaching[member][outsider]; });
    }

    [[nodiscard]] double into(Index outsider, Subset members) const
    {
        return sumOver(members, [&](Index member) { return reaching[member][outsider]; });
    }

    /// The cost among these activities alone, and all that must precede the members.
    [[nodiscard]] std::pair<double, Subset> of(Subset members, Subset outsiders) const
    {
        Subset needs = 0;
        for (Subset rest = members; rest != 0; rest &= rest - 1)
            needs |= predecessors[std::countr_zero(rest)];
        return {sumOver(members, [&](Index member) { return asMember[member] + from(member, outsiders); })
                    + sumOver(outsiders, [&](Index outsider) { return asOutsider[outsider]; }),
                needs};
    }
};

/// best[S] is the least that the prefixes of any order of S cost. Sets that differ only in their low bits are filled
/// as one chunk, so that trying each high member as the last is a plain loop over consecutive memory.
template <typename Value>
std::optional<Order> orderBySubsets(const PrefixCost& prefix, WorkMeter& meter)
{
    constexpr Value impossible = std::numeric_limits<Value>::infinity();
    const int size = countOf(prefix.reaching);
    const int lowBits = std::min(size, 9);
    const Subset chunk = Subset{1} << lowBits;
    const Subset all = (Subset{1} << size) - 1;
    std::vector<Value> best; // grown chunk by chunk, so that a stop never waits for gigabytes to be cleared
    best.reserve(std::size_t{all} + 1);

    std::vector<std::pair<double, Subset>> lows(chunk);
    for (Subset low = 0; low < chunk; ++low)
        lows[low] = prefix.of(low, (chunk - 1) & ~low);
    std::vector<double> across(chunk);
    for (Subset high = 0; high <= all; high += chunk) {
        best.resize(high + chunk, impossible);
        Value* const here = best.data() + high;
        for (Subset rest = high; rest != 0; rest &= rest - 1) {
            const Value* const without = here - (rest & ~(rest - 1));
            for (Subset low = 0; low < chunk; ++low)
                here[low] = std::min(here[low], without[low]);
        }
        const Subset highOutsiders = all & ~high & ~(chunk - 1);
        const auto [highCost, highNeeds] = prefix.of(high, highOutsiders);
        across[0] = highCost;
        for (Index activity = 0; activity < lowBits; ++activity) {
            const double asMember = prefix.from(activity, highOutsiders);
            const double asOutsider = prefix.into(activity, high);
            for (Subset low = 0; low < Subset{1} << activity; ++low) {
                across[low | Subset{1} << activity] = across[low] + asMember;
                across[low] += asOutsider;
            }
        }
        for (Subset low = 0; low < chunk; ++low) {
            Value least = (high | low) == 0 ? 0 : here[low];
            for (Subset rest = low; rest != 0; rest &= rest - 1)
                least = std::min(least, here[low ^ (rest & ~(rest - 1))]);
            const bool allowed = ((highNeeds | lows[low].second) & ~(high | low)) == 0;
            here[low] = allowed ? least + static_cast<Value>(across[low] + lows[low].first) : impossible;
        }
        meter.spend(workPerSubset * chunk);
        if (meter.stopped())
            return std::nullopt;
    }

    Order order(size);
    Subset set = all;
    for (int position = size - 1; position >= 0; --position) {
        const auto without = [&](Index member) {
            return (set >> member & 1) != 0 ? best[set ^ Subset{1} << member] : impossible;
        };
        order[position] = std::ranges::min(identityOrder(size), {}, without);
        set ^= Subset{1} << order[position];
    }
    return order;
}

std::optional<Individual> bestOfAllOrders(const Problem& problem, WorkMeter& meter)
{
    Individual best = problem.admit(problem.initial);
    Order order = identityOrder(problem.size());
    do {
        if (!problem.precedence.allows(order))
            continue;
        if (const double score = problem.objective->score(order); clearlyLess(score, best.score))
            best = {order, score};
        meter.spend(problem.objective->workPerScore());
        if (meter.stopped())
            return std::nullopt;
    } while (std::ranges::next_permutation(order).found);
    return best;
}

} // namespace

std::optional<double> exactWork(const Problem& problem)
{
    if (fitsSubsets(problem))
        return workPerSubset * std::exp2(problem.size());
    if (problem.size() <= proofTuning.sizes.mostForEnumeration)
        return std::tgamma(problem.size() + 1) * problem.objective->workPerScore();
    return std::nullopt;
}

std::optional<Individual> solveExactly(const Problem& problem, WorkMeter& meter)
{
    if (!fitsSubsets(problem))
        return bestOfAllOrders(problem, meter);
    try {
        const PrefixCost prefix(problem);
        auto order = prefix.fitsFloat() ? orderBySubsets<float>(prefix, meter) : orderBySubsets<double>(prefix, meter);
        return order ? std::optional(problem.admit(std::move(*order))) : std::nullopt;
    } catch (const std::bad_alloc&) {
        return std::nullopt;
    }
}

} // namespace daha
