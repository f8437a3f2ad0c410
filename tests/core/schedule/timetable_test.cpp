#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "core/opening/opening.h"
#include "core/schedule/simulation.h"
#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"
#include "ui/rendering/gantt.h"

#include <QRegularExpression>

using namespace daha;
using namespace daha::test;

namespace {

QString caseText(const QString& name)
{
    return toQt(readBytes(testFile("cases/" + name)));
}

Project casePlan(const QString& name)
{
    return load(testFile("cases/" + name));
}

Index activityNamed(const Project& project, const std::string& name)
{
    return static_cast<Index>(std::ranges::find(project.activities, name, &Activity::name)
                              - project.activities.begin());
}

/// "01-07 to 01-11".
std::string daysOfTask(const Project& project, const std::string& name)
{
    const Dates dates = *scheduleOf(project).activities.at(activityNamed(project, name)).dates;
    return formatDate(dateOf(dates.start)).substr(5) + " to " + formatDate(dateOf(dates.finish)).substr(5);
}

QString toldOf(const Project& project, const std::string& name)
{
    const Gantt gantt(project, {});
    return gantt.describeRow(gantt.outline.rowOfActivity(activityNamed(project, name)));
}

QString timephased(const char* from, const char* to, int hours)
{
    return QString("<TimephasedData><Type>1</Type><Start>2030-01-%1:00</Start><Finish>2030-01-%2:00</Finish>"
                   "<Value>PT%3H0M0S</Value></TimephasedData>")
        .arg(from, to)
        .arg(hours);
}

/// Dig works 2 days, rests 3 and works 8. The file holds no date that Project has worked out.
Project splitDig()
{
    static const QRegularExpression computed("<(Start|Finish)>[^<]*</\\w+>");
    return parse(caseText("mspdi_split_task_with_no_resource.xml")
                     .remove(computed)
                     .replace("</WorkContour>", "</WorkContour>" + timephased("07T08:00", "08T17:00", 16)
                                                    + timephased("08T17:00", "11T17:00", 0)
                                                    + timephased("11T17:00", "23T17:00", 64))
                     .toStdString());
}

} // namespace

class TimetableTest : public QObject
{
    Q_OBJECT

private slots:
    void casesFallOnTheirSchedulersDays()
    {
        for (const auto& [file, name, days] :
             {std::tuple("mspdi_levelling_delay.xml", "Wire", "01-14 to 01-15"),
              {"mspdi_work_before_project_start.xml", "Dig", "01-04 to 01-10"},
              {"mspdi_fixed_date_before_plan_start.xml", "Drain", "01-21 to 01-23"},
              {"one_off_day_beats_recurring.xml", "Build", "01-07 to 02-04"},
              {"finished_level_of_effort.xer", "Guard", "01-07 to 01-10"},
              {"xer_projects_with_own_data_dates.xer", "Backfill", "01-07 to 01-23"},
              {"xer_projects_with_own_data_dates.xer", "Dig", "01-07 to 01-07"},
              {"xer_ss_from_work_begun_out_of_turn.xer", "Backfill", "01-24 to 02-04"},
              {"xer_ss_from_work_done_out_of_turn.xer", "Backfill", "01-24 to 02-04"}}) {
            const Project project = casePlan(file);
            QCOMPARE(file + daysOfTask(project, name), file + std::string(days));
            QVERIFY2(parse(writeProjectFile(project)) == project, file);
            if (project.activities[activityNamed(project, name)].mode != Mode::LevelOfEffort)
                QCOMPARE(file + daysOfTask(parse(projectXml(project, today())), name), file + std::string(days));
        }
        QVERIFY(scheduleOf(casePlan("mspdi_levelling_delay.xml")).overloads.empty());
    }

    void casesWithStoredDatesMatchThemAll()
    {
        for (const char* file :
             {"pod_start_stored_on_sunday.pod", "pod_holiday_written_as_two_days.pod", "gan_day_first_dates.gan",
              "projectlibre_days_written_as_percent.pod", "mspdi_fixed_date_before_plan_start.xml",
              "mspdi_inactive_task_within_a_chain.xml", "mspdi_manual_summary_holds_its_tasks.xml",
              "mspdi_task_calendar_narrower_than_resource.xml", "mspdi_task_calendar_wider_than_resource.xml",
              "mspdi_split_task_with_no_resource.xml", "planner_lag_from_unsnapped_start.planner"}) {
            ReadContext context;
            const Opened opened = Opened::file(testFile(QString("cases/") + file), context);
            QVERIFY2(opened.dateCheck().compared == opened.dateCheck().matched() && opened.dateCheck().compared >= 2,
                     file);
        }
    }

    void aTrueHolidayOfTwoDaysIsKept()
    {
        std::string bytes = readBytes(testFile("cases/pod_holiday_written_as_two_days.pod"));
        bytes.replace(bytes.find("2030-01-08T17"), 13, "2030-01-10T17");
        QCOMPARE(daysOfTask(parse(bytes), "Plane"), "01-07 to 01-10");
    }

    void beforeProject2013AnInactiveTaskBreaksItsChain()
    {
        QString text = caseText("mspdi_inactive_task_within_a_chain.xml");
        const Schedule bridged = scheduleOf(parse(text.toStdString()));
        QVERIFY(bridged.activities[0].critical && !bridged.activities[1].critical);
        QCOMPARE(daysOfTask(parse(text.replace("16.0.1", "14.0.1").toStdString()), "Backfill"), "01-07 to 01-16");
    }

    void aStartThatTheUserGivesHoldsAllWork()
    {
        Project project = casePlan("mspdi_fixed_date_before_plan_start.xml");
        project.timing.moveStart(at("2030-02-04T08:00"));
        QCOMPARE(daysOfTask(project, "Dig"), "02-04 to 02-18");
    }

    void aLevellingDelayFollowsItsLinksUntilWeLevel()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Frame,2,\n2,Wire,1,1\n");
        project.timing.start = at("2030-01-07T08:00");
        project.activities[1].levellingDelay = 7;
        QCOMPARE(daysOfTask(project, "Wire"), "01-16 to 01-16");
        QVERIFY(scheduleOf(project).activities[0].critical);
        VERIFY_CONTAINS(toldOf(project, "Wire"), "then delayed 7 days");
        project.activities[0].duration = Estimate::exactly(3);
        QCOMPARE(daysOfTask(project, "Wire"), "01-17 to 01-17");
        project.simulationSettings.set(&SimulationParameters::level, true);
        QCOMPARE(daysOfTask(project, "Wire"), "01-10 to 01-10");
    }

    void aSplitTaskKeepsItsGapAndFreesItsPeopleThere()
    {
        Project project = splitDig();
        QVERIFY((project.activities[0].gaps == std::vector<Gap>{{2, 3}}));
        QCOMPARE(daysOfTask(project, "Dig"), "01-07 to 01-23");
        QCOMPARE(simulate(project, project.order, {}).durations.front(), 16.0);
        QVERIFY(parse(projectXml(project, today())).activities[0].gaps == project.activities[0].gaps);

        project.resources = {{"Digger"}};
        project.activities[0].assignments = project.activities[1].assignments = {{0, 1}};
        setLinks(project, {});
        project.activities[1].limits = {{.date = at("2030-01-09T08:00")}};
        QVERIFY(scheduleOf(project).overloads.empty());
    }

    void aGapThatIsOverDoesNotComeAgain()
    {
        Project project = splitDig();
        project.activities[0].actuals = {at("2030-01-07T08:00"), {}, at("2030-01-15T08:00"), 7, 0.3};
        QCOMPARE(daysOfTask(project, "Dig"), "01-07 to 01-23");
        project.activities[0].actuals = {at("2030-01-07T08:00"), {}, at("2030-01-08T08:00"), 9, 0.1};
        QCOMPARE(daysOfTask(project, "Dig"), "01-07 to 01-23");
    }

    void onlyTheLagThatHasNotRunOutFollowsWorkBegunOutOfTurn()
    {
        // Three days of the lag have run out by the data date.
        QString text = caseText("xer_ss_from_work_begun_out_of_turn.xer").replace("PR_SS\t0", "PR_SS\t40");
        const Project project = parse(text.toStdString());
        QCOMPARE(daysOfTask(project, "Backfill"), "01-28 to 02-06");
        VERIFY_CONTAINS(toldOf(project, "Backfill"), "starts 2 days after the rest of");
        QVERIFY(scheduleOf(project).activities[0].critical);
        const Project fromActualStart = parse(text.replace("\tN\tY\trcal", "\tN\tN\trcal").toStdString());
        QCOMPARE(daysOfTask(fromActualStart, "Backfill"), "01-14 to 01-23");
    }

    void aCalendarWithNoWorkingDayIsNamed()
    {
        const Import import = importText(readBytes(testFile("cases/xer_calendar_with_no_working_day.xer")));
        VERIFY_CONTAINS(toQt(joined(import.warnings, "\n")), "Left blank");
    }

    void progressAndMaterialsMeanTheSameToProject()
    {
        const QString progress = toQt(projectXml(casePlan("gan_progress_in_xml_export.gan"), today())).simplified();
        VERIFY_CONTAINS(progress, "<ActualDuration>PT80H0M0S</ActualDuration> <RemainingDuration>PT0H0M0S<");
        VERIFY_CONTAINS(progress, "<ActualDuration>PT24H0M0S</ActualDuration> <RemainingDuration>PT24H0M0S<");
        const QString material = toQt(projectXml(casePlan("xer_material_in_xml_export.xer"), today()));
        VERIFY_CONTAINS(material, "<Units>500</Units>");
        VERIFY_CONTAINS(material, "<StandardRate>12</StandardRate>");
        QCOMPARE(scheduleOf(parse(material.toStdString())).cost, 6000.0);
        const Project lagged = parse(projectXml(casePlan("xer_lag_calendar_in_xml_export.xer"), today()));
        QCOMPARE(formatDate(dateOf(scheduleOf(lagged).dates->finish)), "2030-01-30");
    }

    void withNothingUncertainTheSimulationFollowsTheSameRules()
    {
        Random random(1);
        for (int trial = 0; trial < trials(100); ++trial) {
            Project project = randomLogic(random, 2 + random.below(12));
            addDates(project, random);
            addSchedulersRules(project, random);
            SimulationParameters parameters;
            parameters.runs = 1;
            VERIFY_NEAR(simulate(project, project.order, parameters).durations.front() + 1,
                        scheduleOf(project, WithSlack::No).length + 1, 1e-6);
        }
    }

    void aManualSummaryHoldsItsTasksAndBoundsTheirSlack()
    {
        QString text = caseText("mspdi_manual_summary_holds_its_tasks.xml")
                           .replace("<Summary>1</Summary>",
                                    "<PredecessorLink><PredecessorUID>1</PredecessorUID></PredecessorLink>");
        Project project = parse(text.toStdString());
        project.activities[0].duration = Estimate::exactly(12);
        QCOMPARE(daysOfTask(project, "Dig"), "01-23 to 01-25");
        QCOMPARE(scheduleOf(project).activities[1].slack, -2.0);

        // Where the file has the link broken already, Project has left the summary where it was.
        project = parse(text.replace("01-07T17:00:00</Finish><Duration>PT8H", "01-22T17:00:00</Finish><Duration>PT96H")
                            .toStdString());
        QCOMPARE(daysOfTask(project, "Dig"), "01-21 to 01-23");
        QCOMPARE(daysOfTask(parse(projectXml(project, today())), "Dig"), "01-21 to 01-23");
    }

    void inProjectWorkUnderWayWaitsForItsLinksButFinishedWorkDoesNot()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Dig,5,\n2,Lay,2,1\n3,Fill,1,2\n");
        project.timing.start = project.activities[1].actuals.start = at("2030-01-07T08:00");
        project.activities[1].actuals.share = 0.5;
        project.timing.startedWorkWaits = project.timing.finishedWorkEndsChains = true;
        project = parse(projectXml(project, today()));
        project.activities[0].duration = Estimate::exactly(6);
        QCOMPARE(daysOfTask(project, "Fill"), "01-16 to 01-16");
        project.activities[1].actuals.finish = at("2030-01-08T17:00");
        QCOMPARE(daysOfTask(project, "Fill"), "01-09 to 01-09");
    }

    void aManualSummaryBeforeThePlansStartTakesItsTasksAlong()
    {
        const QString text = caseText("mspdi_manual_summary_holds_its_tasks.xml")
                                 .replace("<StartDate>2030-01-07", "<StartDate>2030-01-28");
        QCOMPARE(daysOfTask(parse(text.toStdString()), "Dig"), "01-21 to 01-23");
    }

    void thoseWhoWorkThroughoutSetATasksCalendar()
    {
        // A helper, who is there on every day, gives one day to the ten.
        const QString text =
            caseText("mspdi_task_calendar_wider_than_resource.xml")
                .replace("</Resources>",
                         "<Resource><UID>2</UID><Name>Helper</Name><CalendarUID>2</CalendarUID></Resource></Resources>")
                .replace("</Assignments>", "<Assignment><TaskUID>1</TaskUID><ResourceUID>2</"
                                           "ResourceUID><Work>PT8H0M0S</Work></Assignment></Assignments>");
        QCOMPARE(daysOfTask(parse(text.toStdString()), "Dig"), "01-07 to 01-18");
    }

    void aTaskThatWaitsForItsPeopleKeepsThatTime()
    {
        const QString text = caseText("mspdi_split_task_with_no_resource.xml")
                                 .replace("<WorkContour>8</WorkContour>", "<Delay>14400</Delay>");
        QCOMPARE(scheduleOf(parse(text.toStdString())).length, 16.0);
    }
};

DAHA_TEST(TimetableTest)
#include "timetable_test.moc"
