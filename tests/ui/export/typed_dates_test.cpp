#include "tests/support/command.h"
#include "tests/support/schedules.h"
#include "ui/export/typed_dates.h"
#include "ui/rendering/wording.h"

#include <QScopeGuard>

using namespace daha;
using namespace daha::test;

class TypedDatesTest : public QObject
{
    Q_OBJECT

private slots:
    void whatTheAppShowsIsTakenInAnyLanguage()
    {
        const auto restore = qScopeGuard([usual = QLocale()] { QLocale::setDefault(usual); });
        for (const char* language : {"en_GB", "en_US", "de", "fr", "pl", "fi", "ja", "ar", "tr"}) {
            QLocale::setDefault(QLocale(language));
            for (int month = 1; month <= 12; ++month) {
                const Date date = *makeDate(2020, month, 11);
                QCOMPARE(withIsoDate(displayDate(date)), toQt(formatDate(date)));
            }
        }
    }

    void whatCouldMeanTwoDaysIsLeftAlone()
    {
        QCOMPARE(withIsoDate("11 Sep 2020 9:30"), "2020-09-11 09:30");
        QCOMPARE(withIsoDate("25/12/2030"), "2030-12-25");
        for (const char* text : {"1/2/2030", "140", "140.5", "2030-01-07T08:00:00", "11 Sep 2020 3:00 PM", ""})
            QCOMPARE(withIsoDate(text), text);
    }

    void theCommandTakesThemTooAndNamesTheDeadline()
    {
        const Call result = call({"simulate", testFile("typed/tasks_with_lags.csv"), "--start", "7 Jan 2030",
                                  "--deadline", "11 Sep 2030", "--runs", "5"});
        VERIFY_CONTAINS(result.out, "The chance of meeting the deadline of 11 Sep 2030 is 100%.");
    }
};

DAHA_TEST(TypedDatesTest)
#include "typed_dates_test.moc"
