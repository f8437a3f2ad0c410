#include "tests/support/plans.h"
#include "ui/export/answer.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class AnswerTest : public QObject
{
    Q_OBJECT

    static QString detailOf(const QString& links)
    {
        const Project project = planOf(links);
        return Answer::of(project, project.order, project.order).detail;
    }

private slots:
    void aMarkOnNoLoopIsNotCalledOne() { QCOMPARE(detailOf("A>B B>C D>A"), ""); }

    void aLoopCountsOnlyItsOwnActivities()
    {
        QCOMPARE(detailOf("A>E E>A B>C C>D"),
                 "The loop that reaches furthest back, from “E” to “A”, has 2 activities.");
    }

    void aLongerMarkOnNoLoopDoesNotHideALoop()
    {
        QCOMPARE(detailOf("E>A B>C C>D D>B"),
                 "The loop that reaches furthest back, from “D” to “B”, has 3 activities.");
    }
};

DAHA_TEST(AnswerTest)
#include "answer_test.moc"
