#include "core/analysis/structure.h"
#include "core/io/text/qt_text.h"
#include "core/search/balanced/outlook_wording.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "tests/support/spare_threads.h"

#include <set>

using namespace daha;
using namespace daha::test;

namespace {

SequenceResult balance(const Project& project, SettingTexts settings = {})
{
    settings["objective"] = "balanced";
    return run(project, settings);
}

Project smallEstimatedPlan(Random& random, int size)
{
    Project project = randomPlan(random, size, 0.35);
    addEstimates(project, random);
    project.simulationSettings = SimulationSettings::from({{"runs", "200"}});
    return project;
}

/// By count of assumptions: the least `finishOf` any allowed order. It is asked once for each set of assumptions.
std::map<int, double> frontByBruteForce(const Project& project, bool unconstrained,
                                        const std::function<double(const Order&)>& finishOf)
{
    std::map<int, double> front;
    std::set<std::vector<bool>> met;
    Order order = identityOrder(project.size());
    do {
        const Workflow workflow(project.matrix(), order);
        std::vector<bool> assumed;
        for (const Dependency& dependency : project.dependencies())
            assumed.push_back(workflow.skips(dependency));
        if (met.contains(assumed) || !obeysConstraints(project, order, unconstrained))
            continue;
        met.insert(assumed);
        double& best = front.try_emplace(countAssumptions(project, order), Network::never).first->second;
        best = std::min(best, finishOf(order));
    } while (std::ranges::next_permutation(order).found);
    return front;
}

/// Three in a loop, of ten days each, where assuming any input is nearly safe.
Project threeInALoop()
{
    Project project = parse("ID,Name,Duration,Predecessors\n1,A,10,3\n2,B,10,1\n3,C,10,2\n");
    project.simulationSettings = SimulationSettings::from({{"runs", "300"}});
    return project;
}

} // namespace

class FrontSearchTest : public QObject
{
    Q_OBJECT

private slots:
    void stepsAreThoseOfBruteForce()
    {
        Random random(1);
        for (int trial = 0; trial < trials(12); ++trial) {
            Project project = randomPlan(random, 4 + random.below(3), 0.4);
            const bool unconstrained = trial % 4 == 0;
            if (trial % 3 == 0)
                constrainAtRandom(project, random);
            const Outlook outlook = *balance(project, {{"unconstrained", unconstrained ? "true" : "false"}}).outlook;
            QVERIFY(outlook.inSteps);
            const auto steps = [&](const Order& order) { return stepsByDefinition(project, order); };
            for (const RatedOrder& choice : outlook.choices) {
                QVERIFY(obeysConstraints(project, choice.order, unconstrained));
                QCOMPARE(choice.days, steps(choice.order));
                QCOMPARE(choice.assumptions, countAssumptions(project, choice.order));
            }
            double best = Network::never;
            int choices = 0;
            for (const auto& [count, fewestSteps] : frontByBruteForce(project, unconstrained, steps)) {
                choices += fewestSteps < best ? 1 : 0;
                best = std::min(best, fewestSteps);
                QCOMPARE(daysWithin(outlook.choices, count), best);
            }
            QCOMPARE(countOf(outlook.choices), choices);
        }
    }

    void daysAreThoseOfBruteForce()
    {
        Random random(2);
        for (int trial = 0; trial < trials(4); ++trial) {
            Project project = smallEstimatedPlan(random, 5);
            if (trial % 2 == 1)
                constrainAtRandom(project, random);
            const Outlook outlook = *balance(project).outlook;
            const auto days = [&](const Order& order) { return simulatedDays(project, order); };
            for (const auto& [count, soonest] : frontByBruteForce(project, false, days))
                QVERIFY2(daysWithin(outlook.choices, count) <= 1.015 * soonest, qPrintable(QString::number(trial)));
        }
    }

    void theProvenStepsAreReached()
    {
        REQUIRE_PUBLIC_DATA(Fronts);
        std::map<std::string, Outlook> outlooks;
        for (auto& row : records(publicData("fronts/steps.csv"))) {
            if (!outlooks.contains(row["matrix"]))
                outlooks[row["matrix"]] = *balance(load(publicData("dsms/" + toQt(row["matrix"])))).outlook;
            QCOMPARE(daysWithin(outlooks[row["matrix"]].choices, std::stoi(row["most_assumptions"])),
                     std::stod(row["fewest_steps"]));
        }
    }

    void figuresAreThoseThatTheSimulationThenShows_data()
    {
        QTest::addColumn<QString>("setting");
        QTest::addColumn<QString>("value");
        QTest::newRow("another seed") << "seed" << "7";
        QTest::newRow("limited resources") << "level" << "true";
        QTest::newRow("in order") << "policy" << "in-order";
    }

    void figuresAreThoseThatTheSimulationThenShows()
    {
        QFETCH(QString, setting);
        QFETCH(QString, value);
        Random random(3);
        Project project = smallEstimatedPlan(random, 6);
        addResources(project, random, 1);
        project.simulationSettings.apply({{setting.toStdString(), value.toStdString()}});
        const SequenceResult result = balance(project, {{"seed", "5"}});
        std::vector<RatedOrder> all = result.outlook->choices;
        all.push_back(result.outlook->before);
        for (const RatedOrder& rated : all) {
            const Simulation shown = simulate(project, rated.order, *project.simulationSettings);
            VERIFY_NEAR(rated.days, shown.duration.mean, 1e-9);
            VERIFY_NEAR(rated.p80, shown.duration.p80, 1e-9);
            VERIFY_NEAR(rated.cost, shown.cost.mean, 1e-9);
        }
        QCOMPARE(result.outlook->runs, 200);
        QCOMPARE(result.value, result.outlook->after.days);
    }

    void itChoosesTheFewestAssumptionsThatAreNoLater()
    {
        Random random(4);
        for (int trial = 0; trial < trials(5); ++trial) {
            const Project project = smallEstimatedPlan(random, 6);
            const SequenceResult result = balance(project);
            const Outlook& outlook = *result.outlook;
            const auto inTime = std::ranges::find_if(outlook.choices, [&](const RatedOrder& choice) {
                return !isSooner(outlook.before.days, choice.days) && choice.assumptions <= outlook.before.assumptions;
            });
            QCOMPARE(result.order, (inTime == outlook.choices.end() ? outlook.choices.front() : *inTime).order);
            QVERIFY(!outlook.isLater() || !obeysConstraints(project, project.order, false));
            QVERIFY(std::ranges::is_sorted(outlook.choices, std::less_equal(), &RatedOrder::assumptions));
            QVERIFY(std::ranges::is_sorted(outlook.choices, std::greater_equal(), &RatedOrder::days));
        }
    }

    void aCountPicksItsChoice()
    {
        const Project project = threeInALoop();
        const std::vector<RatedOrder> choices = balance(project).outlook->choices;
        QCOMPARE(countOf(choices), 2);
        QCOMPARE(balance(project, {{"assumptions", "1"}}).outlook->after, choices[0]);
        QCOMPARE(balance(project, {{"assumptions", "2"}}).outlook->after, choices[1]);
        QCOMPARE(balance(project, {{"assumptions", "99"}}).outlook->after, choices[1]);
        VERIFY_CONTAINS(errorOf([&] { balance(project, {{"assumptions", "0"}}); }), "the fewest possible is 1");
        VERIFY_CONTAINS(errorOf([&] { run(project, {{"assumptions", "2"}}); }), "Only the objective balanced");
    }

    void thePublishedMethodRunsOneCount()
    {
        const Project project = threeInALoop();
        SettingTexts settings{{"method", "paper"}, {"sub-populations", "2"}, {"sub-population-size", "6"}};
        QCOMPARE(balance(project, settings).order, project.order);
        settings["assumptions"] = "2";
        const SequenceResult result = balance(project, settings);
        QCOMPARE(result.outlook->after.assumptions, 2);
        QVERIFY(result.value < 0.8 * result.initial && result.hybridisations > 0);
    }

    void aSeedGivesTheSameChoicesOnAnyNumberOfThreads()
    {
        const SpareThreads spare;
        Random random(5);
        const Project project = smallEstimatedPlan(random, 8);
        QCOMPARE(balance(project, {{"threads", "1"}}).outlook->choices,
                 balance(project, {{"threads", "2"}}).outlook->choices);
    }

    void progressShowsTheFrontAndStopEndsTheSearch()
    {
        Project project = inventedDevelopment(40, 1);
        project.simulationSettings = SimulationSettings::from({{"runs", "100"}});
        std::stop_source stop;
        std::vector<Progress> reports;
        const SequenceResult result = sequence(project, SearchParameters::from({{"objective", "balanced"}}),
                                               RunControl(stop.get_token()), [&](const Progress& progress) {
                                                   reports.push_back(progress);
                                                   stop.request_stop();
                                               });
        QCOMPARE(countOf(reports), 1);
        QVERIFY(reports[0].front.size() > 1);
        QCOMPARE(reports[0].own->assumptions, countAssumptions(project, project.order));
        QCOMPARE(result.ending, Ending::Stopped);
        QVERIFY(obeysConstraints(project, result.order, false));
    }

    void endlessReworkInSomeOrdersDoesNotEndTheSearch()
    {
        // Rework goes round for ever while B waits for A, unless it never starts.
        Project project = parse("ID,Name,Duration,Predecessors\n1,A,2,\n2,B,2,\n3,C,2,\n");
        setMarks(project, {{.consumer = 0, .supplier = 1, .probability = 1, .impact = 0.5},
                           {.consumer = 1, .supplier = 0, .probability = 1, .impact = 0.5}});
        project.simulationSettings = SimulationSettings::from({{"runs", "20"}});
        VERIFY_CONTAINS(errorOf([&] { balance(project); }), "Rework never dies out");

        // With a third on the loop, one order assumes only what is sure.
        replaceMarks(project, {{.consumer = 1, .supplier = 0, .probability = 1, .impact = 0.5},
                               {.consumer = 0, .supplier = 2, .probability = 1, .impact = 0.5},
                               {.consumer = 2, .supplier = 1, .probability = 1, .impact = 0.5}});
        project.order = {2, 1, 0};
        const SequenceResult result = balance(project);
        QVERIFY(result.outlook->before.isEndless());
        VERIFY_NEAR(result.value, simulatedDays(project, result.order), 1e-9);
    }

    void nothingMovesForNoGain()
    {
        // The short loop has no bearing on the finish. The long one is listed backwards.
        const Project project = parse("ID,Name,Duration,Predecessors\n1,Free,1,\n2,P,1,3\n3,Q,1,2\n4,Other,1,\n"
                                      "5,X,50,\"6,7\"\n6,Y,50,7\n7,Z,50,5\n8,Last,1,\n");
        const SequenceResult result = balance(project, {{"assumptions", "2"}});
        QCOMPARE(countOf(movedBetween(project.order, result.order)), 2);
        QCOMPARE(Order(result.order.begin(), result.order.begin() + 4), identityOrder(4));
        QCOMPARE(result.order.back(), 7);
        QCOMPARE(balance(threeInALoop()).order, identityOrder(3));
    }

    void ofEquallyGoodOrdersItTakesOneLikeTheUsers()
    {
        // Any one assumption serves as well as another, and the user already makes two of them.
        Project project = threeInALoop();
        project.order = {2, 1, 0};
        project.simulationSettings.apply({{"default-probability", "0.3"}});
        for (int seed = 1; seed <= 6; ++seed) {
            const Order order = balance(project, {{"assumptions", "1"}, {"seed", std::to_string(seed)}}).order;
            QCOMPARE(countOf(movedBetween(project.order, order)), 1);
        }
    }

    void aLongPlanIsCutIntoPartsThatWorkSideBySide()
    {
        // Each needs the four before it, and the first needs the last. One cut turns ten dependencies and halves it.
        constexpr int size = 120;
        std::vector<Dependency> band{{0, size - 1}};
        for (Index later = 1; later < size; ++later) {
            for (Index earlier = std::max(0, later - 4); earlier < later; ++earlier)
                band.push_back({later, earlier});
        }
        const Project project = Project::of(std::vector(size, Activity::named("Task")), band);
        SearchParameters parameters = SearchParameters::from({{"objective", "balanced"}});
        parameters.effort = 0.03;
        const Outlook outlook = *sequence(project, parameters, RunControl()).outlook;
        QVERIFY(daysWithin(outlook.choices, 11) <= 0.55 * size);
    }

    void plansWithNothingToChooseKeepTheirOrder()
    {
        for (const Project& project : {Project::of({}, {}), Project::of({Activity::named("A")}, {}), planOf("A>B"),
                                       parse("ID,Name,Duration,Predecessors\n1,A,1,2\n2,B,1,\n"),
                                       parse("ID,Name,Duration,Predecessors\n1,A,0,2\n2,B,0,1\n")}) {
            const SequenceResult result = balance(project);
            QCOMPARE(result.order, project.order);
            QCOMPARE(countOf(result.outlook->choices), 1);
        }
    }

    void everyKindOfPlanGetsFiguresThatHold()
    {
        Random random(6);
        for (int trial = 0; trial < trials(16); ++trial) {
            Project project = randomMixedPlan(random, trial);
            addAssumptions(project, random);
            project.simulationSettings.set(&SimulationParameters::runs, 20);
            SearchParameters parameters =
                SearchParameters::from({{"objective", trial % 3 == 0 ? "duration" : "balanced"}});
            parameters.effort = 0.002;
            const SequenceResult result = sequence(project, parameters, RunControl());
            if (!result.outlook)
                continue;
            QVERIFY(precedenceOf(project, AvoidableFeedback::Allow).allows(result.order));
            VERIFY_NEAR(result.value, simulatedDays(project, result.order), 1e-9);
            QVERIFY(!result.outlook->isLater() || !describeWhyLater(*result.outlook).empty());
        }
    }

    void withUncertainDurationsItStillLevelsWell()
    {
        REQUIRE_PUBLIC_DATA(Psplib);
        constexpr double bestKnown = 195;
        Project project = loadPsplib(publicData("psplib/j12016_1.sm"));
        project.simulationSettings.apply({{"uncertainty", "0.9999,1.0001"}});
        project.simulationSettings.set(&SimulationParameters::runs, 10);
        SearchParameters parameters = SearchParameters::from({{"objective", "duration"}});
        parameters.effort = 0.03;
        QVERIFY(sequence(project, parameters, RunControl()).value < 1.12 * bestKnown);
    }

    void finishingSoonestDropsWhatBuysNothing()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Long,100,\n2,A,1,\"3,4\"\n3,B,1,4\n4,C,1,2\n");
        project.simulationSettings = SimulationSettings::from({{"runs", "200"}});
        QCOMPARE(countAssumptions(project, project.order), 3);
        QCOMPARE(countAssumptions(project, run(project, {{"objective", "duration"}}).order), 1);
    }

    void finishingSoonestNeverHandsBackASlowerOrder()
    {
        Project project = load(testFile("claims/soonest_is_slower.daha"));
        const SequenceResult kept = run(project, {{"objective", "duration"}});
        QCOMPARE(kept.order, project.order);
        QCOMPARE(kept.value, kept.initial);

        // Only a constraint can force a later finish, and then nothing is said to be saved.
        project = parse("ID,Name,Duration,Predecessors\n1,A,10,\n2,B,10,\n3,C,1,\n4,D,1,\n5,E,1,\n");
        setMarks(project, {{0, 1}, {4, 2}, {4, 3}});
        project.activities[1].pin = project.activities[4].pin = Pin::First;
        const SequenceResult forced = run(project, {{"objective", "duration"}});
        QVERIFY(forced.outlook->after.assumptions > forced.outlook->before.assumptions);
        VERIFY_CONTAINS(toQt(forced.confirmation), "later");
        QVERIFY(!toQt(forced.confirmation).contains("saves time"));
    }
};

DAHA_TEST(FrontSearchTest)
#include "front_search_test.moc"
