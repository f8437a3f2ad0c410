#include "core/search/balanced/chain_estimate.h"

#include "core/search/balanced/tuning.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr auto estimateTuning = balancedTuning.estimate;

} // namespace

ChainEstimate::Tuning ChainEstimate::Tuning::drawn(Random& random)
{
    return {std::lerp(estimateTuning.leastSoftness, estimateTuning.mostSoftness, random.unit()),
            std::lerp(estimateTuning.leastReworkFactor, estimateTuning.mostReworkFactor, random.unit()), random.unit()};
}

ChainEstimate::ChainEstimate(const FrontProblem& problem)
    : m_problem(problem), m_firstSuppliers{0}, m_plainLengths(problem.size()), m_charges(problem.reworkDays.size()),
      m_heads(problem.size() + 1), m_tails(problem.size() + 1), m_exits(problem.size()), m_mostGains(problem.size())
{
    for (Index activity = 0; activity < problem.size(); ++activity) {
        for (std::size_t count = 0; const Dependency& input : problem.project.dependencies().row(activity)) {
            if (count % 4 == 0)
                m_suppliers.emplace_back().fill(problem.size());
            m_suppliers.back()[count++ % 4] = input.supplier;
        }
        m_firstSuppliers.push_back(countOf(m_suppliers));
    }
}

double ChainEstimate::tune(const Tuning& tuning, double days, const Turner& turner)
{
    // A double reaches e to the 709th. The rest is for the number of chains, and for longer ones.
    constexpr double usualExponent = 400;
    constexpr double largestExponent = 620;
    constexpr int attempts = 3;
    const auto lengthOf = [&](double span) { return std::exp(std::min(span / m_softDays, usualExponent)); };
    lookAtAll();
    const double length = std::isinf(days) ? m_problem.typicalDays * m_problem.size() : days;
    m_softDays = std::max(tuning.softness * m_problem.typicalDays, length / usualExponent);
    for (int attempt = 0; attempt < attempts; ++attempt, m_softDays *= 2) {
        std::ranges::transform(m_problem.meanDays, m_plainLengths.begin(), lengthOf);
        for (const int mark : m_problem.turnable) {
            const double rework = tuning.reworkFactor * m_problem.reworkDays[mark];
            m_charges[mark] = {lengthOf(rework * tuning.supplierShare), lengthOf(rework * (1 - tuning.supplierShare))};
        }
        reset(turner.positions());
        if (const double estimate = of(turner.order()); estimate < largestExponent * m_softDays)
            return estimate;
    }
    return Network::never;
}

void ChainEstimate::lookAtAll()
{
    m_region = {0, m_problem.size() - 1};
    std::ranges::fill(m_exits, 1);
    m_bypassing = 0;
}

void ChainEstimate::reset(const std::vector<int>& positions)
{
    m_lengths = m_plainLengths;
    for (const int mark : m_problem.turnable) {
        if (const Dependency& d = m_problem.dependency(mark); positions[d.supplier] > positions[d.consumer])
            turn(mark, true);
    }
}

void ChainEstimate::turn(int mark, bool isAssumed)
{
    const Dependency& dependency = m_problem.dependency(mark);
    const auto [toSupplier, toConsumer] = m_charges[mark];
    m_lengths[dependency.supplier] *= isAssumed ? toSupplier : 1 / toSupplier;
    m_lengths[dependency.consumer] *= isAssumed ? toConsumer : 1 / toConsumer;
}

void ChainEstimate::apply(std::span<const Turner::Turn> turns)
{
    for (const auto [mark, isAssumed] : turns)
        turn(mark, isAssumed);
}

void ChainEstimate::undo(std::span<const Turner::Turn> turns)
{
    for (const auto [mark, isAssumed] : turns)
        turn(mark, !isAssumed);
}

double ChainEstimate::of(const Order& order)
{
    // A supplier that comes later is still 0 when it is read, so assumptions drop out without a branch.
    const auto region = std::span(order).subspan(m_region.first, m_region.size());
    double* heads = m_heads.data();
    for (const Index activity : region)
        heads[activity] = 0;
    double all = m_bypassing;
    for (const Index activity : region) {
        double sum = 1;
        for (int four = m_firstSuppliers[activity]; four < m_firstSuppliers[activity + 1]; ++four) {
            const auto [a, b, c, d] = m_suppliers[four];
            sum += (heads[a] + heads[b]) + (heads[c] + heads[d]);
        }
        heads[activity] = sum * m_lengths[activity];
        all += heads[activity] * m_exits[activity];
    }
    return m_softDays * std::log(all);
}

double ChainEstimate::focusOn(Range region, const Order& order)
{
    constexpr double nearlyAll = 0.999;
    lookAtAll();
    const double days = of(order);
    const double all = std::exp(days / m_softDays);
    const auto passBack = [&](Index activity) {
        const double onwards = m_tails[activity] * m_lengths[activity];
        for (int four = m_firstSuppliers[activity]; four < m_firstSuppliers[activity + 1]; ++four) {
            for (const Index supplier : m_suppliers[four])
                m_tails[supplier] += onwards;
        }
    };
    std::ranges::fill(m_tails, 1);
    for (int position = m_problem.size() - 1; position > region.last; --position) {
        passBack(order[position]);
        m_heads[order[position]] = 0;
    }
    m_exits.assign(m_tails.begin(), m_tails.end());
    double touching = 0;
    for (int position = region.last; position >= region.first; --position) {
        const Index activity = order[position];
        const double share = m_heads[activity] * m_tails[activity] / all;
        m_mostGains[activity] = share < nearlyAll ? m_softDays * share / (1 - share) : Network::never;
        touching += m_heads[activity] * m_exits[activity];
        passBack(activity);
    }
    m_bypassing = std::max(0.0, all - touching);
    m_region = region;
    return days;
}

int stepsOf(const Dependencies& dependencies, const Workflow& workflow)
{
    std::vector<int> steps(workflow.order().size());
    int most = 0;
    for (const Index activity : workflow.order()) {
        for (const Dependency& input : dependencies.row(activity))
            steps[activity] = std::max(steps[activity], workflow.skips(input) ? 0 : steps[input.supplier]);
        most = std::max(most, ++steps[activity]);
    }
    return most;
}

} // namespace daha
