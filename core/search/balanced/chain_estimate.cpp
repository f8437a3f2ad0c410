#include "core/search/balanced/chain_estimate.h"

#include <algorithm>
#include <cmath>

namespace daha {

ChainEstimate::Tuning ChainEstimate::Tuning::drawn(Random& random)
{
    return {std::lerp(0.1, 0.5, random.unit()), std::lerp(0.5, 2.0, random.unit()), random.unit()};
}

ChainEstimate::ChainEstimate(const FrontProblem& problem)
    : m_problem(problem), m_firstSuppliers{0}, m_plainLengths(problem.size()), m_charges(problem.reworkDays.size()),
      m_heads(problem.size() + 1), m_tails(problem.size()), m_mostGains(problem.size())
{
    for (Index activity = 0; activity < problem.size(); ++activity) {
        for (std::size_t count = 0; const Dependency& input : problem.project.dependencies.row(activity)) {
            if (count % 4 == 0)
                m_suppliers.emplace_back().fill(problem.size());
            m_suppliers.back()[count++ % 4] = input.supplier;
        }
        m_firstSuppliers.push_back(countOf(m_suppliers));
    }
}

void ChainEstimate::tune(const Tuning& tuning, double days)
{
    constexpr double largestExponent = 250; // well within a double, with room for longer chains
    m_softDays = std::max(tuning.softness * m_problem.typicalDays, days / largestExponent);
    const auto lengthOf = [&](double span) { return std::exp(std::min(span / m_softDays, largestExponent)); };
    std::ranges::transform(m_problem.meanDays, m_plainLengths.begin(), lengthOf);
    std::ranges::transform(m_problem.reworkDays, m_charges.begin(), [&](double rework) {
        return Charge{lengthOf(tuning.reworkFactor * rework * tuning.supplierShare),
                      lengthOf(tuning.reworkFactor * rework * (1 - tuning.supplierShare))};
    });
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
    std::ranges::fill(m_heads, 0);
    double* heads = m_heads.data();
    double all = 0;
    for (const Index activity : order) {
        double sum = 1;
        for (int four = m_firstSuppliers[activity]; four < m_firstSuppliers[activity + 1]; ++four) {
            const auto [a, b, c, d] = m_suppliers[four];
            sum += (heads[a] + heads[b]) + (heads[c] + heads[d]);
        }
        all += heads[activity] = sum * m_lengths[activity];
    }
    return m_softDays * std::log(all);
}

void ChainEstimate::weighActivities(const Order& order)
{
    constexpr double nearlyAll = 0.999;
    const double all = std::exp(of(order) / m_softDays);
    std::ranges::fill(m_tails, 1);
    for (auto activity = order.rbegin(); activity != order.rend(); ++activity) {
        const double share = m_heads[*activity] * m_tails[*activity] / all;
        m_mostGains[*activity] = share < nearlyAll ? m_softDays * share / (1 - share) : Network::never;
        const double onwards = m_tails[*activity] * m_lengths[*activity];
        for (const Dependency& input : m_problem.project.dependencies.row(*activity))
            m_tails[input.supplier] += onwards;
    }
}

int stepsOf(const Dependencies& dependencies, const Workflow& workflow)
{
    std::vector<int> steps(workflow.order().size());
    int most = 0;
    for (const Index activity : workflow.order()) {
        for (const Dependency& input : dependencies.row(activity))
            steps[activity] = std::max(steps[activity], workflow.assumes(input) ? 0 : steps[input.supplier]);
        most = std::max(most, ++steps[activity]);
    }
    return most;
}

} // namespace daha
