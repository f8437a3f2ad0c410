#include "core/schedule/rework_model.h"

#include "core/model/costs.h"
#include "core/model/random.h"

#include <boost/random/normal_distribution.hpp>

#include <array>

namespace daha {

double triangular(const Estimate& estimate, double quantile)
{
    const auto [best, likely, worst] = estimate;
    const double width = worst - best;
    // Both sides are worked out, since which one applies is a toss that the processor cannot predict.
    const std::array sides{worst - std::sqrt((1 - quantile) * width * (worst - likely)),
                           best + std::sqrt(quantile * width * (likely - best))};
    return sides[quantile * width < likely - best ? 1 : 0];
}

namespace {

/// Standard normal draws by Boost's ziggurat, from our own bits.
class NormalDraws
{
public:
    using result_type = std::uint64_t;

    explicit NormalDraws(Random& random) : m_random(random) {}

    double next() { return boost::random::normal_distribution<double>()(*this); }

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
    result_type operator()() { return m_random.bits(); }

private:
    Random& m_random;
};

/// The normal distribution function to within 10⁻⁶, from a table, since erfc takes longer than scheduling the task.
class NormalQuantiles
{
public:
    NormalQuantiles()
    {
        for (std::size_t step = 0; step < m_table.size(); ++step)
            m_table[step] = std::erfc((widest - static_cast<double>(step) / stepsPerUnit) / std::numbers::sqrt2) / 2;
    }

    double operator()(double score) const
    {
        const double place = (std::clamp<double>(score, -widest, widest) + widest) * stepsPerUnit;
        const auto step = static_cast<int>(place);
        return m_table[step] + (place - step) * (m_table[step + 1] - m_table[step]);
    }

private:
    static constexpr int widest = 5;
    static constexpr int stepsPerUnit = 200;
    std::array<double, 2 * widest * stepsPerUnit + 2> m_table{};
};

/// What its people and equipment cost for one day. Materials cost the same however long the work takes.
double costOfADay(const Project& project, const Activity& activity)
{
    double rate = 0;
    for (const Assignment& assignment : activity.assignments)
        rate += dayRateOf(project.resources[assignment.resource], assignment);
    return rate;
}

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
    if (activity.duration && !activity.drivesNothing()) {
        const double days = activity.duration->likely;
        const bool isUnderWay = actuals.start && days > 0;
        const double shareLeft = isUnderWay ? actuals.remaining.value_or(days * (1 - actuals.share)) / days : 1;
        item.costPerDay = shareLeft * costOfADay(project, activity);
    }
    return item;
}

} // namespace

ReworkModel::ReworkModel(const Project& project, const SimulationParameters& parameters, const Dependencies& marks)
    : fixedCost(project.overhead), correlation(parameters.correlation)
{
    const auto rules = uncertaintiesOf(project, parameters);
    for (const Activity& activity : project.activities) {
        if (activity.drivesNothing() && activity.mode != Mode::Inactive && !activity.actuals.finish) {
            if (const double cost = costOfADay(project, activity) * activity.duration.value_or(Estimate{}).likely;
                cost > 0)
                upkeeps.push_back({countOf(items), cost});
        }
        const Uncertainty rule = rules[items.size()].value_or(Uncertainty{});
        Estimate& duration = items.emplace_back(itemOf(project, activity, parameters)).duration;
        duration = {duration.best * rule.low, duration.likely, duration.worst * rule.high};
    }
    for (const Group& group : project.groups)
        fixedCost += group.cost.value_or(Estimate{}).likely;
    for (const Dependency& dependency : marks) {
        const Activity& consumer = project.activities[dependency.consumer];
        const Activity& supplier = project.activities[dependency.supplier];
        const bool canStrike = !parameters.noRework && !consumer.drivesNothing() && !supplier.drivesNothing();
        termsByMark.push_back({dependency.consumer, dependency.supplier,
                               canStrike && passesReworkOn(dependency)
                                   ? dependency.probability.value_or(parameters.defaultProbability)
                                   : 0,
                               dependency.impact.value_or(parameters.defaultImpact)
                                   * consumer.learning.value_or(parameters.defaultLearning),
                               canStrike ? dependency.state : AssumptionState::Open});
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
    static const NormalQuantiles quantileOf;

    Random random(seed, run);
    NormalDraws normal(random);
    into.reworkSeed = random.bits();
    const double sharedDuration = std::sqrt(correlation) * normal.next();
    const double sharedCost = std::sqrt(correlation) * normal.next();
    const double alone = std::sqrt(1 - correlation);
    into.durations.resize(items.size());
    into.costs.resize(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        const auto& [duration, cost, shareDone, costPerDay] = items[i];
        const auto valueAt = [done = shareDone](const Estimate& estimate, double quantile) {
            return estimate.isExact() ? estimate.likely
                                      : (1 - done) * triangular(estimate, quantile) + done * estimate.likely;
        };
        if (cost.isExact() && (duration.isExact() || correlation == 0)) { // nothing to tie together
            into.durations[i] = valueAt(duration, duration.isExact() ? 0 : random.unit());
            into.costs[i] = cost.likely;
        } else {
            const double score = sharedDuration + alone * normal.next();
            into.durations[i] = valueAt(duration, quantileOf(score));
            into.costs[i] = cost.isExact()
                                ? cost.likely
                                : valueAt(cost, quantileOf(costFollowsDuration * score
                                                           + costAlone * (sharedCost + alone * normal.next())));
        }
        into.costs[i] += costPerDay * (into.durations[i] - duration.likely);
    }
}

} // namespace daha
