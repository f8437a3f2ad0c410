#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class SettingsTest : public QObject
{
    Q_OBJECT

private slots:
    void textBecomesValuesAndIsKeptAsTyped()
    {
        const SettingTexts texts{{"deadline", "2030-06-28"}, {"default-duration", "1.0"}, {"level", "true"}};
        const auto settings = SimulationSettings::from(texts);
        QVERIFY(settings->level && settings->deadlineDate && !settings->deadline);
        QVERIFY(settings.given() == texts);
        QVERIFY(settings.isGiven(&SimulationParameters::defaultDuration));
        QVERIFY(!settings.isGiven(&SimulationParameters::defaultCost));
    }

    void valuesAreSetAndResetByField()
    {
        SearchSettings settings;
        settings.set(&SearchParameters::objective, Goal::Marks);
        settings.set(&SearchParameters::seed, 9'007'199'254'740'991);
        settings.set(&SearchParameters::seconds, 0.5);
        QVERIFY(settings
                == SearchSettings::from({{"objective", "marks"}, {"seed", "9007199254740991"}, {"time", "0.5"}}));
        QCOMPARE(settings->seconds, 0.5);
        settings.reset(&SearchParameters::objective, &SearchParameters::seed, &SearchParameters::seconds);
        QVERIFY(settings == SearchSettings());
        QVERIFY(settings->objective == Goal::Scott && !settings->seconds);
    }

    void aRefusedChangeChangesNothing()
    {
        auto settings = SearchSettings::from({{"objective", "todd"}, {"weights", "1,2,3"}});
        const SearchSettings before = settings;
        VERIFY_CONTAINS(errorOf([&] { settings.set(&SearchParameters::elitism, 2); }), "from 0 to 1");
        VERIFY_CONTAINS(errorOf([&] { settings.reset(&SearchParameters::objective); }), "no terms for weights");
        VERIFY_CONTAINS(errorOf([&] { settings.apply({{"seed", "2"}, {"weights", "1"}}); }), "takes 3 weights");
        QVERIFY(settings == before);
        QVERIFY(settings->objective == Goal::Todd && settings->seed == 1);
    }

    void theProjectFileRefusesWhatCannotBeUsed()
    {
        Project project = planOf("A>B");
        project.searchSettings.set(&SearchParameters::elitism, 0.25);
        project.simulationSettings.set(&SimulationParameters::correlation, 0.5);
        project.snapshots.push_back({"Run", project.order, SearchSettings::from({{"growth", "0.75"}})});
        for (const QString value : {"\"0.25\"", "\"0.5\"", "\"0.75\""}) {
            const std::string text = toQt(writeProjectFile(project)).replace(value, "\"7\"").toStdString();
            VERIFY_CONTAINS(errorOf([&] { readProjectFile(text); }), "The project file is damaged: The parameter");
        }
    }
};

DAHA_TEST(SettingsTest)
#include "settings_test.moc"
