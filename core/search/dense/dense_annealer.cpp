#include "core/search/dense/dense_annealer.h"

#include "core/search/dense/tuning.h"

#include <limits>
#include <utility>

namespace daha {
namespace {

constexpr auto stepTuning = denseTuning.annealing;

constexpr double scansPerBatchAndStep = 5;
constexpr double workPerRowDragged = 4;
constexpr double workPerBatchCarried = 2;

} // namespace

template <typename Delta>
DenseAnnealer<Delta>::DenseAnnealer(const Problem& problem, const DeltaScale& scale)
    : m_precedence(problem.precedence), m_deltas(scale), m_descent(m_deltas, problem.precedence), m_crossover(m_deltas),
      m_toPass(m_deltas.batches())
{
    const std::vector<Arc>& arcs = problem.objective->graph().arcs();
    m_heavyArcs.resize(
        std::min(arcs.size(), static_cast<std::size_t>(stepTuning.heavyArcsPerActivity * problem.size())));
    // Ties fall by a hash, so that equal marks are drawn from all over the matrix.
    std::ranges::partial_sort_copy(arcs, m_heavyArcs, [&](const Arc& arc, const Arc& other) {
        const auto hashOf = [](const Arc& each) { return Random::mix(Random::mix(each.consumer) + each.supplier); };
        return arc.weight != other.weight ? arc.weight > other.weight : hashOf(arc) < hashOf(other);
    });
}

template <typename Delta>
double DenseAnnealer<Delta>::workPerSweep() const
{
    return scansPerBatchAndStep * m_deltas.batches() * m_descent.workPerScan();
}

template <typename Delta>
std::optional<Order> DenseAnnealer<Delta>::cross(const Order& first, const Order& second, Random& random,
                                                 WorkMeter& meter)
{
    return m_crossover.cross(first, second, random, meter);
}

/// Slides the activity at `from` to the cheapest place beyond `past`, with all that would cost over `grip` to pass.
template <typename Delta>
void DenseAnnealer<Delta>::drag(Order& order, int from, int past, double grip, WorkMeter& meter)
{
    const int direction = past > from ? 1 : -1;
    const double hopeless = std::abs(m_deltas.delta(order[from], order[past]));
    std::ranges::fill(m_toPass, Lanes<Delta>{});
    m_carried.clear();
    const auto pickUp = [&](Index activity) {
        m_carried.push_back(activity);
        m_kernels.add(m_deltas.toPass(activity), m_toPass);
    };
    pickUp(order[from]);
    double change = 0;
    double least = std::numeric_limits<double>::infinity();
    int to = past;
    for (int position = from + direction; position >= 0 && position < countOf(order) && change < least + hopeless;
         position += direction) {
        const Index met = order[position];
        const double cost = -direction * laneOf(m_toPass, met);
        if (cost > grip && position != past) {
            pickUp(met);
            continue;
        }
        change += cost;
        if (direction * (position - past) >= 0 && change < least) {
            least = change;
            to = position;
        }
    }
    meter.spend(workPerRowDragged * std::abs(to - from)
                + workPerBatchCarried * countOf(m_carried) * m_deltas.batches());

    int free = from;
    std::size_t lifted = 0;
    for (int position = from; position != to + direction; position += direction) {
        if (lifted < m_carried.size() && m_carried[lifted] == order[position])
            ++lifted;
        else
            order[std::exchange(free, free + direction)] = order[position];
    }
    for (const Index activity : std::span(m_carried).first(lifted))
        order[std::exchange(free, free + direction)] = activity;
}

template <typename Delta>
void DenseAnnealer<Delta>::turnHeavyMark(Order& order, Random& random, WorkMeter& meter)
{
    for (int tries = 0; tries < stepTuning.triesForFeedback && !m_heavyArcs.empty(); ++tries) {
        const Arc& arc = m_heavyArcs[random.below(countOf(m_heavyArcs))];
        int from = m_positions[arc.consumer];
        int past = m_positions[arc.supplier];
        if (from > past)
            continue;
        if (random.chance(0.5))
            std::swap(from, past);
        const double share = stepTuning.leastGrip * std::pow(stepTuning.mostGrip / stepTuning.leastGrip, random.unit());
        drag(order, from, past, share * m_deltas.delta(arc.supplier, arc.consumer), meter);
        m_precedence.repair(order);
        return;
    }
}

template <typename Delta>
void DenseAnnealer<Delta>::improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter)
{
    std::optional<double> weight = m_descent.descend(order, std::numeric_limits<double>::infinity(), random, meter);
    if (!weight)
        return;
    double least = *weight;
    Order present = order;
    fillPositions(present, m_positions);
    Order trial;
    Cooling cooling(stepTuning.hottest * m_deltas.spread(), stepTuning.coldest * m_deltas.spread(), effort, meter);
    while (const auto temperature = cooling.next()) {
        const double ceiling = *weight - *temperature * std::log1p(-random.unit());
        trial = present;
        turnHeavyMark(trial, random, meter);
        if (const auto found = m_descent.descend(trial, ceiling, random, meter); found && *found <= ceiling) {
            present.swap(trial);
            fillPositions(present, m_positions);
            weight = found;
            if (*found < least) {
                least = *found;
                order = present;
            }
        }
    }
}

template class DenseAnnealer<NarrowDelta>;
template class DenseAnnealer<WideDelta>;

std::unique_ptr<Improver> makeDenseAnnealer(const Problem& problem)
{
    const DeltaScale scale(problem.objective->graph());
    if (scale.suitsNarrowDeltas())
        return std::make_unique<DenseAnnealer<NarrowDelta>>(problem, scale);
    return std::make_unique<DenseAnnealer<WideDelta>>(problem, scale);
}

} // namespace daha
