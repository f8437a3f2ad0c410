#include "core/analysis/modularity.h"
#include "core/search/clusters/cluster_proof.h"
#include "core/search/clusters/cluster_search.h"
#include "tests/support/schedules.h"
#include "tests/support/spare_threads.h"

using namespace daha;
using namespace daha::test;

namespace {

/// Cell by cell. An activity with a negative label is alone.
double modularityByDefinition(const Graph& graph, const Labels& labels)
{
    std::vector<double> in(graph.size());
    std::vector<double> out(graph.size());
    for (const Arc& arc : graph.arcs()) {
        in[arc.consumer] += arc.weight;
        out[arc.supplier] += arc.weight;
    }
    const double total = graph.totalWeight();
    double sum = 0;
    for (int i = 0; i < graph.size(); ++i) {
        for (int j = 0; j < graph.size(); ++j)
            sum +=
                i == j || (labels[i] >= 0 && labels[i] == labels[j]) ? graph.weight(i, j) - in[i] * out[j] / total : 0;
    }
    return sum / total;
}

/// Over every partition that begins with those labels.
double bestModularity(const Graph& graph, int largest, Labels labels = {0})
{
    if (countOf(labels) == graph.size())
        return modularityByDefinition(graph, labels);
    double best = -1;
    const int unused = 1 + std::ranges::max(labels);
    labels.push_back(0);
    for (int label = 0; label <= unused; ++label) {
        labels.back() = label;
        if (std::ranges::count(labels, label) <= largest)
            best = std::max(best, bestModularity(graph, largest, labels));
    }
    return best;
}

} // namespace

class ClusterSearchTest : public QObject
{
    Q_OBJECT

private slots:
    void smallPlansGetTheBestTeamsWithAProof()
    {
        Random random(1);
        for (int trial = 0; trial < trials(40); ++trial) {
            const Project project = randomPlan(random, 3 + random.below(5), 0.15 + 0.5 * random.unit());
            const Graph& graph = project.matrix().graphOfEveryMark();
            const int largest = random.chance(0.5) ? project.size() : 1 + random.below(3);
            const Clustering found = findClusters(project, {.largest = largest}, RunControl());
            QVERIFY(found.optimal);
            for (const Order& team : found.teams.members(project.order))
                QVERIFY(!team.empty() && countOf(team) <= largest);
            if (graph.arcCount() == 0)
                continue;
            const Cohesion cohesion = cohesionOf(graph, found.teams);
            VERIFY_NEAR(cohesion.modularity(), modularityByDefinition(graph, found.teams.setOf), 1e-12);
            VERIFY_NEAR(cohesion.modularity(), bestModularity(graph, largest), 1e-9);
            QCOMPARE(countOf(crossingsOf(graph, found.teams)), cohesion.crossing);
        }
    }

    void theProofNeverVouchesForAWorsePartition()
    {
        Random random(2);
        for (int trial = 0; trial < trials(80); ++trial) {
            const Graph graph = randomPlan(random, 7, 0.3 + 0.4 * random.unit()).matrix().graphOfEveryMark();
            const ClusterGraph clusterGraph(graph);
            const int largest = 2 + random.below(6);
            Partition best{identityOrder(graph.size()), clusterGraph.modularity(identityOrder(graph.size()))};
            const RunControl control;
            WorkMeter meter(control);
            QVERIFY(proveBestPartition(clusterGraph, best, {.largest = largest}, meter));
            VERIFY_NEAR(modularityByDefinition(graph, best.labels), bestModularity(graph, largest), 1e-8);
        }
    }

    void aProofWithoutEnoughWorkClaimsNothing()
    {
        Random random(3);
        const ClusterGraph graph(randomPlan(random, 20, 0.3).matrix().graphOfEveryMark());
        const RunControl control;
        WorkMeter meter(control);
        Partition best = ClusterMoves(graph, 20, random, meter).fresh();
        QVERIFY(!proveBestPartition(graph, best, {.largest = 20, .mostWork = 1}, meter));
    }

    void aSeedGivesTheSameTeamsOnAnyThreadsAndAStopGivesTheBestSoFar()
    {
        const SpareThreads spare;
        Random random(4);
        const Project project = randomPlan(random, 200, 0.015);
        const auto afterThreeRounds = [&](int threads) {
            std::stop_source stop;
            std::vector<double> bests;
            const Clustering found = findClusters(project, {.threads = threads}, RunControl(stop.get_token()),
                                                  [&](const ClusterProgress& progress) {
                                                      bests.push_back(progress.best);
                                                      if (progress.hybridisation == 3)
                                                          stop.request_stop();
                                                  });
            return std::pair(found, bests);
        };
        const auto [found, bests] = afterThreeRounds(1);
        QVERIFY(found.wasStopped && !found.optimal && bests.back() > bests.front());
        VERIFY_NEAR(cohesionOf(project.matrix().graph(), found.teams).modularity(), bests.back(), 1e-12);
        QVERIFY(afterThreeRounds(2).first.teams == found.teams);
    }

    void theBestKnownValuesAreReached()
    {
        REQUIRE_PUBLIC_DATA(Clusters);
        const auto known = records(publicData("clusters/best.csv"));
        QVERIFY(!known.empty());
        for (const auto& row : known) {
            const Project project = load(publicData("clusters/" + QString::fromStdString(row.at("file"))));
            const double target = parseNumber(row.at("modularity")).value() - 1e-6;
            std::stop_source stop;
            const Clustering found =
                findClusters(project, {}, RunControl(stop.get_token()), [&](const ClusterProgress& progress) {
                    if (progress.best >= target)
                        stop.request_stop();
                });
            QVERIFY2(cohesionOf(project.matrix().graph(), found.teams).modularity() >= target, row.at("file").c_str());
        }
        QVERIFY(findClusters(load(publicData("clusters/karate.csv")), {}, RunControl()).optimal);
    }

    void teamsOfOneNeedNoProofAtAnySize()
    {
        Random random(5);
        QVERIFY(findClusters(randomPlan(random, 300, 0.01), {.largest = 1}, RunControl()).optimal);
    }
};

DAHA_TEST(ClusterSearchTest)
#include "cluster_search_test.moc"
