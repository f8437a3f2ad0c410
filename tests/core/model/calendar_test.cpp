#include "core/model/calendar.h"
#include "tests/support/plans.h"
#include "ui/export/startup.h"
#include "ui/rendering/wording.h"

#include <QScopeGuard>

using namespace daha;
using namespace daha::test;

class CalendarTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase() { startUp(); }

    void speaksDatesAsTheWindowDoes()
    {
        const auto restore = qScopeGuard([usual = QLocale()] { QLocale::setDefault(usual); });
        const Date date = *makeDate(2030, 10, 7);
        QLocale::setDefault(QLocale(QLocale::German));
        QCOMPARE(toQt(spokenDate(date)), displayDate(date));
        VERIFY_CONTAINS(toQt(spokenDate(date)), "Okt");
        const FileWording asInFiles;
        QCOMPARE(toQt(spokenDate(date)), "7 Oct 2030");
    }

    void speaksTheDateInARefusal()
    {
        const FileWording english;
        Calendar calendar = Calendar::standard();
        calendar.exceptions.push_back({*makeDate(2030, 1, 7), *makeDate(2030, 1, 6)});
        VERIFY_CONTAINS(errorOf([&] { validate(calendar); }), "from 7 Jan 2030");
    }
};

DAHA_TEST(CalendarTest)
#include "calendar_test.moc"
