#include "core/io/file_access.h"
#include "tests/support/plans.h"
#include "tests/support/releases.h"

#include <QTemporaryDir>
#include <QTest>

using namespace daha;
using namespace daha::test;

namespace {

QString released(const QString& name)
{
    return testFile("release1/" + name);
}

} // namespace

/// Whatever was written against the first release keeps working. tests/data/release1 records what it did.
class Release1Test : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

private slots:
    void everyCallKeepsItsStatusAndKeys()
    {
        const QStringList broken = brokenCalls(testFile("release1"), m_folder.path());
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join(u'\n')));
    }

    // These read what the calls above wrote.

    void matricesKeepEveryByte()
    {
        for (const char* name : {"plan.csv", "plan.tsv", "random.csv"})
            QCOMPARE(readBytes(m_folder.filePath(name)), readBytes(released("written/") + name));
        QCOMPARE(cellsOf(m_folder.filePath("plan.xlsx"), 5), cellsOf(released("written/plan.csv"), 5));
    }

    void listsKeepTheirColumnsAndMayGainMoreToTheRight()
    {
        for (const auto& [stem, columns] : {std::pair<QString, int>("plan.tasks", 8), {"plan.assumptions", 6}}) {
            const QStringList expected = cellsOf(released("written/" + stem + ".csv"), columns);
            QCOMPARE(cellsOf(m_folder.filePath(stem + ".csv"), columns), expected);
            QCOMPARE(cellsOf(m_folder.filePath(stem + ".xlsx"), columns), expected);
        }
        for (const char* ending : {".csv", ".xlsx"}) {
            QCOMPARE(cellsOf(m_folder.filePath("runs") + ending, 5).front(),
                     "run|duration|cost|duration_as_loaded|cost_as_loaded");
            QCOMPARE(cellsOf(m_folder.filePath("study") + ending, 7).front(),
                     "setting|runs|best|mean|sd|seconds|seconds_sd");
        }
    }

    void projectXmlKeepsItsElementsAndCustomFields()
    {
        QCOMPARE(lostElements(released("written/plan.xml"), m_folder.filePath("plan.xml")), QStringList());
    }

    void picturesKeepTheirFormats()
    {
        for (const char* stem : {"plan", "plan.gantt", "runs", "study"})
            QVERIFY2(hasPictures(m_folder.filePath(stem)), stem);
        QVERIFY(readBytes(m_folder.filePath("plan.report.pdf")).starts_with("%PDF"));
    }

    void aVersion1FileOpensWholeAndSurvivesSaving()
    {
        const Project project = load(released("plan.daha"));
        QCOMPARE(project.title, "An invented plan that uses every key of format 1");
        QCOMPARE(namesOf(project), "Brief|Costing|Layout|Build");
        QCOMPARE(project.started, 1);
        QCOMPARE(linksOf(project), "Layout>Costing:0.5 Brief>Layout:2 Costing>Layout/SS+2d/FF+50% Layout>Build/SF-1d");

        const Activity& layout = project.at(2);
        QCOMPARE(layout.id + "|" + groupOf(project, project.order[2]) + "|" + layout.notes,
                 "A20|Design|Ask the client");
        QVERIFY((layout.duration == Estimate{4, 5, 8} && layout.cost == Estimate{100, 200, 300}));
        QVERIFY(layout.learning == 0.5 && project.at(0).pin == Pin::First && project.at(3).pin == Pin::Last);
        const Dependency& hard = *project.dependencies().find(1, 0);
        QVERIFY(hard.hard && hard.probability == 0.25 && hard.impact == 0.5
                && project.dependencies().find(2, 1)->state == AssumptionState::Agreed);

        QVERIFY((project.snapshots
                 == std::vector<Snapshot>{{"As loaded", {0, 1, 2, 3}},
                                          {"Run 1", {0, 2, 1, 3}, SearchSettings::from({{"seed", "7"}})}}));
        QCOMPARE(project.searchSettings.given().size(), 25U);
        QCOMPARE(project.searchSettings->tournamentSize, 3);
        QCOMPARE(project.simulationSettings.given().size(), 13U);
        QCOMPARE(project.simulationSettings->defaultImpact, 0.4);
        QVERIFY(load(m_folder.filePath("plan.daha")) == project);
    }
};

DAHA_TEST(Release1Test)
#include "release1_test.moc"
