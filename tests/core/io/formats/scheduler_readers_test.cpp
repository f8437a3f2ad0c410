#include "core/analysis/tidy.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/project_sheets.h"
#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"

#include <QDir>

using namespace daha;
using namespace daha::test;

namespace {

QString differenceAfterXml(const Project& project)
{
    const Project back = parse(projectXml(project, today()));
    const auto uidsOf = [](const Project& plan) {
        std::vector<Uid> uids;
        std::ranges::transform(Outline(plan).rows(), std::back_inserter(uids), &Outline::Row::uid);
        return uids;
    };
    if (outlineOf(back) != outlineOf(project) || uidsOf(back) != uidsOf(project))
        return "the outline differs";
    if (authoredLinks(back) != authoredLinks(project))
        return authoredLinks(back).join(", ") + " for " + authoredLinks(project).join(", ");
    const Schedule before = scheduleOf(project);
    const Schedule after = scheduleOf(back);
    return near(after.length, before.length, 1e-6) && near(after.cost, before.cost, 1e-6)
               ? QString()
               : QString("%1 days for %2").arg(after.length).arg(before.length);
}

std::string task(int uid, const std::string& fields)
{
    return "<Task><UID>" + std::to_string(uid) + "</UID><Name>T" + std::to_string(uid) + "</Name>" + fields
           + "</Task>\n";
}

std::string mspdi(const std::string& tasks, const std::string& header = {})
{
    return "<Project>" + header + "<Tasks>\n" + tasks + "</Tasks></Project>";
}

} // namespace

class SchedulerReadersTest : public QObject
{
    Q_OBJECT

private slots:
    void randomPlansComeBackWholeFromProjectXmlAndTheProjectFile()
    {
        Random random(1);
        for (int trial = 0; trial < trials(150); ++trial) {
            Project project = randomLogic(random, 1 + random.below(20));
            if (trial % 2 == 0)
                addDates(project, random);
            if (trial % 4 == 0) {
                addSchedulersRules(project, random);
                project.timing.linksCountFromReadiness = project.timing.finishesInOwnHours =
                    false; // Project lacks them
            }
            addResources(project, random, random.below(3));
            keepLoadedOrder(project);
            QVERIFY(parse(writeProjectFile(project)) == project);

            QCOMPARE(differenceAfterXml(project), "");
            QCOMPARE(outlineOf(parse(toCsv(taskSheet(project)))), outlineOf(project));
        }
    }

    void realPlansComeBackWholeAfterSequencingAndSaving()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        for (const QFileInfo& file : QDir(publicData("schedules")).entryInfoList({"*.xer", "*.xml"})) {
            Project project = load(file.filePath());
            QVERIFY(isPureLogic(project));
            project.order = run(project, {{"time", "0.05"}}).order;
            QVERIFY(parse(writeProjectFile(project)) == project);
            QCOMPARE(file.fileName() + differenceAfterXml(project), file.fileName());
        }
    }

    void badOutlinesLinksAndDatesNameTheirPlace()
    {
        std::string deep;
        for (int level = 1; level <= 101; ++level)
            deep += task(level, "<OutlineLevel>" + std::to_string(level) + "</OutlineLevel>");
        VERIFY_CONTAINS(remarksOn(mspdi(deep)), "Line 102: At \"T101\" the outline is more than 100 levels deep");
        VERIFY_CONTAINS(remarksOn(mspdi(task(1, "") + task(1, ""))), "Line 3: Two tasks have the id \"1\"");
        VERIFY_CONTAINS(remarksOn(mspdi(task(1, "")
                                        + task(2, "<OutlineLevel>2</OutlineLevel><PredecessorLink><PredecessorUID>1</"
                                                  "PredecessorUID></PredecessorLink>"))),
                        "Line 3: \"T2\" is linked to itself or within its own summary");
        VERIFY_CONTAINS(remarksOn(mspdi(task(1, "<Deadline>2030-02-30T08:00:00</Deadline>"))),
                        "Line 2: \"T1\" has the date");
        VERIFY_CONTAINS(remarksOn(mspdi(task(1, "<Baseline><Number>0</Number></Baseline><Priority>900</Priority>"))),
                        "no date rests on it: baselines, priorities.");
        VERIFY_CONTAINS(
            remarksOn("%T\tPROJWBS\n%F\twbs_id\tparent_wbs_id\twbs_name\n%R\t1\t1\tKnot\n%T\tTASK\n%F\ttask_"
                      "id\twbs_id\n%R\t5\t1\n%E\n"),
            "Line 3: The outline contradicts itself");
    }

    void projectsRecurringHolidaysAndBaseCalendars()
    {
        // Every 8 January is off, and so is the last Friday of each month. The derived calendar works on Saturdays.
        const std::string period = "<TimePeriod><FromDate>2030-01-01T00:00:00</FromDate><ToDate>2031-12-31T23:59:00</"
                                   "ToDate></TimePeriod><DayWorking>0</DayWorking>";
        const Project project = parse(mspdi(
            task(1, ""),
            "<CalendarUID>2</CalendarUID><Calendars><Calendar><UID>1</UID><Exceptions><Exception>" + period
                + "<Type>2</Type><Month>0</Month><MonthDay>8</MonthDay></Exception><Exception>" + period
                + "<Type>5</Type><MonthItem>8</MonthItem><MonthPosition>4</MonthPosition></Exception></Exceptions></"
                  "Calendar><Calendar><UID>2</UID><BaseCalendarUID>1</BaseCalendarUID><WeekDays><WeekDay><DayType>7</"
                  "DayType><DayWorking>1</DayWorking></WeekDay></WeekDays></Calendar></Calendars>"));
        const Calendar& calendar = project.timing.calendar(0);
        QCOMPARE(calendar.exceptions.size(), 26U);
        QCOMPARE(formatDate(calendar.exceptions[25].first) + " " + formatDate(calendar.exceptions[0].first),
                 "2031-01-08 2030-01-25");
        QCOMPARE(formatShifts(calendar.week[6]), "08:00-12:00, 13:00-17:00");
    }

    void primaverasTwoFormatsGiveOnePlan()
    {
        for (const char* file : {"barn.xer", "barn.p6.xml"}) {
            const Project project = load(testFile(file));
            QCOMPARE(outlineOf(project), "Ground(Dig Pour) Frame(Raise Done)");
            const Schedule schedule = scheduleOf(project);
            // Ten-hour days from Monday to Thursday, and 9 January is a holiday. One day of the digging remains.
            QCOMPARE(formatMoment(schedule.activities[0].dates->finish), "2030-01-08T17:00:00");
            QCOMPARE(formatMoment(schedule.activities[1].dates->start), "2030-01-14T07:00:00");
            QCOMPARE(formatMoment(schedule.dates->finish), "2030-01-22T17:00:00");
            QCOMPARE(schedule.cost, 1250.0);
            QVERIFY(project.resources == (std::vector<Resource>{{"Crew", 2, 500, 1, project.resources.at(0).key}})
                    && project.activities[1].assignments[0].units == 2);
        }
    }

    void plannerAndGanttProjectBringCalendarsAndPeople()
    {
        const Project planner = load(testFile("barn.planner"));
        QCOMPARE(outlineOf(planner), "Ground(Dig Pour) Raise");
        QCOMPARE(formatMoment(scheduleOf(planner).dates->finish), "2030-01-15T17:00:00");
        QCOMPARE(scheduleOf(planner).cost, 4 * 8 * 10.0);
        const Project gantt = load(testFile("barn.gan"));
        QCOMPARE(formatMoment(scheduleOf(gantt).dates->finish), "2030-01-22T17:00:00");
        QCOMPARE(scheduleOf(gantt).cost, 2 * 0.5 * 400 + 30);
    }

    void lookalikesAndOldFormatsAreRefusedByName()
    {
        VERIFY_CONTAINS(
            remarksOn("<project name='x'><tasks><task id='1' name='A'><predecessor id='2'/></task></tasks></project>"),
            "is not from Microsoft Project");
        VERIFY_CONTAINS(remarksOn("<Project xmlns='x'><Tasks><Task><Title>A</Title></Task></Tasks></Project>"),
                        "is not from Microsoft Project");
        VERIFY_CONTAINS(remarksOn("MPX,Invented,4.0,ANSI\n30,Shed\n"), "An MPX file");
        QCOMPARE(namesOf(parse("\xAC\xED\x01@@@@@@@@@@ProjectLibreSeparator_MSXML@@@@@@@@@@" + mspdi(task(1, "")))),
                 "T1");
    }

    void xmlWithNoDeclarationIsStillXml()
    {
        QCOMPARE(namesOf(parse("<project project-start='20300107T000000Z'><tasks><task id='1' name='Dig' "
                               "work='28800'/></tasks></project>")),
                 "Dig");
    }

    void whatIsReadKeepsItsKey()
    {
        const auto hasOwnKeys = [](const auto& items, auto keyOf) {
            std::set<std::string> keys{""};
            return std::ranges::all_of(items,
                                       [&](const auto& item) { return keys.insert(std::invoke(keyOf, item)).second; });
        };
        for (const QString file : {"barn.xer", "barn.p6.xml", "barn.gan", "barn.planner"}) {
            const Project project = load(testFile(file));
            QVERIFY2(hasOwnKeys(project.activities, &Task::key) && hasOwnKeys(project.groups, &Task::key)
                         && hasOwnKeys(project.resources, &Resource::key),
                     qPrintable(file));
            QVERIFY(parse(writeProjectFile(project)) == project);
        }
        REQUIRE_PUBLIC_DATA(Schedules);
        const Project project = load(publicData("schedules/p6_building.xer"));
        std::vector<Assignment> assignments;
        for (const Activity& activity : project.activities)
            assignments.insert(assignments.end(), activity.assignments.begin(), activity.assignments.end());
        QVERIFY(hasOwnKeys(project.links, [](const Link& link) { return link.details->key; }));
        QVERIFY(hasOwnKeys(assignments, &Assignment::key) && hasOwnKeys(project.timing.calendars, &Calendar::key));
        QVERIFY(parse(writeProjectFile(project)) == project);
    }

    void aRebateLosesNoCostSilently()
    {
        const std::string rebate = "<FixedCost>-5000</FixedCost>";
        const Project plan = parse(mspdi(task(1, rebate + "<Cost>20000</Cost>")));
        QCOMPARE(plan.activities[0].cost.value_or(Estimate{}).likely, 200.0);
        const std::string wholeProject = "<Task><UID>0</UID>" + rebate + "</Task>";
        VERIFY_CONTAINS(remarksOn(mspdi(wholeProject + task(1, ""))), "negative costs");
    }
};

DAHA_TEST(SchedulerReadersTest)
#include "scheduler_readers_test.moc"
