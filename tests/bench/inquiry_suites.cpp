#include "core/analysis/modularity.h"
#include "core/model/random_project.h"
#include "core/schedule/change_forecast.h"
#include "core/search/clusters/cluster_search.h"
#include "tests/bench/bench.h"

#include <QFileInfo>

namespace daha::bench {
namespace {

constexpr int largePlan = 5000;

/// Invented: teams of 50, in which each activity has six in ten of its eight needs.
Project plantedTeams()
{
    constexpr int teamSize = 50;
    Random random(1);
    std::vector<Dependency> marks;
    for (int need = 0; need < 8 * largePlan; ++need) {
        const Index consumer = need % largePlan;
        const Index teamMate = consumer / teamSize * teamSize + random.below(teamSize);
        if (const Index supplier = random.chance(0.6) ? teamMate : random.below(largePlan); supplier != consumer)
            marks.push_back({consumer, supplier});
    }
    Project project = randomProject({largePlan, 0});
    test::replaceMarks(project, marks);
    return project;
}

/// "least to most" over the seeds.
QString rangeOverSeeds(const Project& project, const std::function<std::vector<int>(std::uint64_t)>& labelsOf)
{
    constexpr int seeds = 3;
    std::vector<double> values;
    for (int seed = 1; seed <= seeds; ++seed) {
        Grouping grouping{std::vector<std::string>(project.size()), labelsOf(seed)};
        grouping.setOf.resize(project.size(), Grouping::none);
        values.push_back(cohesionOf(project.matrix().graphOfEveryMark(), grouping).modularity());
    }
    const QString least = fixed(std::ranges::min(values), 6);
    const QString most = fixed(std::ranges::max(values), 6);
    return least == most ? most : least + " to " + most;
}

} // namespace

void clusters(const Options& options)
{
    QStringList headings{"Matrix", "Activities", "Seconds", "Best known", "Ours"};
    for (const QString& peer : options.clusterPeers)
        headings << peer.section(u'=', 0, 0);
    const Report report("Modularity on one thread, over three seeds; and one run on all threads with no time limit",
                        headings << "No limit" << "Its seconds" << "Proven");
    const auto measure = [&](const QString& name, const Project& project, double seconds, const QString& known) {
        QStringList cells{name, QString::number(project.size()), fixed(seconds, 0), known};
        cells << rangeOverSeeds(project, [&](std::uint64_t seed) {
            return findClusters(project, {.seed = seed, .threads = 1}, RunControl({}, seconds)).teams.setOf;
        });
        for (const QString& peer : options.clusterPeers)
            cells << rangeOverSeeds(project, [&](std::uint64_t seed) { return askPeer(peer, project, seconds, seed); });
        Clustering found;
        const double taken = secondsOf([&] { found = findClusters(project, {}, RunControl()); });
        report.add(cells << fixed(cohesionOf(project.matrix().graphOfEveryMark(), found.teams).modularity(), 6)
                         << fixed(taken) << (found.optimal ? "yes" : "no"));
    };
    for (const auto& row : test::records(test::publicData("clusters/best.csv"))) {
        const QString path = test::publicData("clusters/" + toQt(row.at("file")));
        measure(QFileInfo(path).baseName(), test::load(path), 1, toQt(row.at("modularity")));
    }
    for (const QString name : {"p6_airport", "p6_building"})
        measure(name, test::load(test::publicData("schedules/" + name + ".xer")), 1, {});
    measure("Invented plan", inventedPlan(largePlan, 1), 2, {});
    measure("Invented teams of 50", plantedTeams(), 2, {});
    measure("Random, 3 needs each", randomProject({largePlan, 3.0 / largePlan}), 2, {});
}

void changeImpact(const Options&)
{
    const Report report("Change impact over four steps, from the activity that most others need",
                        {"Plan", "Dependencies", "Reached", "Steps", "ms", "Finish and cost, s", "Runs",
                         "Whole matrix, s", "Its steps"});
    const auto measure = [&](const QString& name, const Project& project) {
        const Graph& graph = project.matrix().graphOfEveryMark();
        const Index source =
            std::ranges::max(project.order, {}, [&](Index each) { return graph.consumers(each).size(); });
        ChangeImpact impact;
        const QString milliseconds = millisecondsOf([&] { impact = ChangeImpact::of(project, source); });
        ChangeForecast forecast;
        const double forecastSeconds =
            hasDurations(project) ? secondsOf([&] { forecast = ChangeForecast::of(project, impact); }) : 0;
        CombinedRisk all;
        const double allSeconds = secondsOf([&] { all = CombinedRisk::of(project); });
        report.add({name, QString::number(graph.arcCount()), QString::number(impact.reached.size()),
                    QString::number(impact.depth.taken), milliseconds, fixed(forecastSeconds),
                    QString::number(forecast.runs), fixed(allSeconds), QString::number(all.depth.taken)});
    };
    measure("Invented plan of 5,000", inventedPlan(largePlan, 1));
    measure("Random 5,000, 20 needs each", randomProject({largePlan, 20.0 / largePlan}));
    measure("Random 100, density 0.9", randomProject({100, 0.9}));
    measure("Random 1,000, density 0.5", randomProject({1000, 0.5}));
}

} // namespace daha::bench
