#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class TextTest : public QObject
{
    Q_OBJECT

private slots:
    void fillsPlaceholdersInOnePass()
    {
        QCOMPARE(toQt(Text::tr("%1 needs %2, 5% of %3").arg("Cut %2", 7, 0.25)), "Cut %2 needs 7, 5% of 0.25");
    }
};

DAHA_TEST(TextTest)
#include "text_test.moc"
