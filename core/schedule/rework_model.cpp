#include "core/schedule/rework_model.h"

#include "core/model/random.h"

namespace daha {

double triangular(const Estimate& estimate, double quantile)
{
    const auto [best, likely, worst] = estimate;
    const double width = worst - best;
    if (quantile * width < likely - best)
        return best + std::sqrt(quantile * width * (likely - best));
    return worst - std::sqrt((1 - quantile) * width * (worst - likely));
}

ReworkModel::ReworkModel(const Project& project, const SimulationParameters& parameters)
    : policy(parameters.policy), correlation(parameters.correlation)
{
    for (const Activity& activity : project.activities)
        items.push_back({activity.duration.value_or(Estimate::exactly(parameters.defaultDuration)),
                         activity.cost.value_or(Estimate::exactly(parameters.defaultCost))});
    for (const Dependency& dependency : project.dependencies) {
        const double learning = project.activities[dependency.consumer].learning.value_or(parameters.defaultLearning);
        risks.push_back({dependency.consumer, dependency.supplier,
                         parameters.noRework ? 0 : dependency.probability.value_or(parameters.defaultProbability),
                         dependency.impact.value_or(parameters.defaultImpact) * learning});
    }
}

void ReworkModel::draw(std::uint64_t seed, std::uint64_t run, Draw& into) const
{
    // A Gaussian copula: correlated normal scores become quantiles of each activity's own triangles.
    constexpr double costFollowsDuration = 0.9;
    const auto blend = [](double weight, double shared, double own) {
        return weight * shared + std::sqrt(1 - weight * weight) * own;
    };
    const auto valueAt = [](const Estimate& estimate, double score) {
        return triangular(estimate, std::erfc(-score / std::numbers::sqrt2) / 2);
    };

    Random random(seed, run);
    into.reworkSeed = random.bits();
    const double sharedDuration = random.normal();
    const double sharedCost = random.normal();
    const double together = std::sqrt(correlation);
    into.durations.resize(items.size());
    into.costs.resize(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        const auto& [duration, cost] = items[i];
        const double score =
            duration.isExact() && cost.isExact() ? 0 : blend(together, sharedDuration, random.normal());
        into.durations[i] = duration.isExact() ? duration.likely : valueAt(duration, score);
        into.costs[i] =
            cost.isExact()
                ? cost.likely
                : valueAt(cost, blend(costFollowsDuration, score, blend(together, sharedCost, random.normal())));
    }
}

} // namespace daha
