#include "core/io/text/qt_text.h"
#include "core/opening/opening.h"
#include "tests/support/plans.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

class OpeningTest : public QObject
{
    Q_OBJECT

private slots:
    void oneCallOpensAPlanWhole()
    {
        ReadContext context;
        const Opened opened = Opened::bytes(R"(<project name="Shed"><tasks>
            <task id="0" name="Survey" start="2030-01-07" duration="5" complete="100"/></tasks></project>)",
                                            context);
        QCOMPARE(opened.project.snapshots.size(), 1U);
        QVERIFY(opened.project.activities.front().actuals.finish);
        QCOMPARE(opened.dateCheck().compared, 1);
    }

    void pastedWordsAreAPlanWithNoDatesToCheck()
    {
        ReadContext context;
        const Opened opened = Opened::pasted("Dig\nPour\nRoof\n", context);
        QCOMPARE(namesOf(opened.project), "Dig|Pour|Roof");
        QCOMPARE(opened.project.title, "Pasted plan");
        QCOMPARE(opened.project.snapshots.size(), 1U);
        QCOMPARE(opened.dateCheck().summary(), "");
    }

    void aFailureNamesTheFile()
    {
        ReadContext context;
        const Opened opened = Opened::file(testFile("typed/refuse_negative_weight.csv"), context);
        VERIFY_CONTAINS(toQt(opened.error), "refuse_negative_weight.csv: Row 2");
        QVERIFY(opened.project.snapshots.empty());
    }

    void oneLinkBetweenTwoLargeSummariesIsScheduled()
    {
        QCOMPARE(scheduleOf(load(testFile("claims/two_large_summaries.csv"))).length, 16.0);
    }
};

DAHA_TEST(OpeningTest)
#include "opening_test.moc"
