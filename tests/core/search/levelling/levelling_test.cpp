#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "core/search/levelling/levelled_objective.h"
#include "core/search/local/descent.h"
#include "tests/support/command.h"
#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"

#include <QJsonArray>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

namespace {

Project crewed(Random& random, int size)
{
    Project project = randomLogic(random, size);
    addResources(project, random, 1 + random.below(6));
    project.simulationSettings.set(&SimulationParameters::level, true);
    return project;
}

/// Doing the pipes first lets the screed dry while the shelves go up.
Project twoJobsForOneFitter()
{
    Project project = parse("ID,Name,Duration,Predecessors\n1,Shelves,5,\n2,Pipes,2,\n3,Screed,6,2\n");
    project.resources = {{"Fitter"}};
    project.activities[0].assignments = project.activities[1].assignments = {{0, 1}};
    project.simulationSettings.set(&SimulationParameters::level, true);
    return project;
}

} // namespace

class LevellingTest : public QObject
{
    Q_OBJECT

private slots:
    void everyLevelledScheduleKeepsItsLinksAndLimits()
    {
        Random random(1);
        for (int trial = 0; trial < trials(200); ++trial) {
            const Project project = crewed(random, 1 + random.below(25));
            const Schedule schedule = scheduleOf(project);
            QCOMPARE(faultsOf(project, schedule), "");
            QVERIFY(schedule.overloads.empty());
            VERIFY_NEAR(simulate(project, project.order, SimulationParameters::from({{"runs", "1"}, {"level", "true"}}))
                            .duration.mean,
                        schedule.length, 1e-9);
        }
    }

    void theSearchsOwnScoreIsTheEnginesAndItsBoundHolds()
    {
        Random random(2);
        int exact = 0;
        for (int trial = 0; trial < trials(400); ++trial) {
            Project project = crewed(random, 2 + random.below(20));
            if (trial % 2 == 0)
                addDates(project, random);
            for (Activity& activity : project.activities) {
                activity.calendar = trial % 4 == 0 ? 0 : activity.calendar;
                activity.unit.elapsed = trial % 4 != 0 && activity.unit.elapsed;
            }
            precedenceOf(project, AvoidableFeedback::Forbid).repair(project.order);
            const LevelledObjective objective(project, *project.simulationSettings, project.order);
            const double length = scheduleOf(project).length;
            QVERIFY2(
                std::abs(objective.score(project.order) - length) < 1e-6,
                qPrintable(QString("trial %1: %2 for %3").arg(trial).arg(objective.score(project.order)).arg(length)));
            QVERIFY(*objective.lowerBound() <= length + 1e-6);
            exact += objective.grid().isExact ? 1 : 0;
        }
        QVERIFY(exact > trials(100) && exact < trials(400));
    }

    void smallPlansMatchBruteForce()
    {
        Random random(3);
        for (int trial = 0; trial < trials(12); ++trial) {
            const Project project = crewed(random, 4 + random.below(3));
            double best = 1e300;
            Order order = identityOrder(project.size());
            do {
                best = std::min(best, scheduleOf(project, order, *project.simulationSettings).length);
            } while (std::ranges::next_permutation(order).found);
            const SequenceResult result = run(project, {{"objective", "duration"}});
            QCOMPARE(result.value, best);
            QVERIFY(result.optimal && result.lowerBound == best);
        }
    }

    void ampleResourcesChangeNothingAndOnePersonDoesTheSum()
    {
        Random random(4);
        Project project = randomLogic(random, 20);
        const double unlimited = scheduleOf(project).length;
        project.resources = {{"Everyone", 20}};
        project.simulationSettings.set(&SimulationParameters::level, true);
        double work = 0;
        for (Activity& activity : project.activities) {
            activity.assignments = {{0, 1}};
            work += activity.duration->likely;
        }
        QCOMPARE(scheduleOf(project).length, unlimited);

        project.resources[0].capacity = 1;
        setLinks(project, {});
        const SequenceResult result = run(project, {{"objective", "duration"}});
        QVERIFY(result.value == work && result.optimal);
    }

    void theResultSaysWhatItGainsAndEachTaskWhatItWaitedFor()
    {
        Project project = twoJobsForOneFitter();
        const Schedule listed = scheduleOf(project);
        QCOMPARE(listed.length, 13.0);
        QVERIFY(listed.activities[1].wait && listed.activities[1].wait->days == 5
                && listed.activities[1].wait->busyWith == Order{0});
        const SequenceResult result = run(project, {{"objective", "duration"}});
        QCOMPARE(result.confirmation,
                 "Against the listed order, this one moves the finish from day 13 to day 8, 5 working days "
                 "sooner; nobody is overloaded.");

        project.simulationSettings = {};
        QCOMPARE(scheduleOf(project).length, 8.0);
        QCOMPARE(scheduleOf(project).overloads.size(), 1U);
        QCOMPARE(scheduleOf(project).overloads[0].when.finish, 2.0);
    }

    void theAccountOfLimitsHoldsWhenItIsActedOn()
    {
        Random random(6);
        int named = 0;
        for (int trial = 0; trial < trials(40); ++trial) {
            const Project project = randomMixedPlan(random, 2 * trial);
            const LimitsAccount account =
                LimitsAccount::of(project, project.order, *project.simulationSettings).value();
            const auto lengthWith = [&](int resource, std::optional<double> capacity) {
                Project changed = project;
                changed.resources[resource].capacity = capacity;
                return scheduleOf(changed).length;
            };
            for (const auto& [resource, daysIfLifted, daysIfOneMore] : account.costs) {
                VERIFY_NEAR(lengthWith(resource, std::nullopt), account.levelled.days - daysIfLifted, 1e-9);
                VERIFY_NEAR(lengthWith(resource, *project.resources[resource].capacity + 1),
                            account.levelled.days - daysIfOneMore, 1e-9);
                ++named;
            }
        }
        QVERIFY(named > trials(10));
    }

    void theCommandLeadsWithTheFinishThatTheUserHad()
    {
        Project project = twoJobsForOneFitter();
        project.timing.start = at("2030-01-07T08:00");
        project.activities[0].duration = Estimate::exactly(9);
        project.simulationSettings = {};
        const QTemporaryDir folder;
        const QString path = folder.filePath("plan.daha");
        writeAtomically(path, writeProjectFile(project));
        for (const QStringList& command :
             {QStringList{"sequence", path, "--objective", "duration"}, {"schedule", path}}) {
            const QString text = call(command + QStringList{"--level"}).out;
            QVERIFY2(text.startsWith("Limiting resources moves the finish from 17 Jan 2030 to "), qPrintable(text));
            VERIFY_CONTAINS(text, "The limit of 1 on \"Fitter\" costs ");
        }
        const QJsonObject limits =
            call({"sequence", path, "--objective", "duration", "--level", "--json"}).json()["limits"].toObject();
        QCOMPARE(limits["working_days_without"], 9);
        QCOMPARE(limits["resources"][0]["peak"], 2);
        QCOMPARE(limits["resources"][0]["days_if_one_more"], 2);
    }

    void whatLevellingCannotMendIsNamedAndNeverCalledLevelled()
    {
        Project project = twoJobsForOneFitter();
        project.activities[0].assignments[0].units = 3;
        VERIFY_CONTAINS(toQt(joined(scheduleOf(project).warnings, " ")),
                        "\"Shelves\" needs 3 of \"Fitter\", but the capacity is only 1");
        VERIFY_CONTAINS(toQt(run(project, {{"objective", "duration"}}).confirmation), "still overloaded: \"Fitter\"");

        project = twoJobsForOneFitter();
        project.timing.start = at("2030-01-07");
        project.activities[1].limits = {
            {DateLimit::Edge::Start, DateLimit::Bound::NoLater, at("2030-01-08T08:00"), true}};
        QVERIFY(scheduleOf(project).overloads.empty());
        project.activities[0].limits = {{DateLimit::Edge::Start, DateLimit::Bound::On, at("2030-01-07T08:00"), true}};
        VERIFY_CONTAINS(toQt(joined(scheduleOf(project).warnings, " ")),
                        "\"Pipes\" cannot keep its fixed dates without overloading \"Fitter\"");
        VERIFY_CONTAINS(toQt(run(project, {{"objective", "duration"}}).confirmation), "still overloaded");
    }

    void levelledDatesSurviveInProjectXmlWithoutLevelling()
    {
        Random random(5);
        for (int trial = 0; trial < trials(40); ++trial) {
            const Project project = crewed(random, 2 + random.below(15));
            const Project back = parse(projectXml(project, today()));
            QCOMPARE(back.resources.size(), project.resources.size());
            const Schedule schedule = scheduleOf(back);
            VERIFY_NEAR(schedule.length, scheduleOf(project).length, 1e-9);
            VERIFY_NEAR(schedule.cost, scheduleOf(project).cost, 1e-9);
            QVERIFY(schedule.overloads.empty());
        }
    }

    void theLastDescentKeepsToItsWork()
    {
        Random random(7);
        Project project = crewed(random, 200);
        setLinks(project, {});
        const Problem problem{
            std::make_shared<LevelledObjective>(project, SimulationParameters{.level = true}, project.order),
            precedenceOf(project, AvoidableFeedback::Forbid), project.order};
        Individual best = problem.admit(project.order);
        const RunControl control({}, std::nullopt);
        WorkMeter meter(control);
        const double limit = 10 * problem.objective->workPerScore();
        descend(problem, best, meter, limit);
        QVERIFY(meter.work() > 0 && meter.work() < 2 * limit);
    }

    void aPublishedInstanceReachesItsOptimum()
    {
        REQUIRE_PUBLIC_DATA(Psplib);
        for (auto& row : records(publicData("psplib/records.csv"))) {
            if (!row["file"].starts_with("j301_"))
                continue;
            Project project = loadPsplib(publicData("psplib/" + toQt(row["file"])));
            const SequenceResult result = run(project, {{"objective", "duration"}, {"target", row["best_known"]}});
            QCOMPARE(formatNumber(result.value), row["best_known"]);
            project.order = result.order;
            QCOMPARE(faultsOf(project, scheduleOf(project)), "");
            return;
        }
        QFAIL("The instance is missing");
    }

    void workThatHoldsUpCriticalWorkForAResourceHasNoSlack()
    {
        // A day's slip of the shelves is a day's slip of everything, though they could be done last for nothing.
        const Schedule schedule = scheduleOf(twoJobsForOneFitter());
        QCOMPARE(schedule.length, 13.0);
        QCOMPARE(schedule.activities[0].slack, 0.0);
    }
};

DAHA_TEST(LevellingTest)
#include "levelling_test.moc"
