#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "core/opening/opening.h"
#include "tests/support/schedules.h"
#include "ui/rendering/gantt.h"

#include <QDir>

using namespace daha;
using namespace daha::test;

namespace {

/// As in "3 0* -1*", where a star marks what is critical.
QString slacksOf(const Project& project)
{
    QStringList slacks;
    for (const ScheduledTask& task : scheduleOf(project).activities)
        slacks << QString::number(task.slack) + (task.critical ? "*" : "");
    return slacks.join(u' ');
}

QString scheduleWarnings(const Project& project)
{
    return toQt(joined(scheduleOf(project).warnings, "\n"));
}

} // namespace

class SlackHorizonsTest : public QObject
{
    Q_OBJECT

private slots:
    void slackCountsBackFromTheDateToFinishBy()
    {
        Project project = load(testFile("cases/xer_must_finish_by.xer"));
        QCOMPARE(slacksOf(project), "-3* -3*");
        VERIFY_CONTAINS(scheduleWarnings(project), "must finish by 15 Jan 2030, but misses");

        project.timing.slack.finishBy = at("2030-01-22T16:00");
        QCOMPARE(slacksOf(project), "2 2");
        QCOMPARE(scheduleOf(project).activities[0].slackToFinish, 0.0);
        VERIFY_CONTAINS(scheduleWarnings(project), "moves the finish from 18 Jan 2030");
        VERIFY_CONTAINS(Gantt(project, {}).describeRow(1), "slip 2 working days and still keep");
        VERIFY_CONTAINS(Gantt(project, {}).describeRow(1), "but that moves the finish");
        project.activities[0].duration = Estimate::exactly(7);
        QCOMPARE(slacksOf(project), "0* 0*");
        QCOMPARE(scheduleWarnings(project), "");
    }

    void theFileSaysWhatIsCritical()
    {
        QCOMPARE(slacksOf(load(testFile("cases/xer_longest_path.xer"))), "1* 1* 0*");
        Project project = load(testFile("cases/xer_open_ends_critical.xer"));
        QCOMPARE(slacksOf(project), "0* 0* 0*");
        VERIFY_CONTAINS(Gantt(project, {}).describeRow(3), "can slip 8 working days without moving the finish");
        project.timing.slack = {.criticalUpTo = 8};
        QCOMPARE(slacksOf(project), "0* 0* 8*");
        project.timing.slack.criticalUpTo = 7;
        QCOMPARE(slacksOf(project), "0* 0* 8");
    }

    void eachOfSeveralProjectsCountsFromItsOwnFinish()
    {
        Project project = load(testFile("cases/xer_projects_with_own_data_dates.xer"));
        QCOMPARE(slacksOf(project), "0* 0* 0*");
        project.timing.slack.countsByProject = false;
        QCOMPARE(slacksOf(project), "10 10 0*");
    }

    void inPrimaveraALateFinishLiesWithinTheTasksHours()
    {
        // Curing, on every day, must end with the pour, which ends on Friday.
        Project project = parse("ID,Name,Duration,Predecessors\n1,Cure,2,\n2,Pour,5,1FF\n3,Strip,1,2\n");
        project.timing.start = at("2030-01-07T08:00");
        project.timing.calendars.assign(2, Calendar::standard());
        project.timing.calendars[1].week.fill(Calendar::standard().week[1]);
        project.activities[0].calendar = 1;
        QCOMPARE(slacksOf(project), "5 0* 0*");
        project.timing.finishesInOwnHours = true;
        QCOMPARE(slacksOf(project), "3 0* 0*");
        project.activities[0].duration = Estimate::exactly(6);
        QCOMPARE(scheduleOf(project).activities[1].dates->finish, at("2030-01-14T08:00"));
    }

    void theDateCheckComparesSlack()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Dig,3,\n2,Fence,1,\n");
        project.timing.start = at("2030-01-07T08:00");
        const DateCheck check = DateCheck::of(project, {{1, at("2030-01-07"), {}, 0.0}, {2, {}, {}, 1.5}});
        QCOMPARE(check.summary(), "Our dates match the file's for 1 of 1 task. Our slack matches for 1 of 2.");
        QCOMPARE(check.allDifferences().front(), "The slack of \"Fence\" in days is 2 here, and 1.5 in the file.");
    }

    void realPlansHaveTheirSchedulersSlack()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        int compared = 0;
        for (const QFileInfo& file : QDir(publicData("schedules")).entryInfoList({"*.xer", "*.xml"})) {
            ReadContext context;
            const Opened opened = Opened::file(file.filePath(), context);
            const DateCheck& check = opened.dateCheck();
            QVERIFY2(check.slackMatched() >= 0.97 * check.slackCompared, qPrintable(file.fileName()));
            compared += check.slackCompared;
        }
        QVERIFY(compared > 1000);
    }
};

DAHA_TEST(SlackHorizonsTest)
#include "slack_horizons_test.moc"
