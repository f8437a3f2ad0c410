#include "core/search/clusters/cluster_search.h"

#include "core/model/limits.h"
#include "core/model/matrix.h"
#include "core/model/parallel.h"
#include "core/search/clusters/cluster_proof.h"
#include "core/search/clusters/tuning.h"

namespace daha {
namespace {

constexpr auto searchTuning = clusterTuning.search;

/// With whole weights every modularity is a whole number over the square of their sum.
double modularityGrainOf(const Graph& graph)
{
    const bool areWhole =
        std::ranges::all_of(graph.arcs(), [](const Arc& arc) { return arc.weight == std::floor(arc.weight); });
    return areWhole ? 1 / (graph.totalWeight() * graph.totalWeight()) : 0;
}

/// Those with any dependency, by index, so that the order of work has no say in the teams.
Order linkedActivities(const Graph& graph)
{
    Order linked = identityOrder(graph.size());
    std::erase_if(linked, [&](Index activity) { return graph.neighbours(activity).empty(); });
    return linked;
}

/// Divide and hybridise: each sub-population improves a partition of its own, and then crosses it with another's.
class ClusterSearch
{
public:
    ClusterSearch(const Project& project, const ClusterParameters& parameters, const RunControl& control,
                  const std::function<void(const ClusterProgress&)>& report)
        : m_project(project), m_control(control), m_report(report),
          m_linked(linkedActivities(project.matrix().graphOfEveryMark())),
          m_graph(ClusterGraph(project.matrix().graphOfEveryMark()).part(m_linked)),
          m_largest(parameters.largest.value_or(project.size())), m_seed(parameters.seed)
    {
        const double work = control.limit() ? *control.limit() * workPerSecond : searchTuning.usualWork;
        m_members.resize(static_cast<std::size_t>(
            std::clamp<double>(work / (searchTuning.workPerSubPopulation * m_graph.extent()),
                               searchTuning.fewestSubPopulations, searchTuning.mostSubPopulations)));
    }

    Clustering run()
    {
        // However short the time, the answer is at least Leiden's.
        restart(RunControl(m_control.stopToken()));
        const RunControl beforeProof = m_control.shortened(searchTuning.shareOfTimeBeforeProof);
        while (!beforeProof.mustStop() && !hasStoppedPaying() && !hasSpentOwnBudget())
            advance();

        const RunControl untilProved = m_control.shortened(searchTuning.shareOfTimeWithProof);
        WorkMeter meter(untilProved);
        const bool isProved = proveBestPartition(
            m_graph, m_best, {m_largest, modularityGrainOf(m_project.matrix().graphOfEveryMark())}, meter);
        while (!isProved && m_control.limit() && !m_control.mustStop())
            advance();
        return {numberedTeams(m_best), isProved, !isProved && m_control.stopToken().stop_requested()};
    }

private:
    using Step = std::function<Partition(ClusterMoves&, int member)>;

    [[nodiscard]] bool hasStoppedPaying() const { return m_fruitlessRestarts >= searchTuning.fruitlessRestarts; }
    [[nodiscard]] bool hasSpentOwnBudget() const { return !m_control.limit() && m_work >= searchTuning.usualWork; }

    /// Each member has a stream of its own for each step, so that threads have no say.
    std::vector<Partition> forEachMember(const RunControl& control, const Step& step)
    {
        std::vector<Partition> results(m_members.size());
        std::vector<double> work(m_members.size());
        parallelFor(countOf(m_members), [&](int member) {
            Random random(m_seed, m_nextStream + member);
            WorkMeter meter(control);
            ClusterMoves moves(m_graph, m_largest, random, meter);
            results[member] = step(moves, member);
            work[member] = meter.work();
        });
        m_nextStream += m_members.size();
        for (const double each : work)
            m_work += each;
        return results;
    }

    [[nodiscard]] const Partition& leader() const
    {
        return *std::ranges::max_element(m_members, {}, &Partition::modularity);
    }

    void advance()
    {
        if (m_idleRounds < searchTuning.patience) {
            hybridise();
            return;
        }
        // What the last sub-populations found may still improve on the best of earlier ones.
        m_members = forEachMember(
            m_control, [&](ClusterMoves& moves, int member) { return moves.hybrid(m_best, m_members[member]); });
        takeStock();
        ++m_fruitlessRestarts;
        restart(m_control);
    }

    void restart(const RunControl& control)
    {
        m_members = forEachMember(control, [](ClusterMoves& moves, int) { return moves.fresh(); });
        m_idleRounds = 0;
        takeStock();
    }

    void hybridise()
    {
        const Partition leaderBefore = leader();
        const int count = countOf(m_members);
        const int offset = 1 + m_hybridisation % (count - 1);
        std::vector<Partition> children = forEachMember(m_control, [&](ClusterMoves& moves, int member) {
            return moves.hybrid(moves.mutated(m_members[member]), m_members[(member + offset) % count]);
        });
        for (int member = 0; member < count; ++member) {
            // A copy of another member would leave nothing to cross.
            if (std::ranges::find(m_members, children[member].labels, &Partition::labels) == m_members.end())
                m_members[member] = std::move(children[member]);
        }
        m_idleRounds = leader().beats(leaderBefore) ? 0 : m_idleRounds + 1;
        ++m_hybridisation;
        takeStock();
    }

    void takeStock()
    {
        const bool hasGained = m_best.labels.empty() || leader().beats(m_best);
        if (hasGained) {
            m_best = leader();
            m_fruitlessRestarts = 0;
        }
        if (!m_report)
            return;
        const double spent =
            m_control.limit() ? m_control.elapsed() / *m_control.limit() : m_work / searchTuning.usualWork;
        ClusterProgress progress{m_hybridisation, std::min(1.0, spent), m_best.modularity};
        for (const Partition& member : m_members) {
            progress.mean += member.modularity / countOf(m_members);
            progress.distance += distanceBetween(member.labels, leader().labels) / (countOf(m_members) - 1);
        }
        if (hasGained)
            progress.teams = numberedTeams(m_best);
        m_report(progress);
    }

    [[nodiscard]] double distanceBetween(const Labels& first, const Labels& second) const
    {
        double fromBothEnds = 0;
        for (int node = 0; node < m_graph.size(); ++node) {
            for (const auto& [other, weight] : m_graph.neighbours(node))
                fromBothEnds += (first[node] == first[other]) == (second[node] == second[other]) ? 0 : weight;
        }
        return fromBothEnds / 2;
    }

    [[nodiscard]] Grouping numberedTeams(const Partition& partition) const
    {
        Grouping teams{{}, std::vector(m_project.size(), Grouping::none)};
        for (std::size_t node = 0; node < m_linked.size(); ++node)
            teams.setOf[m_linked[node]] = partition.labels[node];
        std::vector numbers(m_linked.size(), Grouping::none);
        for (const Index activity : m_project.order) {
            int& team = teams.setOf[activity];
            if (team == Grouping::none)
                continue;
            if (numbers[team] == Grouping::none) {
                numbers[team] = teams.size();
                teams.names.push_back(Text::tr("Team %1").arg(teams.size() + 1));
            }
            team = numbers[team];
        }
        return teams;
    }

    const Project& m_project;
    const RunControl& m_control;
    const std::function<void(const ClusterProgress&)>& m_report;
    Order m_linked; ///< The activity of each node.
    ClusterGraph m_graph;
    int m_largest;
    std::uint64_t m_seed;

    std::vector<Partition> m_members;
    Partition m_best;
    std::uint64_t m_nextStream = 0;
    double m_work = 0;
    int m_hybridisation = 0;
    int m_idleRounds = 0;
    int m_fruitlessRestarts = 0;
};

} // namespace

const ParameterTable<ClusterParameters>& ClusterParameters::table()
{
    static const auto table = [] {
        using P = ClusterParameters;
        ParameterTable<P> made;
        made.add(&P::largest, {"largest", Text::tr("Largest team"), Text::tr("The most activities in one team."), 1,
                               limits::activities});
        ParameterInfo time = SearchParameters::table().info(&SearchParameters::seconds);
        time.help = Text::tr("Searches for this many seconds, unless it proves its teams the best sooner.");
        made.add(&P::seconds, time);
        made.add(&P::seed, seedParameter());
        made.add(&P::threads, threadsParameter());
        return made;
    }();
    return table;
}

Clustering findClusters(const Project& project, const ClusterParameters& parameters, const RunControl& control,
                        const std::function<void(const ClusterProgress&)>& report)
{
    Clustering found{{{}, std::vector(project.size(), Grouping::none)}, true};
    if (project.matrix().graphOfEveryMark().arcCount() > 0)
        withThreads(parameters.threads, [&] { found = ClusterSearch(project, parameters, control, report).run(); });
    return found;
}

} // namespace daha
