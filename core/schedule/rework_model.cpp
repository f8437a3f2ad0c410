#include "core/schedule/rework_model.h"

#include "core/model/random.h"

#include <utility>

namespace daha {

double triangular(const Estimate& estimate, double quantile)
{
    const auto [best, likely, worst] = estimate;
    const double width = worst - best;
    if (quantile * width < likely - best)
        return best + std::sqrt(quantile * width * (likely - best));
    return worst - std::sqrt((1 - quantile) * width * (worst - likely));
}

namespace {

/// Standard normal draws by Marsaglia's polar method, which gives two for one logarithm.
class NormalDraws
{
public:
    explicit NormalDraws(Random& random) : m_random(random) {}

    double next()
    {
        if (const auto spare = std::exchange(m_spare, std::nullopt))
            return *spare;
        for (;;) {
            const double x = 2 * m_random.unit() - 1;
            const double y = 2 * m_random.unit() - 1;
            if (const double square = x * x + y * y; square < 1 && square > 0) {
                const double scale = std::sqrt(-2 * std::log(square) / square);
                m_spare = y * scale;
                return x * scale;
            }
        }
    }

private:
    Random& m_random;
    std::optional<double> m_spare;
};

ReworkModel::Item itemOf(const Project& project, const Activity& activity, const SimulationParameters& parameters)
{
    ReworkModel::Item item{activity.duration.value_or(Estimate::exactly(parameters.defaultDuration)),
                           fullCostOf(project, activity).value_or(Estimate::exactly(parameters.defaultCost))};
    if (activity.drivesNothing())
        item.duration = {};
    if (activity.mode == Mode::Inactive)
        item.cost = {};
    // The engine scales what remains of work that has started, so only a bare percentage is allowed for here.
    const Actuals& actuals = activity.actuals;
    item.shareDone = actuals.finish ? 1 : actuals.start ? 0 : actuals.share;
    return item;
}

} // namespace

ReworkModel::ReworkModel(const Project& project, const SimulationParameters& parameters)
    : fixedCost(project.overhead), correlation(parameters.correlation)
{
    const auto rules = uncertaintiesOf(project, parameters);
    for (const Activity& activity : project.activities) {
        const Uncertainty rule = rules[items.size()].value_or(Uncertainty{});
        Estimate& duration = items.emplace_back(itemOf(project, activity, parameters)).duration;
        duration = {duration.best * rule.low, duration.likely, duration.worst * rule.high};
    }
    for (const Group& group : project.groups)
        fixedCost += group.cost.value_or(Estimate{}).likely;
    for (const Dependency& dependency : project.dependencies) {
        const Activity& consumer = project.activities[dependency.consumer];
        const Activity& supplier = project.activities[dependency.supplier];
        const bool canStrike =
            !parameters.noRework && !dependency.isLogic() && !consumer.drivesNothing() && !supplier.drivesNothing();
        risks.push_back({dependency.consumer, dependency.supplier,
                         canStrike ? dependency.probability.value_or(parameters.defaultProbability) : 0,
                         dependency.impact.value_or(parameters.defaultImpact)
                             * consumer.learning.value_or(parameters.defaultLearning)});
    }
}

Draw ReworkModel::likely() const
{
    Draw draw;
    for (const Item& item : items) {
        draw.durations.push_back(item.duration.likely);
        draw.costs.push_back(item.cost.likely);
    }
    return draw;
}

void ReworkModel::draw(std::uint64_t seed, std::uint64_t run, Draw& into) const
{
    // A Gaussian copula: correlated normal scores become quantiles of each activity's own triangles.
    constexpr double costFollowsDuration = 0.9;
    const double costAlone = std::sqrt(1 - costFollowsDuration * costFollowsDuration);
    const auto quantileOf = [](double score) { return std::erfc(-score / std::numbers::sqrt2) / 2; };

    Random random(seed, run);
    NormalDraws normal(random);
    into.reworkSeed = random.bits();
    const double sharedDuration = std::sqrt(correlation) * normal.next();
    const double sharedCost = std::sqrt(correlation) * normal.next();
    const double alone = std::sqrt(1 - correlation);
    into.durations.resize(items.size());
    into.costs.resize(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        const auto& [duration, cost, shareDone] = items[i];
        const auto valueAt = [done = shareDone](const Estimate& estimate, double quantile) {
            return estimate.isExact() ? estimate.likely
                                      : std::lerp(triangular(estimate, quantile), estimate.likely, done);
        };
        if (cost.isExact() && (duration.isExact() || correlation == 0)) { // nothing to tie together
            into.durations[i] = valueAt(duration, duration.isExact() ? 0 : random.unit());
            into.costs[i] = cost.likely;
            continue;
        }
        const double score = sharedDuration + alone * normal.next();
        into.durations[i] = valueAt(duration, quantileOf(score));
        into.costs[i] = cost.isExact() ? cost.likely
                                       : valueAt(cost, quantileOf(costFollowsDuration * score
                                                                  + costAlone * (sharedCost + alone * normal.next())));
    }
}

} // namespace daha
