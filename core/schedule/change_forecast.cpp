#include "core/schedule/change_forecast.h"

#include "core/model/random.h"
#include "core/schedule/player.h"
#include "core/schedule/simulation.h"

namespace daha {
namespace {

/// In nanoseconds of one core, by workOfRun(). Holding work back for a change takes up to a few times as long.
constexpr double mostForecastWork = 6e8;
constexpr double workPerToss = 4;
constexpr int fewestRunsForAMargin = 2;

/// Tosses a coin at each step of each path, so that what an activity redoes is on average its combined risk.
class ChangeDraws
{
public:
    ChangeDraws(const Project& project, const ChangeImpact& impact)
        : m_paths(project), m_impact(impact), m_isOnPath(project.size())
    {
    }

    /// By activity: the share of its work that is redone.
    std::vector<double> draw(Random random)
    {
        std::vector<double> shares(m_paths.size());
        spreadFrom(m_impact.source, m_impact.depth.taken, random, shares);
        return shares;
    }

    [[nodiscard]] double tosses() const { return m_tosses; }

private:
    void spreadFrom(Index activity, int stepsLeft, Random& random, std::vector<double>& shares)
    {
        m_isOnPath[activity] = true;
        m_tosses += countOf(m_paths.from(activity));
        for (const ChangePaths::Step& step : m_paths.from(activity)) {
            if (m_isOnPath[step.consumer] || !random.chance(step.probability))
                continue;
            shares[step.consumer] += step.impact * (1 - shares[step.consumer]);
            if (stepsLeft > 1)
                spreadFrom(step.consumer, stepsLeft - 1, random, shares);
        }
        m_isOnPath[activity] = false;
    }

    ChangePaths m_paths;
    const ChangeImpact& m_impact;
    std::vector<bool> m_isOnPath;
    double m_tosses = 0;
};

/// What each run gained over the same run without the change.
struct Gains {
    std::vector<double> days;
    std::vector<double> costs;

    void add(const Totals& changed, const Totals& unchanged)
    {
        days.push_back(changed.duration - unchanged.duration);
        costs.push_back(changed.cost - unchanged.cost);
    }
    [[nodiscard]] ChangeForecast::Added means() const { return {meanInterval(days), meanInterval(costs)}; }
};

} // namespace

ChangeForecast ChangeForecast::of(const Project& project, const ChangeImpact& impact, const std::stop_token& stop)
{
    const SimulationParameters& parameters = *project.simulationSettings;
    const Network network(project, parameters, Network::Need::Days);
    Engine engine(network, project.order);
    Draw draw;
    double work = 0;
    const auto playWith = [&](const std::vector<double>& shares) {
        if (stop.stop_requested())
            throw Cancelled();
        draw.redone = shares;
        for (Index activity = 0; activity < project.size(); ++activity)
            draw.redone[activity] *= project.activities[activity].learning.value_or(parameters.defaultLearning);
        const std::optional<Totals> totals = engine.run(draw);
        if (!totals)
            refuseEndlessRework(project, engine);
        work += workOfRun(network, countOf(engine.reworks()) + 1);
        return *totals;
    };

    ChangeDraws changes(project, impact);
    const std::vector<double> nothing(project.size());
    Gains byReached;
    Gains withSource;
    int run = 0;
    const auto hasWorkLeft = [&] { return work + workPerToss * changes.tosses() < mostForecastWork; };
    for (; run < fewestRunsForAMargin || (run < parameters.runs && hasWorkLeft()); ++run) {
        network.rework.draw(parameters.seed, run, draw);
        std::vector<double> shares = changes.draw(Random(draw.reworkSeed));
        const Totals unchanged = playWith(nothing);
        byReached.add(shares == nothing ? unchanged : playWith(shares), unchanged);
        shares[impact.source] = project.activities[impact.source].drivesNothing() ? 0 : 1;
        withSource.add(playWith(shares), unchanged);
    }
    return {byReached.means(), withSource.means(), run};
}

} // namespace daha
