#include "core/analysis/change_paths.h"

#include <algorithm>
#include <utility>

namespace daha {

ChangePaths::ChangePaths(const Project& project) : m_bySupplier(project.size())
{
    const SimulationParameters& defaults = *project.simulationSettings;
    for (const Dependency& mark : project.dependencies()) {
        if (project.activities[mark.supplier].drivesNothing() || project.activities[mark.consumer].drivesNothing())
            continue;
        m_bySupplier[mark.supplier].push_back({mark.consumer, mark.probability.has_value(), mark.impact.has_value(),
                                               mark.isLogic(), mark.probability.value_or(defaults.defaultProbability),
                                               mark.impact.value_or(defaults.defaultImpact)});
    }
}

void DefaultsUsed::count(const ChangePaths::Step& step)
{
    ++dependencies;
    probabilities += step.hasOwnProbability ? 0 : 1;
    impacts += step.hasOwnImpact ? 0 : 1;
    probabilitiesOnLogic += step.isLogic && !step.hasOwnProbability ? 1 : 0;
}

/// 1 − (1 − a)(1 − b), in a form that keeps the digits of small chances.
inline void PathWalker::Level::add(Index activity, double likelihood, double risk)
{
    Exposure& soFar = byActivity[activity];
    if (soFar.likelihood == 0 && likelihood > 0)
        exposed.push_back(activity);
    soFar.likelihood += likelihood * (1 - soFar.likelihood);
    soFar.risk += risk * (1 - soFar.risk);
}

PathWalker::PathWalker(const ChangePaths& paths, int longestPath, MayGoOn mayGoOn)
    : m_paths(paths), m_mayGoOn(std::move(mayGoOn)), m_levels(longestPath, {std::vector<Exposure>(paths.size()), {}}),
      m_isOnPath(paths.size())
{
}

std::optional<std::vector<Exposure>> PathWalker::walkFrom(Index source)
{
    if (m_isGivenUp)
        return std::nullopt;
    visit(source, 0);
    report();
    Level& top = m_levels.front();
    std::ranges::sort(top.exposed);
    std::vector<Exposure> exposures;
    for (const Index activity : std::exchange(top.exposed, {}))
        exposures.emplace_back(std::exchange(top.byActivity[activity], {})).activity = activity;
    return m_isGivenUp ? std::nullopt : std::optional(std::move(exposures));
}

/// The trees of all targets share their branches, so one walk serves them all.
void PathWalker::visit(Index activity, int depth)
{
    constexpr std::int64_t stepsPerReport = 1 << 20;
    const int stepsLeft = countOf(m_levels) - depth;
    Level& own = m_levels[depth];
    m_isOnPath[activity] = 1;
    addDirectSteps(activity, 1, own, stepsLeft == 1);
    for (const ChangePaths::Step& step : m_paths.from(activity)) {
        if (stepsLeft == 1 || m_isGivenUp || m_isOnPath[step.consumer] != 0 || step.probability == 0)
            continue;
        if (stepsLeft == 2) { // most steps are last ones, and those need no level of their own
            addDirectSteps(step.consumer, step.probability, own, true);
            continue;
        }
        visit(step.consumer, depth + 1);
        Level& below = m_levels[depth + 1];
        for (const Index target : below.exposed) {
            const Exposure further = std::exchange(below.byActivity[target], {});
            own.add(target, step.probability * further.likelihood, step.probability * further.risk);
        }
        m_unreportedSteps += countOf(below.exposed);
        below.exposed.clear();
    }
    m_isOnPath[activity] = 0;
    if (m_unreportedSteps >= stepsPerReport)
        report();
}

void PathWalker::addDirectSteps(Index supplier, double chanceSoFar, Level& level, bool areLast)
{
    bool tookAny = false;
    for (const ChangePaths::Step& step : m_paths.from(supplier)) {
        if (const double chance = chanceSoFar * step.probability; m_isOnPath[step.consumer] == 0 && chance > 0) {
            level.add(step.consumer, chance, chance * step.impact);
            tookAny = true;
        }
    }
    m_unreportedSteps += countOf(m_paths.from(supplier));
    m_reachedLongestPath = m_reachedLongestPath || (areLast && tookAny);
}

void PathWalker::report()
{
    m_isGivenUp = !m_mayGoOn(std::exchange(m_unreportedSteps, 0)) || m_isGivenUp;
}

} // namespace daha
