#include "tests/support/plans.h"
#include "ui/export/translation.h"
#include "ui/rendering/wording.h"

#include <QTranslator>

using namespace daha;
using namespace daha::test;

namespace {

/// An invented language that counts as Russian does, and knows one phrase.
class ThreeForms : public QTranslator
{
public:
    using QTranslator::QTranslator;

    QString translate(const char* /*context*/, const char* source, const char* singular, int count) const override
    {
        if (QString(source) != "%n working days" || QString(singular) != "%n working day")
            return {};
        const int last = count / 10 % 10 == 1 ? 0 : count % 10;
        return last == 1 ? "%n one" : last >= 2 && last <= 4 ? "%n few" : "%n many";
    }
};

} // namespace

class TranslationTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { translateBy(*new ThreeForms(this)); }
    void cleanup() { Text::setTranslator({}); }

    void aCountTakesTheFormThatTheLanguageHasForIt()
    {
        QCOMPARE(displayDays(21), "21 one");
        QCOMPARE(displayDays(23), "23 few");
        QCOMPARE(displayDays(11), "11 many");
        QCOMPARE(displayDays(1.5), "1.5 few");
        QCOMPARE(displayDays(3'000'000'021), displayNumber(3'000'000'021) + " one");
        QCOMPARE(toQt(Text::plural("%n working days", "%n working day", 25)), "25 many");
    }

    void whatIsNotTranslatedStaysEnglish()
    {
        QCOMPARE(displayActivities(1), "1 activity");
        QCOMPARE(displayActivities(21), "21 activities");
        QCOMPARE(toQt(Text::tr("Pasted plan")), "Pasted plan");
    }
};

DAHA_TEST(TranslationTest)
#include "translation_test.moc"
