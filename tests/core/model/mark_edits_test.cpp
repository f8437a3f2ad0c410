#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class MarkEditsTest : public QObject
{
    Q_OBJECT

private slots:
    void marksAreAddedChangedAndClearedAtOnce()
    {
        Project project = planOf("A>B B>C:2");
        setMarks(project, {{0, 2, 3}, {1, 0, 0}, {2, 1, 5}, {1, 1, 4}});
        QCOMPARE(linksOf(project), "C>A:3 B>C:5");
    }
};

DAHA_TEST(MarkEditsTest)
#include "mark_edits_test.moc"
