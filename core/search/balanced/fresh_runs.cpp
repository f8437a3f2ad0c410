#include "core/search/balanced/fresh_runs.h"

#include "core/model/parallel.h"
#include "core/schedule/player.h"
#include "core/schedule/statistics.h"
#include "core/search/balanced/chain_estimate.h"
#include "core/search/balanced/front.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

constexpr int lanesOfFreshRuns = 8;
constexpr int mostRunsPerLane = 64; ///< In one turn, between two looks at the clock.
constexpr double workPerTurn = 0.02 * workPerSecond;
constexpr double workOnceStopped = 0.05 * workPerSecond;

struct FreshLane {
    Player player;
    std::vector<Draw> draws{};
};

} // namespace

FreshRuns::FreshRuns(const FrontProblem& problem, std::span<const Order> orders, double mostWork,
                     const RunControl& control)
    : m_days(orders.size())
{
    const Project& project = problem.project;
    for (const Order& order : orders)
        m_rated.push_back({order, countAssumptions(project, order)});
    if (!problem.inSteps()) {
        play(problem, mostWork, control);
        return;
    }
    for (RatedOrder& rated : m_rated)
        rated.days = rated.p80 = stepsOf(project.dependencies, Workflow(project.dependencies, rated.order));
}

void FreshRuns::play(const FrontProblem& problem, double mostWork, const RunControl& control)
{
    const Network& network = *problem.network;
    const SimulationParameters& simulation = problem.simulation;
    std::vector<FreshLane> lanes(lanesOfFreshRuns, {Player(network, problem.isPlain)});
    std::vector<Workflow> workflows;
    for (const RatedOrder& rated : m_rated)
        workflows.emplace_back(problem.project.dependencies, rated.order);
    std::vector<std::vector<double>> costs(m_rated.size());

    const auto playLane = [&](FreshLane& lane, Range runs) {
        lane.draws.resize(std::max(0, runs.size()));
        for (int run = runs.first; run <= runs.last; ++run)
            network.rework.draw(simulation.seed, run, lane.draws[run - runs.first]);
        for (std::size_t order = 0; order < m_rated.size() && runs.size() > 0; ++order) {
            std::optional<Totals> totals = Totals{};
            if (m_rated[order].isEndless())
                continue;
            lane.player.setOrder(m_rated[order].order, workflows[order]);
            for (int run = runs.first; run <= runs.last && totals; ++run) {
                totals = lane.player.run(lane.draws[run - runs.first]);
                m_days[order][run] = totals ? totals->duration : Network::never;
                costs[order][run] = totals.value_or(Totals{}).cost;
            }
        }
    };

    const double started = control.elapsed();
    double work = 0;
    for (int each = 1; m_runs < simulation.runs;) {
        const int first = m_runs;
        m_runs = std::min(simulation.runs, first + (first == 0 ? 2 : lanesOfFreshRuns * each));
        for (std::size_t order = 0; order < m_rated.size(); ++order) {
            m_days[order].resize(m_runs);
            costs[order].resize(m_runs);
        }
        parallelFor(lanesOfFreshRuns, [&](int lane) {
            playLane(lanes[lane], {first + lane * each, std::min(m_runs, first + (lane + 1) * each) - 1});
        });
        for (FreshLane& lane : lanes)
            work += lane.player.takeWork();
        for (std::size_t order = 0; order < m_rated.size(); ++order) {
            if (std::any_of(m_days[order].begin() + first, m_days[order].end(), [](double d) { return std::isinf(d); }))
                m_rated[order].days = m_rated[order].p80 = Network::never;
        }

        each = static_cast<int>(std::clamp<double>(workPerTurn * m_runs / (work + 1) / lanesOfFreshRuns, 1,
                                                   std::min(2 * each, mostRunsPerLane)));
        const double nextSeconds = (control.elapsed() - started) / m_runs * each * lanesOfFreshRuns;
        if (work >= (control.stopToken().stop_requested() ? workOnceStopped : mostWork)
            || (control.limit() && control.elapsed() + nextSeconds > *control.limit()))
            break;
    }

    parallelFor(countOf(m_rated), [&](int order) {
        if (RatedOrder& rated = m_rated[order]; !rated.isEndless()) {
            const Summary days = summarise(m_days[order]);
            rated.days = days.mean;
            rated.p80 = days.p80;
            rated.cost = summarise(std::move(costs[order])).mean;
        }
    });
}

double FreshRuns::meanOfFirst(int runs, int order) const
{
    return std::accumulate(m_days[order].begin(), m_days[order].begin() + runs, 0.0) / runs;
}

bool FreshRuns::isClearlySooner(int order, int other) const
{
    if (!isSooner(m_rated[order].days, m_rated[other].days * (1 - leastWorthwhileGain)))
        return false;
    return m_runs < 2 || m_rated[other].isEndless() || pairedDifference(m_days[other], m_days[order]).high() < 0;
}

} // namespace daha
