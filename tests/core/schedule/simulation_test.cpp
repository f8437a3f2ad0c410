#include "core/io/text/qt_text.h"
#include "core/model/outline_edits.h"
#include "core/schedule/schedule.h"
#include "tests/support/spare_threads.h"

#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

namespace {

Project timed(const QString& links, const std::vector<Estimate>& durations)
{
    Project project = planOf(links);
    for (Index i = 0; i < project.size(); ++i)
        project.activities[i].duration = project.activities[i].cost = durations[i];
    return project;
}

Simulation simulated(const Project& project, const SettingTexts& settings)
{
    return simulate(project, project.order, SimulationParameters::from(settings));
}

constexpr Estimate triangle{2, 3, 10};
constexpr double triangleMean = 5;
const double triangleSd = std::sqrt((4 + 9 + 100 - 6 - 20 - 30) / 18.0);

} // namespace

class SimulationTest : public QObject
{
    Q_OBJECT

private slots:
    void theScheduleHonoursTypesAndLags()
    {
        // Survey 3 d; Excavate 5 d after it; Order steel 2 d, SS+1; Foundations 4.5 d, FS-2 on Excavate and after
        // the steel; Frame 2 d; Handover.
        const Schedule schedule = scheduleOf(load(testFile("typed/tasks_with_lags.csv")));
        const std::vector<double> starts{0, 3, 1, 6, 10.5, 12.5};
        const std::vector<double> slacks{0, 0, 3, 0, 0, 0};
        for (std::size_t i = 0; i < starts.size(); ++i) {
            QCOMPARE(schedule.activities[i].start, starts[i]);
            QCOMPARE(schedule.activities[i].slack, slacks[i]);
        }
        QCOMPARE(schedule.length, 12.5);
    }

    void finishLinksAndALinkToALaterRowHold()
    {
        const Schedule schedule =
            scheduleOf(parse("ID,Name,Duration,Predecessors\n1,A,10,4\n2,B,2,1FF+50%\n3,C,4,1SF+6d\n4,D,7,\n"));
        QCOMPARE(schedule.activities[0].start, 7.0);
        QCOMPARE(schedule.activities[1].finish, 22.0);
        QCOMPARE(schedule.activities[2].finish, 13.0);
        QCOMPARE(schedule.activities[2].slack, 9.0);
    }

    void oneTriangleHasItsClosedForm()
    {
        const Simulation result = simulated(timed("A", {triangle}), {{"runs", "40000"}});
        VERIFY_NEAR(result.duration.mean, triangleMean, 0.01);
        VERIFY_NEAR(result.duration.sd, triangleSd, 0.02);
        VERIFY_NEAR(result.duration.p80, 10 - std::sqrt(0.2 * 8 * 7), 0.01);
        double covariance = 0;
        for (int i = 0; i < result.runs(); ++i)
            covariance += (result.durations[i] - triangleMean) * (result.costs[i] - triangleMean) / result.runs();
        VERIFY_NEAR(covariance / (triangleSd * triangleSd), 0.9, 0.03);
    }

    void correlationRunsFromIndependentToOneQuantile()
    {
        const Project chain = timed("A>B B>C C>D", std::vector(4, triangle));
        VERIFY_NEAR(simulated(chain, {{"correlation", "0"}}).duration.sd, 2 * triangleSd, 0.03);
        VERIFY_NEAR(simulated(chain, {{"correlation", "1"}}).duration.sd, 4 * triangleSd, 0.03);
    }

    void aLoopIsAGeometricSeries()
    {
        // Each finish of B reworks A with p = 0.4, and then B with 0.4 too. A round of A costs 0.5 · 0.6 · 10 days,
        // and one of B 0.5 · 4.
        Project project = timed("A>B B>A", {Estimate::exactly(10), Estimate::exactly(4)});
        project.activities[0].learning = 0.6;
        const Simulation result = simulated(project, {{"default-probability", "0.4"}, {"runs", "40000"}});
        const double rework = 0.4 / (1 - 0.16) * (3 + 0.4 * 2);
        VERIFY_NEAR(result.duration.mean, 14 + rework, 0.005);
        VERIFY_NEAR(result.cost.mean, result.duration.mean, 1e-9);
        QCOMPARE(result.loops.size(), 1U);
        VERIFY_NEAR(result.loops.front().caused.duration, result.duration.mean - 14, 1e-9);
    }

    void reworkOfRunningWorkIsCappedAtNineTenths()
    {
        // A and B start together. When B ends on day 1, A has 0.9 left; adding 0.5 passes 1, so it is 0.9 again.
        const Project project = timed("B>A", {Estimate::exactly(10), Estimate::exactly(1)});
        QCOMPARE(simulated(project, {{"default-probability", "1"}, {"runs", "1"}}).duration.mean, 10.0);
        QCOMPARE(
            simulated(project, {{"default-probability", "1"}, {"default-impact", "0.05"}, {"runs", "1"}}).duration.mean,
            10.5);
    }

    void thePoliciesDifferBehindAWaitingActivity()
    {
        const Project project = timed("A>B C", {Estimate::exactly(5), Estimate::exactly(1), Estimate::exactly(4)});
        QCOMPARE(simulated(project, {{"runs", "3"}, {"policy", "in-order"}}).duration.mean, 9.0);
        QCOMPARE(simulated(project, {{"runs", "3"}}).duration.mean, 6.0);
    }

    void withoutReworkTheReadyPolicyIsTheSchedule()
    {
        Random random(1);
        for (int trial = 0; trial < 20; ++trial) {
            Project project = randomPlan(random, 1 + random.below(150), 0.03);
            for (Activity& activity : project.activities)
                activity.duration = Estimate::exactly(random.below(9));
            VERIFY_NEAR(simulated(project, {{"runs", "1"}, {"policy", "ready"}, {"no-rework", "true"}}).duration.mean,
                        scheduleOf(project).length, 1e-9);
        }
    }

    void weightsAreNeverProbabilities()
    {
        QCOMPARE(simulated(planOf("A>B:0.9 B>A:0.9"), {{"runs", "200"}}).durations,
                 simulated(planOf("A>B B>A"), {{"runs", "200"}}).durations);
        VERIFY_CONTAINS(toQt(joined(caveatsOf(planOf("A>B"), {}), " ")),
                        "default rework probability of 0.1 for 1 of 1");
    }

    void aSeedRepeatsOnAnyNumberOfThreads()
    {
        const SpareThreads spare;
        const Project project = timed("A>B B>C C>A", std::vector(3, triangle));
        const Simulation alone = simulated(project, {{"threads", "1"}, {"runs", "3000"}});
        const Simulation together = simulated(project, {{"threads", "4"}, {"runs", "3000"}});
        QCOMPARE(together.costs, alone.costs);
        QCOMPARE(together.loops.front().caused.cost, alone.loops.front().caused.cost);
        QVERIFY(simulated(project, {{"seed", "2"}, {"runs", "3000"}}).costs != alone.costs);
    }

    void endlessReworkNamesItsLoop()
    {
        VERIFY_CONTAINS(
            errorOf([] { simulated(planOf("A>B B>A B>C"), {{"default-probability", "1"}, {"runs", "1"}}); }),
            "A needs B, which needs A");
    }

    void aStopKeepsTheRunsSoFar()
    {
        std::stop_source stop;
        stop.request_stop();
        const int runs = simulate(planOf("A>B"), {0, 1}, {}, stop.get_token()).runs();
        QVERIFY(runs > 0 && runs < SimulationParameters().runs);
    }

    void differencesComeWithTheirInterval()
    {
        VERIFY_NEAR(meanInterval({1, 2, 3, 4, 5, 6, 7, 8, 9, 10}).margin, 2.262 * 3.02765 / std::sqrt(10), 1e-3);
        const Simulation slow = simulated(timed("A>B", {triangle, triangle}), {{"runs", "500"}});
        const Simulation quick = simulated(timed("A B", {triangle, triangle}), {{"runs", "500"}});
        VERIFY_CONTAINS(toQt(describeDifference(slow, quick)), "days sooner on average (95% confidence interval");
        VERIFY_CONTAINS(toQt(describeDifference(slow, quick)), "It costs the same.");
        VERIFY_CONTAINS(toQt(describeDifference(quick, slow)), "is no better");
        VERIFY_CONTAINS(toQt(describeDifference(slow, slow)), "is no better");
    }

    void finishSoonestFindsTheQuickestOrder()
    {
        Project project = timed("A>B B>C C>A A>D", {triangle, Estimate::exactly(8), triangle, Estimate::exactly(2)});
        project.simulationSettings = SimulationSettings::from({{"runs", "1500"}, {"default-probability", "0.5"}});
        const SequenceResult result = run(project, {{"objective", "duration"}});
        QVERIFY(obeysConstraints(project, result.order, false));
        QVERIFY(!result.optimal && !result.lowerBound && result.value < result.initial);
        QCOMPARE(result.tradeOffs.front().order, result.order);
        QVERIFY(
            std::ranges::is_sorted(result.tradeOffs, std::greater(), [](const TradeOff& t) { return t.mean.cost; }));

        const SimulationParameters fresh = *project.simulationSettings;
        const double found = simulate(project, result.order, fresh).duration.mean;
        Order order = identityOrder(4);
        do {
            if (obeysConstraints(project, order, false))
                QVERIFY(found <= 1.02 * simulate(project, order, fresh).duration.mean);
        } while (std::ranges::next_permutation(order).found);
    }

    void ucavAgreesWithThePublishedResults()
    {
        REQUIRE_PUBLIC_DATA(Matrices);
        for (const auto& [noRework, days, daysSd, cost, costSd] :
             {std::tuple("false", 138, 14, 637, 63), {"true", 133, 13, 615, 55}}) {
            const Simulation result =
                simulated(ucav(), {{"correlation", "1"}, {"policy", "in-order"}, {"no-rework", noRework}});
            VERIFY_NEAR(result.duration.mean, days, 0.02);
            VERIFY_NEAR(result.duration.sd, daysSd, 0.1);
            VERIFY_NEAR(result.cost.mean, cost, 0.02);
            VERIFY_NEAR(result.cost.sd, costSd, 0.1);
        }
        QVERIFY(caveatsOf(ucav(), {}).empty());
    }

    void reworkNeverShortensAProject()
    {
        const Project longTask = timed("B>A", {Estimate::exactly(100), Estimate::exactly(1)});
        QCOMPARE(simulated(longTask, {{"default-probability", "1"}, {"runs", "1"}}).duration.mean, 100.0);

        Random random(2);
        for (int trial = 0; trial < 40; ++trial) {
            Project project = randomPlan(random, 2 + random.below(8), 0.25);
            for (Activity& activity : project.activities)
                activity.duration = activity.cost = Estimate::exactly(std::pow(4, random.below(4)));
            const SettingTexts settings{{"runs", "20"}, {"policy", "ready"}, {"default-probability", "0.3"}};
            SettingTexts without = settings;
            without["no-rework"] = "true";
            QVERIFY(simulated(project, settings).duration.least >= simulated(project, without).duration.mean - 1e-9);
            QVERIFY(simulated(project, settings).cost.least >= simulated(project, without).cost.mean - 1e-9);
        }
    }

    void twoEqualParallelPathsAreEachCriticalHalfTheTime()
    {
        const Simulation result = simulated(
            timed("A>C B>C D", {triangle, triangle, Estimate::exactly(2), Estimate::exactly(1)}), {{"runs", "20000"}});
        VERIFY_NEAR(result.tasks[0].criticality, 0.5, 0.03);
        VERIFY_NEAR(result.tasks[0].criticality + result.tasks[1].criticality, 1, 1e-6);
        QCOMPARE(result.tasks[2].criticality, 1.0);
        QCOMPARE(result.tasks[2].sensitivity, 0.0); // it never varies
        QCOMPARE(result.tasks[3].criticality, 0.0);
        QCOMPARE(result.drivers.size(), 2U);
    }

    void aLongChainHasItsKnownMeanVarianceAndSensitivity()
    {
        constexpr int length = 25;
        std::vector<Dependency> links;
        for (Index i = 1; i < length; ++i)
            links.push_back({i, i - 1});
        Project chain = Project::of(std::vector(length, Activity::named("Step")), links);
        for (Activity& activity : chain.activities)
            activity.duration = triangle;
        const Simulation result = simulated(chain, {{"runs", "20000"}});
        VERIFY_NEAR(result.duration.mean, length * triangleMean, 0.002);
        VERIFY_NEAR(result.duration.sd, std::sqrt(length) * triangleSd, 0.02);
        VERIFY_NEAR(result.tasks[7].sensitivity, 1 / std::sqrt(length), 0.1);
    }

    void anAssumptionsBarRunsFromItsHoldingToItsFailing()
    {
        Project project = timed("A>B B>A", {Estimate::exactly(10), Estimate::exactly(4)});
        setMarks(project, {{.consumer = 0, .supplier = 1, .probability = 0.3},
                           {.consumer = 1, .supplier = 0, .probability = 0}});
        const Simulation result = simulated(project, {{"runs", "4000"}});
        QCOMPARE(result.drivers.size(), 1U);
        QVERIFY(result.drivers[0].activity == 0 && result.drivers[0].assumed == 1);
        VERIFY_NEAR(result.drivers[0].whenGood, 14, 1e-9);
        VERIFY_NEAR(result.drivers[0].whenBad, 19, 1e-9);
        VERIFY_NEAR(result.drivers[0].chanceBad, 0.3, 0.1);
    }

    void theUncertaintyRuleWidensOnlySingleValuesAndAGroupsOwnRuleWins()
    {
        Project project = timed("A>B B>C", {Estimate::exactly(30), triangle, Estimate::exactly(30)});
        groupByName(project, {"", "", "Risky"});
        project.groups[0].uncertainty = Uncertainty{1, 2};
        const SettingTexts settings{{"uncertainty", "0.9,1.3"}, {"runs", "20000"}};
        VERIFY_NEAR(simulated(project, settings).duration.mean, 32 + triangleMean + 40, 0.003);
        const QString caveats = toQt(joined(caveatsOf(project, SimulationParameters::from(settings)), " "));
        VERIFY_CONTAINS(caveats, "from 10% less to 30% more, for 1 of 3");
        VERIFY_CONTAINS(caveats, "from 0% less to 100% more, for 1 of 3");
        VERIFY_CONTAINS(errorOf([&] { simulated(project, {{"uncertainty", "1.3,0.9"}}); }), "as in 0.9,1.3");
    }

    void theFinishMilestonesAndDeadlineHaveDates()
    {
        Project project = timed("A>B B>C", {Estimate{4, 5, 6}, {}, Estimate::exactly(5)});
        VERIFY_CONTAINS(errorOf([&] { simulated(project, {{"deadline", "2030-01-18"}}); }), "no start");
        project.timing.start = parseMoment("2030-01-07");
        const Simulation result = simulated(project, {{"deadline", "2030-01-18"}});
        QCOMPARE(result.deadline, 10.0);
        QCOMPARE(formatDate(dateOf(*result.finish.p80.date)), "2030-01-21");
        QCOMPARE(result.milestones.size(), 1U);
        QCOMPARE(formatDate(dateOf(*result.milestones[0].second.p80.date)), "2030-01-14");
        VERIFY_NEAR(result.milestones[0].second.p50.days, 5, 0.01);
    }
};

DAHA_TEST(SimulationTest)
#include "simulation_test.moc"
