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

    void englishHasAFormForOneAndAFormForAllElse()
    {
        const auto days = [](double count) { return toQt(Text::plural("%n days", "%n day", count)); };
        QCOMPARE(QStringList({days(0), days(1), days(1.5), days(21)}).join(", "), "0 days, 1 day, 1.5 days, 21 days");
        QCOMPARE(toQt(Text::plural("%1 has %n links", "%1 has one link", 2).arg("%n")), "%n has 2 links");
    }
};

DAHA_TEST(TextTest)
#include "text_test.moc"
