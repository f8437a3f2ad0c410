#include "core/search/balanced/fresh_runs.h"

#include "core/model/parallel.h"
#include "core/schedule/player.h"
#include "core/schedule/statistics.h"
#include "core/search/balanced/chain_estimate.h"
#include "core/search/balanced/front.h"
#include "core/search/balanced/tuning.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

constexpr auto freshTuning = balancedTuning.freshRuns;

/// Plays every so many runs of one order.
struct FreshLane {
    Player player;
    bool isEndless = false;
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
        rated.days = rated.p80 = stepsOf(project.dependencies(), Workflow(project.matrix(), rated.order));
}

void FreshRuns::play(const FrontProblem& problem, double mostWork, const RunControl& control)
{
    const Network& network = *problem.network;
    const SimulationParameters& simulation = problem.simulation;
    const int orders = countOf(m_rated);
    const int lanesEach = (freshTuning.leastLanes + orders - 1) / orders;
    std::vector<FreshLane> lanes(orders * lanesEach, {Player(network, problem.isPlain)});
    std::vector<std::vector<double>> costs(orders);
    std::vector<Draw> draws;
    const auto playLane = [&](int number) {
        FreshLane& lane = lanes[number];
        const int order = number / lanesEach;
        if (const Order& listed = m_rated[order].order; m_runs == 0)
            lane.player.setOrder(listed, Workflow(problem.project.matrix(), listed));
        for (int draw = number % lanesEach; draw < countOf(draws) && !m_rated[order].isEndless() && !lane.isEndless;
             draw += lanesEach) {
            const std::optional<Totals> totals = lane.player.run(draws[draw]);
            lane.isEndless = !totals;
            m_days[order][m_runs + draw] = totals.value_or(Totals{}).duration;
            costs[order][m_runs + draw] = totals.value_or(Totals{}).cost;
        }
    };

    const double started = control.elapsed();
    const int longestTurn = std::clamp(freshTuning.mostDrawnDurations / (problem.size() + 1), freshTuning.leastLanes,
                                       freshTuning.mostRunsPerTurn);
    double work = 0;
    for (int turn = 2; m_runs < simulation.runs;) {
        draws.resize(std::min(turn, simulation.runs - m_runs));
        for (int order = 0; order < orders; ++order) {
            m_days[order].resize(m_runs + draws.size());
            costs[order].resize(m_runs + draws.size());
        }
        parallelFor(countOf(draws),
                    [&](int draw) { network.rework.draw(simulation.seed, m_runs + draw, draws[draw]); });
        parallelFor(countOf(lanes), playLane);
        m_runs += countOf(draws);
        for (int number = 0; FreshLane & lane : lanes) {
            work += lane.player.takeWork();
            if (RatedOrder& rated = m_rated[number++ / lanesEach]; lane.isEndless)
                rated.days = rated.p80 = Network::never;
        }

        turn = static_cast<int>(
            std::clamp<double>(freshTuning.workPerTurn * m_runs / (work + 1), 2, std::min(2 * turn, longestTurn)));
        const double nextSeconds = (control.elapsed() - started) / m_runs * turn;
        const bool hasSpentWork =
            work >= (control.stopToken().stop_requested() ? freshTuning.workOnceStopped : mostWork);
        const bool wouldOverrun = control.limit() && control.elapsed() + nextSeconds > *control.limit();
        if (hasSpentWork || wouldOverrun)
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
