#include "core/search/soonest.h"

#include <algorithm>

namespace daha {
namespace {

double workPerRun(int activities, int dependencies)
{
    return 50.0 * activities + 12.0 * dependencies;
}

/// Enough to tell orders apart, and few enough to score many.
double usualDraws(const Project& project)
{
    constexpr double workPerScore = 5e5;
    constexpr int largePlan = 2000;
    return std::clamp(workPerScore / workPerRun(project.size(), project.dependencies.size()),
                      project.size() > largePlan ? 8.0 : 48.0, 400.0);
}

/// Weighs each dependency by the rework that it threatens, for the searches that prepare the ground.
Graph riskGraph(const ReworkModel& model)
{
    std::vector<Arc> arcs;
    arcs.reserve(model.risks.size());
    for (const ReworkModel::Risk& risk : model.risks)
        arcs.push_back({risk.consumer, risk.supplier, 0.01 + risk.probability * risk.addedWork});
    return {countOf(model.items), std::move(arcs)};
}

/// A tie goes by the order itself, so that the front does not depend on which thread came first.
bool beats(const TradeOff& one, const TradeOff& other)
{
    if (one.mean.duration == other.mean.duration && one.mean.cost == other.mean.cost)
        return one.order <= other.order;
    return one.mean.duration <= other.mean.duration && one.mean.cost <= other.mean.cost;
}

void addToFront(std::vector<TradeOff>& front, TradeOff candidate)
{
    if (std::ranges::any_of(front, [&](const TradeOff& kept) { return beats(kept, candidate); }))
        return;
    std::erase_if(front, [&](const TradeOff& kept) { return beats(candidate, kept); });
    const auto place = std::ranges::lower_bound(front, candidate.mean.duration, {},
                                                [](const TradeOff& kept) { return kept.mean.duration; });
    front.insert(place, std::move(candidate));
}

} // namespace

DurationObjective::DurationObjective(const Project& project, const SimulationParameters& parameters, double mostDraws)
    : Objective(riskGraph(ReworkModel(project, parameters))), m_network(project, parameters, Network::Need::Days),
      m_draws(static_cast<std::size_t>(std::clamp(mostDraws, 1.0, usualDraws(project))))
{
    for (std::size_t run = 0; run < m_draws.size(); ++run)
        m_network.rework.draw(parameters.seed, run, m_draws[run]);
}

double DurationObjective::workPerScore() const
{
    return countOf(m_draws) * workPerRun(graph().size(), graph().arcCount());
}

double DurationObjective::score(const Order& order) const
{
    constexpr double endless = 1e200;
    Engine engine(m_network, order);
    Totals mean;
    for (const Draw& draw : m_draws) {
        const auto totals = engine.run(draw);
        if (!totals)
            return endless;
        mean.duration += totals->duration / countOf(m_draws);
        mean.cost += totals->cost / countOf(m_draws);
    }
    const std::scoped_lock lock(m_mutex);
    addToFront(m_front, {order, mean});
    return mean.duration;
}

std::vector<TradeOff> DurationObjective::front() const
{
    const std::scoped_lock lock(m_mutex);
    return m_front;
}

Confirmation confirm(const Project& project, const std::vector<TradeOff>& found, SimulationParameters parameters,
                     const RunControl& control, double secondsPerRun)
{
    constexpr int mostTried = 8;
    constexpr double usualWork = 0.45 * workPerSecond;
    constexpr double longestSeconds = 10;
    constexpr double fewRuns = 30;
    constexpr double caution = 0.7; // other orders may take longer to play out
    const std::stop_token& stop = control.stopToken();
    const double allRuns =
        control.limit() ? caution * std::min(*control.limit() - control.elapsed(), longestSeconds) / secondsPerRun
                        : std::max(usualWork / (2 * workPerRun(project.size(), project.dependencies.size())),
                                   (mostTried + 2) * fewRuns);
    const int tried =
        static_cast<int>(std::clamp<double>(allRuns / fewRuns - 2, 1, std::min(countOf(found), mostTried)));
    parameters.runs = static_cast<int>(std::min<double>(std::max(allRuns / (tried + 2), 1.0), parameters.runs));

    Confirmation result;
    ++parameters.seed;
    for (int i = 0; i < tried && (i == 0 || !stop.stop_requested()); ++i) {
        const Order& order = found[i * (countOf(found) - 1) / std::max(tried - 1, 1)].order;
        const Simulation simulation = simulate(project, order, parameters, stop, {}, Detail::Totals);
        if (i == 0 || simulation.runs() == parameters.runs)
            addToFront(result.tradeOffs, {order, {simulation.duration.mean, simulation.cost.mean}});
    }
    // Picking the quickest on those runs flatters it in turn, so the figures that are reported come from others.
    ++parameters.seed;
    result.before = simulate(project, project.order, parameters, stop, {}, Detail::Totals);
    parameters.runs = result.before.runs();
    result.after = simulate(project, result.tradeOffs.front().order, parameters, stop, {}, Detail::Totals);
    return result;
}

} // namespace daha
