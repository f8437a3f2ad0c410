#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class LagCalendarsTest : public QObject
{
    Q_OBJECT

private slots:
    void aLagIsRestatedInTheSuccessorsDays()
    {
        const Project back = parse(projectXml(load(testFile("claims/export_lag_calendar.daha")), today()));
        QCOMPARE(linksOf(back), "Pour>Strip/FS+5d");
        QVERIFY(scheduleOf(back).dates->finish == at("2030-01-17T17:00"));
    }

    void theXmlOpensAgainWithTheSameFinishUnderAnyRule()
    {
        Random random(8);
        for (int trial = 0; trial < trials(300); ++trial) {
            Project project = randomLogic(random, 2 + random.below(12));
            addDates(project, random);
            project.timing.lagCalendar = static_cast<Timing::LagCalendar>(trial % 3);
            const Project back = parse(projectXml(project, today()));
            QCOMPARE(formatMoment(scheduleOf(back).dates->finish), formatMoment(scheduleOf(project).dates->finish));
        }
    }
};

DAHA_TEST(LagCalendarsTest)
#include "lag_calendars_test.moc"
