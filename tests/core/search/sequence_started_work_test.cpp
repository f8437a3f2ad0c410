#include "core/analysis/structure.h"
#include "core/schedule/simulation.h"
#include "tests/support/schedules.h"

#include <algorithm>

using namespace daha;
using namespace daha::test;

class SequenceStartedWorkTest : public QObject
{
    Q_OBJECT

private slots:
    void finishedWorkStaysFirstUnderEveryGoal()
    {
        Project project = load(testFile("claims/finished_work_moves.daha"));
        for (const char* goal : {"scott", "weight", "marks", "balanced", "duration"})
            QCOMPARE(run(project, {{"objective", goal}}).order.front(), 0);
        project.activities[0].actuals = {};
        QCOMPARE(run(project, {{"objective", "weight"}}).order.front(), 1);
    }

    void whatHasStartedComesFirstAsItWasListed()
    {
        Random random(1);
        for (int trial = 0; trial < trials(40); ++trial) {
            Project project = randomPlan(random, 3 + random.below(6), 0.3);
            constrainAtRandom(project, random);
            Order started;
            for (int position = 0; position < project.size(); ++position) {
                const bool hasProgress = random.chance(0.3);
                const Index activity = project.order[position];
                const bool awaitsLogic =
                    std::ranges::any_of(project.dependencies().row(activity), &Dependency::isLogic);
                if (hasProgress)
                    project.activities[activity].actuals.share = awaitsLogic || random.chance(0.5) ? 1 : 0.4;
                if (hasProgress || position < project.started)
                    started.push_back(activity);
            }
            const Order order = run(project, {{"objective", trial % 2 == 0 ? "scott" : "balanced"}}).order;
            QCOMPARE(Order(order.begin(), order.begin() + countOf(started)), started);
            const Order partition = partitionOf(project);
            QCOMPARE(Order(partition.begin(), partition.begin() + countOf(started)), started);
        }
    }

    void workUnderWayOutOfTurnStaysAfterWhatItAwaits()
    {
        Project project = parse("ID,Name,Predecessors\n1,Paint,2\n2,Plaster,3\n3,Wire,\n4,Order,\n");
        for (const Index activity : {0, 1, 3})
            project.activities[activity].actuals.share = 0.5;
        QCOMPARE(run(project, {}).order, (Order{3, 2, 1, 0}));
    }

    void theResultOfFinishedWorkIsNoAssumptionAndCausesNoRework()
    {
        Project project = planOf("A>B B>A");
        setMarks(project, {{.consumer = 0, .supplier = 1, .probability = 1, .impact = 0.5},
                           {.consumer = 1, .supplier = 0, .probability = 0}});
        QCOMPARE(countAssumptions(project, project.order), 1);
        QVERIFY(!simulate(project, project.order, {.runs = 10}).loops.empty());
        project.activities[1].actuals.share = 1;
        QCOMPARE(countAssumptions(project, project.order), 0);
        QVERIFY(simulate(project, project.order, {.runs = 10}).loops.empty());
    }

    void aPlanWithProgressIsStillLevelledAndNeverMadeLater()
    {
        Random random(2);
        for (int trial = 0; trial < trials(16); ++trial) {
            Project project = randomLogic(random, 4 + random.below(8));
            project.timing.start = at("2030-01-07T08:00");
            addResources(project, random, 2);
            for (Activity& activity : project.activities) {
                if (random.chance(0.3))
                    activity.actuals = {project.timing.start, at("2030-01-08T17:00"), {}, {}, 1};
            }
            QCOMPARE(run(project, {{"objective", "duration"}}).order, project.order);

            project.simulationSettings.set(&SimulationParameters::level, true);
            const SequenceResult result = run(project, {{"objective", "duration"}});
            QVERIFY(result.lowerBound && result.value <= result.initial);
            const auto isFinished = [&](Index activity) { return project.activities[activity].isFinished(); };
            Order expected = project.order;
            const auto finished = std::ranges::stable_partition(expected, isFinished).begin() - expected.begin();
            QVERIFY(result.order == project.order
                    || std::equal(expected.begin(), expected.begin() + finished, result.order.begin()));
        }
    }
};

DAHA_TEST(SequenceStartedWorkTest)
#include "sequence_started_work_test.moc"
