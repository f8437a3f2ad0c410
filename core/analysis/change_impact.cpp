#include "core/analysis/change_impact.h"

#include "core/model/parallel.h"

#include <algorithm>
#include <atomic>

namespace daha {
namespace {

struct Walked {
    Depth depth;
    std::vector<std::vector<Exposure>> bySource;
};

/// Takes one more step each time, so that there is always a whole result to fall back on. The limits are on totals,
/// which no sharing among threads can change.
Walked walkDeeperAndDeeper(const ChangePaths& paths, const Order& sources, const ImpactParameters& parameters,
                           std::int64_t mostWork, const std::stop_token& stop)
{
    Walked walked{{.wanted = parameters.steps}, {}};
    std::atomic<std::int64_t> work = 0;
    for (int steps = 1; steps <= parameters.steps; ++steps) {
        std::atomic<std::int64_t> cells = 0;
        const auto mayGoOn = [&](std::int64_t moreWork) {
            work += moreWork;
            return steps == 1 || (work <= mostWork && cells <= parameters.mostCells && !stop.stop_requested());
        };
        std::vector<std::optional<PathWalker>> walkers(threadSlots());
        std::vector<std::vector<Exposure>> bySource(sources.size());
        parallelFor(countOf(sources), [&](int place) {
            std::optional<PathWalker>& walker = walkers[threadSlot()];
            if (!walker)
                walker.emplace(paths, steps, mayGoOn);
            bySource[place] = walker->walkFrom(sources[place]).value_or(std::vector<Exposure>());
            cells += countOf(bySource[place]);
        });
        if (!mayGoOn(0)) {
            walked.depth.wasStopped = stop.stop_requested();
            break;
        }
        walked.bySource = std::move(bySource);
        const bool couldGoFurther =
            std::ranges::any_of(walkers, [](const auto& walker) { return walker && walker->reachedLongestPath(); });
        walked.depth.taken = couldGoFurther ? steps : parameters.steps;
        if (!couldGoFurther)
            break;
    }
    return walked;
}

/// The likeliest path to each activity among those of at most so many steps, by Bellman and Ford's rounds. No chance
/// is above 1, so none of them goes round a loop.
class LikeliestPaths
{
public:
    LikeliestPaths(const ChangePaths& paths, Index source, int steps)
        : m_ends{{source, nowhere, 1}}, m_best(paths.size(), nowhere), m_fewestSteps(paths.size(), nowhere)
    {
        m_best[source] = m_fewestSteps[source] = 0;
        for (int step = 1, first = 0; step <= steps; ++step) {
            const int firstOfStep = countOf(m_ends);
            for (; first < firstOfStep; ++first)
                extend(paths, first, step, firstOfStep);
        }
    }

    /// -1 for one that is out of reach.
    [[nodiscard]] int fewestStepsTo(Index activity) const { return m_fewestSteps[activity]; }

    [[nodiscard]] Order pathTo(Index activity) const
    {
        Order path;
        for (int end = m_best[activity]; end != nowhere; end = m_ends[end].before)
            path.push_back(m_ends[end].activity);
        std::ranges::reverse(path);
        return path;
    }

private:
    static constexpr int nowhere = -1;

    struct End {
        Index activity;
        int before; ///< The path that is one step shorter.
        double chance;
    };

    void extend(const ChangePaths& paths, int from, int stepNumber, int firstOfStep)
    {
        for (const ChangePaths::Step& step : paths.from(m_ends[from].activity)) {
            const End longer{step.consumer, from, m_ends[from].chance * step.probability};
            int& best = m_best[step.consumer];
            if (step.probability == 0 || (best != nowhere && longer.chance <= m_ends[best].chance))
                continue;
            if (best == nowhere)
                m_fewestSteps[step.consumer] = stepNumber;
            if (best < firstOfStep) {
                best = countOf(m_ends);
                m_ends.emplace_back();
            }
            m_ends[best] = longer;
        }
    }

    std::vector<End> m_ends;
    std::vector<int> m_best; ///< By activity: a place among the ends.
    std::vector<int> m_fewestSteps;
};

Order largestFirst(const std::vector<double>& sums, Order order)
{
    std::erase_if(order, [&](Index activity) { return sums[activity] == 0; });
    std::ranges::stable_sort(order, std::greater(), [&](Index activity) { return sums[activity]; });
    return order;
}

} // namespace

const ParameterTable<ImpactParameters>& ImpactParameters::table()
{
    static const auto table = [] {
        constexpr int mostSteps = 100;
        ParameterTable<ImpactParameters> made;
        made.add(&ImpactParameters::steps,
                 {"steps", Text::tr("Steps to follow"),
                  Text::tr("The most dependencies that a change passes along, one after another."), 1, mostSteps});
        return made;
    }();
    return table;
}

ChangeImpact ChangeImpact::of(const Project& project, Index source, const ImpactParameters& parameters,
                              const std::stop_token& stop)
{
    const ChangePaths paths(project);
    Walked walked;
    withThreads(1, [&] { walked = walkDeeperAndDeeper(paths, {source}, parameters, parameters.mostWorkForOne, stop); });
    ChangeImpact impact{source, walked.depth, {}, {}};
    const LikeliestPaths likeliest(paths, source, impact.depth.taken);
    for (const Exposure& exposure : walked.bySource.front())
        impact.reached.push_back(
            {exposure, likeliest.fewestStepsTo(exposure.activity), likeliest.pathTo(exposure.activity)});
    const std::vector<int> positions = positionsOf(project.order);
    std::ranges::sort(impact.reached, {},
                      [&](const Reached& each) { return std::pair(-each.likelihood, positions[each.activity]); });

    for (Index supplier = 0; supplier < project.size(); ++supplier) {
        if (const int steps = likeliest.fewestStepsTo(supplier); steps < 0 || steps == impact.depth.taken)
            continue;
        for (const ChangePaths::Step& step : paths.from(supplier)) {
            if (step.consumer != source)
                impact.defaults.count(step);
        }
    }
    return impact;
}

CombinedRisk CombinedRisk::of(const Project& project, const ImpactParameters& parameters, const std::stop_token& stop)
{
    const ChangePaths paths(project);
    Walked walked;
    withThreads(project.simulationSettings->threads, [&] {
        walked = walkDeeperAndDeeper(paths, identityOrder(project.size()), parameters, parameters.mostWorkForAll, stop);
    });
    CombinedRisk all;
    all.depth = walked.depth;
    all.bySource = std::move(walked.bySource);
    all.spread.resize(project.size());
    all.absorbed.resize(project.size());
    for (Index source = 0; source < project.size(); ++source) {
        for (const Exposure& exposure : all.bySource[source]) {
            all.spread[source] += exposure.risk;
            all.absorbed[exposure.activity] += exposure.risk;
        }
        for (const ChangePaths::Step& step : paths.from(source))
            all.defaults.count(step);
    }
    all.spreaders = largestFirst(all.spread, project.order);
    all.absorbers = largestFirst(all.absorbed, project.order);
    return all;
}

Exposure CombinedRisk::at(Index target, Index source) const
{
    const auto found = std::ranges::lower_bound(bySource[source], target, {}, &Exposure::activity);
    return found != bySource[source].end() && found->activity == target ? *found : Exposure{target};
}

} // namespace daha
