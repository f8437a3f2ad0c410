#include "core/io/text/qt_text.h"
#include "tests/support/schedules.h"
#include "ui/rendering/gantt.h"

using namespace daha;
using namespace daha::test;

namespace {

Schedule datesOf(const Project& project)
{
    return scheduleOf(project, WithSlack::No);
}

Project lengthened(Project project, Index index, double days)
{
    Activity& activity = project.activities[index];
    activity.duration = Estimate::exactly(activity.duration->likely + days);
    if (activity.actuals.remaining)
        *activity.actuals.remaining += days;
    return project;
}

/// For a plan with dates: by a date before which it may not start.
Project delayed(Project project, Index index, const ScheduledTask& task, double days)
{
    Activity& activity = project.activities[index];
    const Calendar& calendar = project.timing.calendar(activity.calendar);
    const WorkClock clock = activity.unit.elapsed ? WorkClock() : WorkClock(calendar);
    const double work = std::floor(days * (activity.unit.elapsed ? minutesInDay : 60 * calendar.hoursPerDay));
    activity.limits.push_back({DateLimit::Edge::Start, DateLimit::Bound::NoEarlier,
                               momentOf(clock.after(minutesOf(task.dates->start), work))});
    return project;
}

bool endAlike(const Schedule& one, const Schedule& other)
{
    return one.dates ? one.dates->finish == other.dates->finish : std::abs(one.length - other.length) < 1e-6;
}

/// The first use of a stated slack that moves the finish, or passes the date to finish by; empty if none does.
QString brokenPromise(const Project& project, Random& random)
{
    const Schedule schedule = scheduleOf(project);
    for (Index index = 0; index < project.size(); ++index) {
        const Activity& activity = project.activities[index];
        const ScheduledTask& task = schedule.activities[index];
        if (activity.manual)
            continue;
        const double sure = task.slackToFinish;
        for (const double days : {sure, sure * random.unit(), std::min(sure, 1.0), task.slack}) {
            if (days <= 0)
                continue;
            const auto holds = [&](const Project& slipped) {
                const Schedule after = datesOf(slipped);
                return days > sure ? after.dates->finish <= project.timing.slack.finishBy : endAlike(schedule, after);
            };
            const QString what = QString("%1 by %2 of %3").arg(toQt(activity.name)).arg(days).arg(sure);
            if (!holds(lengthened(project, index, days)))
                return "lengthening " + what;
            if (task.dates && !activity.actuals.start && !holds(delayed(project, index, task, days)))
                return "delaying " + what;
        }
    }
    return {};
}

} // namespace

class SlackTest : public QObject
{
    Q_OBJECT

private slots:
    void usingAnyStatedSlackLeavesTheFinishAlone()
    {
        Random random(1);
        QStringList broken;
        for (int trial = 0; trial < trials(300); ++trial) {
            if (const QString promise = brokenPromise(randomMixedPlan(random, trial), random); !promise.isEmpty())
                broken << QString("trial %1: %2").arg(trial).arg(promise);
        }
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join(u'\n')));
    }

    void slackHoldsUnderEverySchedulersRules()
    {
        Random random(5);
        QStringList broken;
        for (int trial = 0; trial < trials(300); ++trial) {
            Project project = randomLogic(random, 2 + random.below(12));
            addDates(project, random);
            addFinerPoints(project, random);
            addSchedulersRules(project, random);
            // With lags in per cent, slack is found by trial, and not by the pass that knows these rules.
            retime(project, [](LinkTiming& link) { link = link.lagIsPercent ? LinkTiming{link.type} : link; });
            addResources(project, random, 2);
            project.simulationSettings.set(&SimulationParameters::level, trial % 4 == 0);
            if (const QString promise = brokenPromise(project, random); !promise.isEmpty())
                broken << QString("trial %1: %2").arg(trial).arg(promise);
        }
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join(u'\n')));
    }

    void aPlanTooLargeToTryStillStatesOnlySlackThatHolds()
    {
        Random random(2);
        Project project = randomLogic(random, 900);
        setLinks(project, {});
        addResources(project, random, 60);
        project.simulationSettings.set(&SimulationParameters::level, true);
        const Schedule schedule = scheduleOf(project);
        QVERIFY(std::ranges::any_of(schedule.activities, &ScheduledTask::critical));
        int tried = 0;
        for (Index index = 0; index < project.size() && tried < trials(20); ++index) {
            if (const double slack = schedule.activities[index].slack;
                slack > 0 && !project.activities[index].assignments.empty()) {
                QVERIFY(endAlike(schedule, datesOf(lengthened(project, index, slack))));
                ++tried;
            }
        }
        QVERIFY(tried >= std::min(10, trials(20)));
    }

    void onOneCalendarWithPlainLinksLengtheningCriticalWorkMovesTheFinish()
    {
        Random random(3);
        for (int trial = 0; trial < trials(150); ++trial) {
            Project project = randomLogic(random, 2 + random.below(14));
            retime(project, [](LinkTiming& timing) { timing.type = LinkType::FinishStart; });
            project.activities[0].mode = Mode::AsLateAsPossible;
            addResources(project, random, 2);
            const bool levels = trial % 2 == 0;
            project.simulationSettings.set(&SimulationParameters::level, levels);
            const Schedule schedule = scheduleOf(project);
            QVERIFY(std::ranges::any_of(schedule.activities, &ScheduledTask::critical));
            for (Index index = 0; index < project.size(); ++index) {
                const ScheduledTask& task = schedule.activities[index];
                // Without limits no slack is held back either: a day more than is stated is too much.
                const bool isTight =
                    task.critical || (!levels && task.slack > 0 && countGroupLinks(project) == 0 && task.start == 0);
                QVERIFY2(!isTight || datesOf(lengthened(project, index, task.slack + 1)).length > schedule.length,
                         qPrintable(QString("trial %1, %2").arg(trial).arg(toQt(project.nameOf(index)))));
            }
        }
    }

    void slackAcrossCalendarsEndsBeforeTheWeekend()
    {
        const double slack = scheduleOf(load(testFile("claims/slack_two_calendars.daha"))).activities[0].slack;
        QVERIFY(slack > 0.9 && slack < 1);
    }

    void slackIsToldRoundedDownAndLateWorkIsNotCalledCritical()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Build,12.6,\n2,Paint,1,\n3,Order,1,\n");
        project.activities[2].mode = Mode::AsLateAsPossible;
        const Gantt gantt(project, {});
        VERIFY_CONTAINS(gantt.describeRow(1), "It can slip 11 working days.");
        VERIFY_CONTAINS(gantt.describeRow(2), "as late as it can be, by choice");
    }

    void aLagInPercentGrowsWithItsSupplier()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Pour,2,\n2,Strip,1,1FS+50%\n3,Other,7,\n");
        project.timing.start = at("2030-01-07T08:00");
        QCOMPARE(scheduleOf(project).activities[0].slack, 2.0);

        project = parse("ID,Name,Duration,Predecessors\n1,Pour,2,\n2,Float,4,1SS+50%\n");
        project.timing.start = project.activities[0].actuals.start = at("2030-01-07T08:00");
        QCOMPARE(scheduleOf(project).activities[0].slack, 0.0);
    }

    void aTaskTiedForAGroupsFirstStartCanSlip()
    {
        const ScheduledTask task = scheduleOf(load(testFile("claims/slack_group_link.daha"))).activities[0];
        QCOMPARE(task.slack, 7.0);
        QVERIFY(!task.critical);
    }

    void slackUnderLimitsReachesThroughWorkThatWaitsForAResource()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Shelves,2,\n2,Doors,3,\n3,Screed,9,\n");
        project.resources = {{"Fitter"}};
        project.activities[0].assignments = project.activities[1].assignments = {{0, 1}};
        project.simulationSettings.set(&SimulationParameters::level, true);
        const Schedule schedule = scheduleOf(project);
        QCOMPARE(schedule.activities[0].slack, 4.0);
        QCOMPARE(schedule.activities[1].slack, 4.0);
    }

    void workUnderWayInAnOverloadCannotBePushed()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Dig,1,\n2,Lift,3,1\n3,Hold,3,\n4,Other,5,\n");
        project.timing.start = at("2030-01-07T08:00");
        project.timing.startedWorkWaits = true;
        project.resources = {{"Crane"}};
        for (const Index activity : {1, 2}) {
            project.activities[activity].assignments = {{0, 1}};
            project.activities[activity].actuals.start = at("2030-01-08T08:00");
        }
        project.simulationSettings.set(&SimulationParameters::level, true);
        QCOMPARE(scheduleOf(project).activities[0].slack, 0.0);
    }

    void theExamplesAndRealPlansKeepTheirPromises()
    {
        Random random(4);
        QStringList files{":/examples/small-cafe-refit.daha"};
        if (!publicData("schedules").isEmpty())
            files << publicData("schedules/project_software.xml") << publicData("schedules/p6_airport.xer");
        for (const QString& file : files) {
            Project project = load(file);
            for (const char* level : {"false", "true"}) {
                project.simulationSettings.apply({{"level", level}});
                QCOMPARE(brokenPromise(project, random), "");
            }
        }
    }

    void freeSlackMakesNoOtherTaskLater()
    {
        Random random(11);
        int used = 0;
        for (int trial = 0; trial < trials(150); ++trial) {
            const Project project = randomMixedPlan(random, trial);
            const Schedule schedule = scheduleOf(project);
            for (Index index = 0; index < project.size(); ++index) {
                const double days = schedule.activities[index].freeSlack;
                if (days == 0 || project.activities[index].manual)
                    continue;
                ++used;
                const Schedule after = datesOf(lengthened(project, index, days));
                for (Index other = 0; other < project.size(); ++other) {
                    // Work that is late by choice takes up whatever room there is.
                    const bool mayMove = other == index || project.activities[other].mode != Mode::AsSoonAsPossible;
                    QVERIFY2(mayMove || after.activities[other].start <= schedule.activities[other].start + 1e-6,
                             qPrintable(QString("trial %1: %2 moves %3").arg(trial).arg(index).arg(other)));
                }
            }
        }
        QVERIFY(used > 0);
    }

    void eachTaskNamesWhatSetsItsStart()
    {
        Project project =
            parse("ID,Name,Duration,Predecessors\n1,Dig,4,\n2,Order,1,\n3,Deliver,1,2\n4,Pour,2,\"1SS+3d,3\"\n"
                  "5,Inspect,1,\n6,Hand over,1,\"4,5\"\n");
        Schedule schedule = scheduleOf(project);
        QCOMPARE(schedule.chainTo(schedule.lastToFinish(project)), (Order{5, 3, 0}));
        QVERIFY(schedule.activities[3].cause.type == LinkType::StartStart && schedule.activities[3].cause.lag == 3);
        QVERIFY(schedule.activities[0].cause.kind == StartCause::Kind::PlanStart);
        QCOMPARE(schedule.activities[1].slack, 1);
        QCOMPARE(schedule.activities[1].freeSlack, 0);
        QCOMPARE(schedule.activities[2].freeSlack, 1);
        QCOMPARE(schedule.activities[4].freeSlack, 4);

        project.timing.start = at("2030-01-07T08:00");
        project.activities[4].limits = {{.date = at("2030-01-21T08:00")}};
        schedule = scheduleOf(project);
        QCOMPARE(schedule.chainTo(5), (Order{5, 4}));
        QVERIFY(schedule.activities[4].cause.kind == StartCause::Kind::FixedDate);
    }

    void aDriversLinkLeadsExactlyToTheTask()
    {
        Random random(12);
        int driven = 0;
        for (int trial = 0; trial < trials(60); ++trial) {
            const Project project = randomLogic(random, 3 + random.below(8));
            const Schedule schedule = datesOf(project);
            for (const ScheduledTask& task : schedule.activities) {
                QVERIFY(task.cause.other || task.start == 0);
                if (!task.cause.other)
                    continue;
                ++driven;
                const LinkTiming link{task.cause.type};
                const ScheduledTask& driver = schedule.activities[*task.cause.other];
                VERIFY_NEAR((link.isFromStart() ? driver.start : driver.finish) + task.cause.lag + 1,
                            (link.isToFinish() ? task.finish : task.start) + 1, 1e-9);
            }
        }
        QVERIFY(driven > 0);
    }
};

DAHA_TEST(SlackTest)
#include "slack_test.moc"
