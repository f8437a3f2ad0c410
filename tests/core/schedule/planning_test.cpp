#include "core/io/text/qt_text.h"
#include "core/schedule/simulation.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

Project levelled(const char* file)
{
    Project project = load(testFile(file));
    project.simulationSettings.set(&SimulationParameters::level, true);
    return project;
}

QString dayOf(Moment moment)
{
    return toQt(formatDate(dateOf(moment)));
}

/// Whether levelling may move it: it has not begun, and no date overrides its links.
bool isFree(const Activity& activity)
{
    return !activity.actuals.start && !activity.manual && !activity.drivesNothing()
           && std::ranges::none_of(activity.limits, &DateLimit::overridesLinks);
}

} // namespace

class PlanningTest : public QObject
{
    Q_OBJECT

private slots:
    void theSimulationKeepsLateWorkLate()
    {
        const Project project = load(testFile("claims/milestone_after_late.daha"));
        QCOMPARE(dayOf(*simulate(project, project.order, {.runs = 1}).milestones.front().second.p50.date),
                 "2030-02-01");
    }

    void withNothingUncertainTheSimulationIsTheScheduleTaskByTask()
    {
        Random random(1);
        for (int trial = 0; trial < trials(400); ++trial) {
            Project project = randomMixedPlan(random, trial);
            SimulationParameters parameters = *project.simulationSettings;
            if (trial % 4 < 2) { // assumptions that never prove wrong, for which the run is played out in time
                addAssumptions(project, random);
                std::vector<Dependency> harmless = project.dependencies().list();
                for (Dependency& dependency : harmless)
                    dependency.impact = 0;
                setMarks(project, std::move(harmless));
            }
            const Schedule schedule = scheduleOf(project, project.order, parameters, WithSlack::No);
            const Network network(project, parameters, Network::Need::Days);
            Engine engine(network, project.order);
            Draw draw;
            network.rework.draw(1, trial, draw);
            const Totals totals = engine.run(draw).value();
            QVERIFY2(std::abs(totals.duration - schedule.length) < 1e-6, qPrintable(QString::number(trial)));
            VERIFY_NEAR(totals.cost, schedule.cost, 1e-9);
            for (Index activity = 0; activity < project.size(); ++activity) {
                const auto [start, finish] = engine.times().shownSpan(activity);
                const ScheduledTask& task = schedule.activities[activity];
                QVERIFY2(std::abs(network.daysAt(start) - task.start) < 1e-6
                             && std::abs(network.daysAt(finish) - task.finish) < 1e-6,
                         qPrintable(QString("trial %1, %2").arg(trial).arg(toQt(project.nameOf(activity)))));
            }
        }
    }

    void anOverrunCarriesOnThroughAMandatoryDate()
    {
        const Project project = load(testFile("claims/risk_behind_mandatory_date.xer"));
        const Simulation result = simulate(
            project, project.order, {.deadlineDate = at("2030-02-20T23:59"), .uncertainty = Uncertainty{0.9, 1.3}});
        VERIFY_NEAR(*result.deadlineChance, 0.70, 0.03);
        QCOMPARE(dayOf(*result.milestones.front().second.p80.date), "2030-02-06");
        QCOMPARE(result.fixedDates.size(), 1U);
        VERIFY_NEAR(result.fixedDates.front().chance, 0.25, 0.06); // the share of the triangle below its peak
    }

    void theChanceToldForADateIsThatOfADeadlineOnIt()
    {
        Random random(4);
        for (int trial = 0; trial < trials(30); ++trial) {
            const Project project = randomMixedPlan(random, trial);
            SimulationParameters parameters{.runs = 100, .uncertainty = Uncertainty{0.9, 1.3}};
            const Forecast::Point point = simulate(project, project.order, parameters).finish.p50;
            parameters.deadlineDate =
                point.date ? std::optional(Moment(dateOf(*point.date)) + std::chrono::minutes(minutesInDay - 1))
                           : std::nullopt;
            parameters.deadline = point.roundedUp();
            QCOMPARE(simulate(project, project.order, parameters).deadlineChance, point.chance);
            QVERIFY(point.chance >= 0.5);
        }
    }

    void workOverAWeekendMissesAFridayDeadline()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Pour,5,\n2,Cure,2ed,1\n");
        project.timing.start = at("2030-01-07T08:00");
        QCOMPARE(simulate(project, project.order, {.runs = 1, .deadlineDate = at("2030-01-11T23:59")}).deadlineChance,
                 0.0);
    }

    void anOverrunCarriesOnThroughAManualTask()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Dig,5,\n2,Pour,1,1\n");
        project.timing.start = at("2030-01-07T08:00");
        project.activities[0].duration = Estimate{2, 5, 8};
        project.activities[1].mode = Mode::Manual;
        project.activities[1].manual = Dates{at("2030-01-14T08:00"), at("2030-01-14T17:00")};
        const Simulation result = simulate(project, project.order, {});
        QCOMPARE(result.duration.least, 6.0);
        VERIFY_NEAR(result.duration.mean, 6.5, 0.005); // half of the time it is late, and then by a day on average
    }

    void levellingKeepsLateWorkLate()
    {
        Project project = levelled("claims/level_late_as_possible.daha");
        QCOMPARE(dayOf(scheduleOf(project).activities[1].dates->start), "2030-01-18");

        // It goes as late as the crane is free, past other work that needs it.
        project = parse("ID,Name,Duration,Predecessors\n1,Order,1,\n2,Lift,2,\n3,Cure,10,\n4,Top out,1,3\n");
        project.resources = {{"Crane"}};
        for (const Index activity : {0, 1, 3})
            project.activities[activity].assignments = {{0, 1}};
        project.activities[0].mode = Mode::AsLateAsPossible;
        project.simulationSettings.set(&SimulationParameters::level, true);
        const Schedule schedule = scheduleOf(project);
        QCOMPARE(schedule.activities[0].start, 9.0);
        QCOMPARE(schedule.activities[1].start, 0.0);
        QCOMPARE(schedule.length, 11.0);
    }

    void lateWorkNeverMovesTheFinish()
    {
        Random random(2);
        for (int trial = 0; trial < trials(200); ++trial) {
            Project project = randomMixedPlan(random, trial);
            const double length = scheduleOf(project).length;
            for (Activity& activity : project.activities)
                activity.mode = activity.mode < Mode::Manual ? Mode::AsSoonAsPossible : activity.mode;
            QCOMPARE(scheduleOf(project).length, length);
        }
    }

    void levellingLeavesNoOverloadThatItCouldAvoid()
    {
        QVERIFY(scheduleOf(levelled("claims/level_overload.daha")).overloads.empty());
        Random random(3);
        for (int trial = 0; trial < trials(400); ++trial) {
            const Project project = randomMixedPlan(random, 2 * trial);
            const Schedule schedule = scheduleOf(project);
            for (const Overload& overload : schedule.overloads) {
                for (Index index = 0; index < project.size(); ++index) {
                    const Activity& activity = project.activities[index];
                    const ScheduledTask& task = schedule.activities[index];
                    const bool isInIt =
                        task.dates->start < overload.when.dates->finish
                        && overload.when.dates->start < task.dates->finish
                        && std::ranges::count(activity.assignments, overload.resource, &Assignment::resource) > 0;
                    QVERIFY2(!isInIt || !isFree(activity) || activity.isMilestone(),
                             qPrintable(QString("trial %1, %2").arg(trial).arg(toQt(activity.name))));
                }
            }
        }
    }
};

DAHA_TEST(PlanningTest)
#include "planning_test.moc"
