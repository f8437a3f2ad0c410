#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "core/schedule/date_check.h"
#include "core/schedule/simulation.h"
#include "tests/support/schedules.h"

#include <QDir>

using namespace daha;
using namespace daha::test;

namespace {

bool isWorked(const Calendar& calendar, Moment minute)
{
    const Date day = dateOf(minute);
    const Shifts* shifts = &calendar.week.at(weekdayOf(day));
    for (const CalendarException& exception : calendar.exceptions)
        shifts = exception.first <= day && day <= exception.last ? &exception.shifts : shifts;
    return std::ranges::any_of(
        *shifts, [time = (minute - day).count()](const Shift& shift) { return shift.from <= time && time < shift.to; });
}

/// It starts on Monday 7 January 2030.
Project dated(const std::string& rows)
{
    Project project = parse("ID,Name,Duration,Predecessors\n" + rows);
    project.timing.start = at("2030-01-07");
    return project;
}

/// Each activity's start and finish, as the day of the month and the hour.
QString spans(const Project& project)
{
    QStringList all;
    for (const ScheduledTask& task : scheduleOf(project).activities)
        all << toQt(formatMoment(task.dates->start).substr(8, 5) + "-" + formatMoment(task.dates->finish).substr(8, 5));
    return all.join(u' ');
}

QString warningsOf(const Project& project)
{
    return toQt(joined(scheduleOf(project).warnings, " "));
}

/// A manual task's dates are its author's, and stay.
std::string withoutComputedDates(const std::string& bytes)
{
    QString text = QString::fromLatin1(bytes.data(), std::ssize(bytes));
    text.replace(QRegularExpression("\t(early|late|target|rem_late)_(start|end)_date|\t(restart|reend)_date"),
                 "\tremoved");
    QStringList tasks = text.split("<Task>");
    for (QString& task : tasks) {
        if (!task.contains("<Manual>1"))
            task.remove(QRegularExpression("<((Early|Late|Manual)?(Start|Finish))>[^<]*</\\1>"));
    }
    return tasks.join("<Task>").toLatin1().toStdString();
}

} // namespace

class EngineTest : public QObject
{
    Q_OBJECT

private slots:
    void calendarArithmeticAgreesWithCountingMinuteByMinute()
    {
        Random random(1);
        for (int trial = 0; trial < 25; ++trial) {
            const Calendar calendar = randomCalendar(random);
            const WorkClock clock(calendar);
            const Moment first = at("2029-12-28");
            double counted = clock.workAt(minutesOf(first));
            for (Moment minute = first; minute < at("2030-02-06"); minute += std::chrono::minutes(1)) {
                const bool works = isWorked(calendar, minute);
                if (minute.time_since_epoch().count() % 30 % 29 == 0) { // the first and last minutes of any shift
                    QCOMPARE(clock.workAt(minutesOf(minute)), counted);
                    QVERIFY(!works
                            || (momentOf(clock.startAt(counted)) == minute
                                && momentOf(clock.finishAt(counted + 1)) == minute + std::chrono::minutes(1)));
                }
                counted += works ? 1 : 0;
            }
        }
    }

    void withFixedDurationsTheSimulationIsTheScheduleInAnyOrder()
    {
        Random random(2);
        for (int trial = 0; trial < trials(150); ++trial) {
            Project project = randomLogic(random, 1 + random.below(25));
            if (trial % 3 == 0)
                QCOMPARE(faultsOf(project, scheduleOf(project)), "");
            else
                addDates(project, random);
            const Schedule schedule = scheduleOf(project);
            project.order = random.order(project.size());
            const Schedule reordered = scheduleOf(project);
            QCOMPARE(countAssumptions(project, project.order), 0);
            QVERIFY(std::ranges::equal(schedule.activities, reordered.activities, {}, &ScheduledTask::finish,
                                       &ScheduledTask::finish));
            const Simulation simulation = simulate(project, project.order, SimulationParameters::from({{"runs", "2"}}));
            QVERIFY2(
                std::abs(simulation.duration.mean - schedule.length) < 1e-6 && simulation.duration.sd == 0,
                qPrintable(QString("trial %1: %2 %3").arg(trial).arg(simulation.duration.mean).arg(schedule.length)));
        }
    }

    void holidaysElapsedTimeAndLagsFollowTheirCalendars()
    {
        Project project = dated("1,Pour,3,\n2,Cure,3ed,1\n3,Strike,1,2\n4,Paint,1,1FS+2d\n5,Sign,0,3\n");
        project.timing.calendars = {Calendar::standard()};
        project.timing.calendars[0].exceptions = {{dateOf(at("2030-01-08")), dateOf(at("2030-01-08"))}};
        QCOMPARE(spans(project), "07T08-10T17 10T17-13T17 14T08-14T17 15T08-15T17 14T17-14T17");
        QCOMPARE(scheduleOf(project).length, 6.0);

        Calendar& everyDay = project.timing.calendars.emplace_back(Calendar::standard());
        everyDay.week.fill(everyDay.week[1]);
        project.activities[3].calendar = 1;
        QCOMPARE(spans(project).section(u' ', 3, 3), "13T08-13T17");
        project.timing.lagCalendar = Timing::LagCalendar::Predecessor;
        QCOMPARE(spans(project).section(u' ', 3, 3), "15T08-15T17");
    }

    void aLagInPercentIsThatShareOfTheSuppliersDays()
    {
        QCOMPARE(spans(load(testFile("claims/percent_lag.daha"))), "05T08-06T17 09T08-09T17");
    }

    void aLinkFromAGroupCountsFromItsFirstStartOrLastFinish()
    {
        const Schedule schedule = scheduleOf(parse("ID,Name,Outline "
                                                   "Level,Duration,Predecessors\n1,Shell,1,,\n2,Walls,2,3,\n3,Roof,2,4,"
                                                   "2\n4,Scaffold,1,1,1SS+1d\n5,Paint,1,2,1\n"));
        QCOMPARE(schedule.activities[2].start, 1.0);
        QCOMPARE(schedule.activities[3].start, 7.0);
    }

    void fixedDatesHoldOrAreReported()
    {
        Project project = dated("1,Dig,5,\n2,Pour,2,1\n");
        Activity& pour = project.activities[1];
        pour.limits = {{DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, at("2030-01-16")}};
        QCOMPARE(spans(project), "07T08-11T17 16T08-17T17");
        QCOMPARE(scheduleOf(project).activities[0].slack, 2.0);

        pour.limits = {{DateLimit::Edge::Start, DateLimit::Bound::On, at("2030-01-09T08:00"), true}};
        QCOMPARE(spans(project), "07T08-11T17 09T08-10T17");
        VERIFY_CONTAINS(warningsOf(project),
                        "\"Pour\" keeps its fixed date of 9 Jan 2030, although its links cannot meet it");
        pour.limits[0].overridesLinks = false;
        VERIFY_CONTAINS(warningsOf(project), "\"Pour\" is to start by 9 Jan 2030, but cannot start until 14 Jan 2030");

        pour.limits.clear();
        pour.deadline = at("2030-01-14T17:00");
        VERIFY_CONTAINS(warningsOf(project), "misses its deadline");
        QCOMPARE(scheduleOf(project).activities[0].slack, -1.0);
    }

    void lateManualAndIdleTasks()
    {
        Project project = dated("1,Build,5,\n2,Order,1,\n3,Fit,1,\"1,2\"\n4,Supervise,99,\"1SS,3FF\"\n");
        project.activities[1].mode = Mode::JustInTime;
        project.activities[3].mode = Mode::LevelOfEffort;
        QCOMPARE(spans(project), "07T08-11T17 11T08-11T17 14T08-14T17 07T08-14T17");
        project.activities[0].mode = Mode::Manual;
        project.activities[0].manual = Dates{at("2030-01-08T08:00"), at("2030-01-09T17:00")};
        QCOMPARE(spans(project).section(u' ', 2, 2), "10T08-10T17");
        project.activities[0].mode = Mode::Inactive;
        QCOMPARE(scheduleOf(project).length, 2.0);
    }

    void aPlanUnderWayGetsAForecast()
    {
        Project project = dated("1,Dig,2,\n2,Pour,5,1\n3,Fence,1,\n4,Roof,1,2\n");
        project.activities[0].actuals = {at("2030-01-07T08:00"), at("2030-01-09T17:00"), {}, {}, 1};
        project.activities[1].actuals = {at("2030-01-10T08:00"), {}, {}, 4, 0.2};
        project.timing.statusDate = at("2030-01-15T08:00");
        QCOMPARE(spans(project), "07T08-09T17 10T08-16T17 07T08-07T17 17T08-17T17");
        project.timing.resumesAtStatusDate = true;
        QCOMPARE(spans(project), "07T08-09T17 10T08-18T17 15T08-15T17 21T08-21T17");
    }

    void badCalendarsAndEndlessSpansAreNamed()
    {
        Project project = dated("1,Wait,1e9,\n");
        VERIFY_CONTAINS(errorOf([&] { scheduleOf(project); }), "\"Wait\" would fall outside the years");
        VERIFY_CONTAINS(errorOf([&] { simulate(project, project.order, {}); }), "\"Wait\"");
        project.timing.calendars = {{"Never"}};
        VERIFY_CONTAINS(errorOf([&] { scheduleOf(project); }), "\"Never\" has no working time");
    }

    void realPlansGetTheirSchedulersDatesWithoutSeeingThem()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        const QFileInfoList files = QDir(publicData("schedules")).entryInfoList({"*.xer", "*.xml"});
        QCOMPARE(files.size(), 8);
        for (const QFileInfo& file : files) {
            const Import import = importText(withoutComputedDates(readBytes(file.filePath())));
            const Project& project = import.project;
            const Schedule schedule = scheduleOf(project);
            const Outline outline(project);
            std::map<std::string, Dates> ours;
            for (int row = 0; row < outline.size(); ++row)
                ours[outline.taskAt(project, row).id] = *schedule.spanOf(project, outline, row).dates;
            auto expected = records(file.path() + "/" + file.completeBaseName() + ".dates.csv");
            std::string finish;
            double matched = 0;
            for (auto& row : expected) {
                const auto agrees = [&](const char* key, Moment moment) {
                    return row[key].empty() || row[key] == formatDate(dateOf(moment));
                };
                matched += agrees("start", ours[row["id"]].start) && agrees("finish", ours[row["id"]].finish) ? 1 : 0;
                finish = std::max(finish, row["finish"]);
            }
            QVERIFY2(matched >= 0.99 * countOf(expected), qPrintable(file.fileName() + QString(" %1").arg(matched)));
            QCOMPARE(formatDate(dateOf(schedule.dates->finish)), finish);
            QCOMPARE(countAssumptions(project, project.order), 0);
        }
    }

    void storedDatesAreComparedAndNeverCopied()
    {
        const Project project = dated("1,Dig,2,\n2,Pour,1,1\n");
        const DateCheck check =
            DateCheck::of(project, {{1, at("2030-01-07T09:00"), at("2030-01-08T17:00")}, {2, at("2030-01-10"), {}}});
        QCOMPARE(check.summary(), "Our dates match the file's for 1 of 2 tasks.");
        QCOMPARE(check.differences.front(), "\"Pour\" starts on 9 Jan 2030 here, and on 10 Jan 2030 in the file.");
    }

    void workThatAnOverlapPlacesInThePastMeetsWhatHasFinishedSince()
    {
        // Fit is placed when Frame ends, on day 10, to run from day 2 to 22. Check proved it wrong on day 9.
        Project project = parse("ID,Name,Duration,Predecessors\n1,Frame,10,\n2,Fit,20,1FS-8d\n3,Check,9,\n");
        project.activities[1].learning = 1;
        setMarks(project, {{.consumer = 1, .supplier = 2, .probability = 1, .impact = 0.2}});
        QCOMPARE(simulate(project, project.order, {.runs = 10}).duration.mean, 22 + 0.2 * 20);
    }
};

DAHA_TEST(EngineTest)
#include "engine_test.moc"
