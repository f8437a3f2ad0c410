#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "tests/support/schedules.h"
#include "ui/rendering/gantt.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class FinishedWorkTest : public QObject
{
    Q_OBJECT

private slots:
    void workAtAHundredPerCentIsDone()
    {
        const Project project = parse(R"(<project name="Shed"><tasks>
            <task id="0" name="Survey" start="2030-01-07" duration="5" complete="100"/>
            <task id="1" name="Build" start="2030-01-07" duration="31" complete="99"/></tasks></project>)");
        const Gantt gantt(project, {});
        QCOMPARE(gantt.describeRow(0), "Survey: 7 Jan 2030 to 11 Jan 2030. It is done.");
        QCOMPARE(gantt.bars[0].slackTo, gantt.bars[0].to);
        QVERIFY(!project.activities[1].actuals.finish);
    }

    void finishedWorkDoesNotEndOnADayOff()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Survey,5,\n2,Build,30,\n3,Sell,1,2\n");
        project.timing.start = project.activities[0].actuals.start = at("2030-01-07T08:00");
        project.timing.statusDate = at("2030-01-14");
        project.timing.resumesAtStatusDate = true;
        project.activities[0].actuals.share = 1;
        QCOMPARE(Gantt(parse(writeProjectFile(project)), {}).describeRow(0),
                 "Survey: 7 Jan 2030 to 11 Jan 2030. It is done.");
    }

    void datingFinishedWorkMovesNothing()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        for (const char* name : {"schedules/project_manual_in_progress.xml", "files/public/HouseBuildingSample.gan"}) {
            const Project project = parse(readBytes(publicData(name)));
            const Schedule asRead = scheduleOf(load(publicData(name)));
            const Schedule dated = scheduleOf(project);
            for (Index index = 0; index < project.size(); ++index) {
                const Actuals& actuals = project.activities[index].actuals;
                QVERIFY(dated.activities[index].dates == asRead.activities[index].dates);
                QCOMPARE(actuals.finish.has_value(), actuals.share == 1);
            }
        }
    }
};

DAHA_TEST(FinishedWorkTest)
#include "finished_work_test.moc"
