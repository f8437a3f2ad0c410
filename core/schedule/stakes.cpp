#include "core/schedule/stakes.h"

#include "core/model/parallel.h"
#include "core/schedule/player.h"
#include "core/schedule/simulation.h"

#include <algorithm>

namespace daha {
namespace {

constexpr double mostStakesWork = 4e9; ///< In nanoseconds of one core.
constexpr int trialRuns = 20;
constexpr int fewestUsefulRuns = 200;
/// Runs are dealt to lanes by number, so that the sums repeat on any machine.
constexpr int stakesLanes = 8;

/// Plays the simulation's runs by their numbers.
class Replayer
{
public:
    Replayer(const Project& project, const Network& network, const std::stop_token& stop)
        : m_project(project), m_network(network), m_stop(stop), m_engine(network, project.order)
    {
    }

    Totals play(int run)
    {
        m_network.rework.draw(m_project.simulationSettings->seed, run, m_draw);
        return playAgain(std::nullopt);
    }

    Totals playAgain(std::optional<int> confirmedMark)
    {
        if (m_stop.stop_requested())
            throw Cancelled();
        const std::optional<Totals> totals = m_engine.run(m_draw, confirmedMark);
        if (!totals)
            refuseEndlessRework(m_project, m_engine);
        return *totals;
    }

    /// The days of rework in the last run, by the assumption that set it off.
    [[nodiscard]] std::map<int, double> blame() const
    {
        std::map<int, double> days;
        for (const Engine::Rework& rework : m_engine.reworks())
            days[rework.mark] += rework.caused.duration;
        return days;
    }
    [[nodiscard]] double lastWork() const { return workOfRun(m_network, countOf(m_engine.reworks())); }

private:
    const Project& m_project;
    const Network& m_network;
    const std::stop_token& m_stop;
    Engine m_engine;
    Draw m_draw;
};

/// How far the work reaches.
struct StakesScope {
    int runs = 0;
    std::vector<bool> isWeighed; ///< By mark.
};

/// Every assumption on as many runs as the work allows. If those would be too few to tell anything, it keeps to the
/// assumptions that cause the most rework in a few trial runs.
StakesScope scopeOf(Replayer replayer, int marks, int wantedRuns)
{
    std::vector<double> days(marks);
    std::vector<double> replayWork(marks);
    double ownWork = 0;
    int tried = 0;
    for (; tried < std::min(trialRuns, wantedRuns) && ownWork < mostStakesWork / trialRuns; ++tried) {
        replayer.play(tried);
        ownWork += replayer.lastWork();
        for (const auto& [mark, caused] : replayer.blame()) {
            days[mark] += caused;
            replayWork[mark] += replayer.lastWork();
        }
    }
    std::vector<int> worstFirst = identityOrder(marks);
    std::ranges::stable_sort(worstFirst, std::greater(), [&](int mark) { return days[mark]; });

    const double affordable = mostStakesWork * tried / std::min(fewestUsefulRuns, wantedRuns);
    StakesScope scope{0, std::vector<bool>(marks)};
    double work = ownWork;
    for (const int mark : worstFirst) {
        if (work > std::max(affordable, 2 * ownWork))
            break;
        work += replayWork[mark];
        scope.isWeighed[mark] = true;
    }
    scope.runs = static_cast<int>(std::clamp<double>(mostStakesWork * tried / work, 1, wantedRuns));
    return scope;
}

} // namespace

Stakes Stakes::of(const Project& project, const std::stop_token& stop)
{
    const SimulationParameters& parameters = *project.simulationSettings;
    const Network network(project, parameters, Network::Need::Days, Network::Marks::FewestNeeded);
    const Replayer model(project, network, stop);
    const StakesScope scope = scopeOf(model, network.dependencies.size(), parameters.runs);

    std::vector<std::map<int, Totals>> savedByLane(stakesLanes);
    withThreads(parameters.threads, [&] {
        parallelFor(stakesLanes, [&](int lane) {
            Replayer replayer = model;
            for (int run = lane; run < scope.runs; run += stakesLanes) {
                const Totals asItIs = replayer.play(run);
                for (const auto& [mark, days] : replayer.blame()) {
                    const Totals confirmed = scope.isWeighed[mark] ? replayer.playAgain(mark) : asItIs;
                    savedByLane[lane][mark].duration += asItIs.duration - confirmed.duration;
                    savedByLane[lane][mark].cost += asItIs.cost - confirmed.cost;
                }
            }
        });
    });

    Stakes stakes;
    stakes.m_runs = scope.runs;
    for (const auto& lane : savedByLane) {
        for (const auto& [mark, saved] : lane) {
            std::optional<Totals>& stake = stakes.m_byCell[network.dependencies.list()[mark].cell()];
            const Totals soFar = stake.value_or(Totals{});
            if (scope.isWeighed[mark])
                stake = {soFar.duration + saved.duration / scope.runs, soFar.cost + saved.cost / scope.runs};
        }
    }
    return stakes;
}

std::optional<Totals> Stakes::at(Index consumer, Index supplier) const
{
    const auto found = m_byCell.find({consumer, supplier});
    return found == m_byCell.end() ? Totals{} : found->second;
}

} // namespace daha
