#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

using namespace daha;
using namespace daha::test;

namespace {

QString released(const QString& name)
{
    return testFile("release1/" + name);
}

/// Each as "loops[].days:number", and again with "any" for its type.
void collectKeys(const QJsonValue& value, const QString& path, QSet<QString>& keys)
{
    static const std::map<QJsonValue::Type, QString> types{{QJsonValue::Bool, "flag"},
                                                           {QJsonValue::Double, "number"},
                                                           {QJsonValue::String, "text"},
                                                           {QJsonValue::Array, "list"}};
    keys << path + ":any";
    if (types.contains(value.type()))
        keys << path + ":" + types.at(value.type());
    for (const QJsonValue item : value.toArray())
        collectKeys(item, path + "[]", keys);
    for (const QString& key : value.toObject().keys())
        collectKeys(value[key], path.isEmpty() ? key : path + "." + key, keys);
}

/// The first `columns` cells of each row.
QStringList cellsOf(const QString& path, int columns)
{
    ReadContext context;
    const std::vector<Table> tables = readTablesOf(path, context);
    QStringList rows;
    for (const Row& row : tables.front().rows) {
        const std::vector<std::string_view> cells = row.cells(columns);
        rows << toQt(joined({cells.begin(), cells.begin() + columns}, "|"));
    }
    return rows;
}

/// The path of every element, and for those that name a custom field, its text too.
QSet<QString> elementsOf(const QString& path)
{
    QXmlStreamReader xml(QByteArray::fromStdString(readBytes(path)));
    QSet<QString> elements;
    QStringList open{QString()};
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement) {
            open << open.last() + "/" + xml.name().toString();
            elements << open.last();
        } else if (xml.isEndElement()) {
            open.removeLast();
        } else if (xml.isCharacters() && (open.last().endsWith("/FieldID") || open.last().endsWith("/Alias"))) {
            elements << open.last() + "=" + xml.text().toString();
        }
    }
    return elements;
}

} // namespace

/// Whatever was written against the first release keeps working. tests/data/release1 records what it did.
class ReleaseTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

private slots:
    void everyCallKeepsItsStatusAndKeys()
    {
        const QByteArray calls = QByteArray::fromStdString(readBytes(released("calls.json")));
        QVERIFY(QJsonDocument::fromJson(calls).array().size() > 30);
        for (const QJsonValue entry : QJsonDocument::fromJson(calls).array()) {
            QStringList arguments = entry["call"].toString().split(u' ', Qt::SkipEmptyParts);
            arguments.replaceInStrings(QRegularExpression("^IN/"), released({}));
            arguments.replaceInStrings(QRegularExpression("^OUT/"), m_folder.path() + "/");
            const Call result = call(arguments);
            QVERIFY2(result.status == entry["status"].toInt(), qPrintable(arguments.join(u' ') + result.errors));

            QSet<QString> keys;
            collectKeys(result.json(), {}, keys);
            for (const QString& key : entry["keys"].toString().split(u' ', Qt::SkipEmptyParts))
                QVERIFY2(keys.contains(key), qPrintable(arguments.join(u' ') + " lacks " + key));
        }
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
        const QSet<QString> lost = elementsOf(released("written/plan.xml")) - elementsOf(m_folder.filePath("plan.xml"));
        QCOMPARE(lost.values(), QStringList());
    }

    void picturesKeepTheirFormats()
    {
        for (const QString stem : {"plan", "plan.gantt", "runs", "study"}) {
            QVERIFY(readBytes(m_folder.filePath(stem + ".png")).starts_with("\x89PNG"));
            QVERIFY(readBytes(m_folder.filePath(stem + ".pdf")).starts_with("%PDF"));
            QVERIFY(elementsOf(m_folder.filePath(stem + ".svg")).contains("/svg"));
        }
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
        const Dependency& hard = *project.dependencies.find(1, 0);
        QVERIFY(hard.hard && hard.probability == 0.25 && hard.impact == 0.5 && project.dependencies.find(2, 1)->torn);

        QVERIFY((project.snapshots
                 == std::vector<Snapshot>{{"As loaded", {0, 1, 2, 3}}, {"Run 1", {0, 2, 1, 3}, {{"seed", "7"}}}}));
        QCOMPARE(project.searchSettings.size(), 25U);
        QCOMPARE(SearchParameters::from(project.searchSettings).tournamentSize, 3);
        QCOMPARE(project.simulationSettings.size(), 13U);
        QCOMPARE(SimulationParameters::table().parse(project.simulationSettings).defaultImpact, 0.4);
        QVERIFY(load(m_folder.filePath("plan.daha")) == project);
    }
};

DAHA_TEST(ReleaseTest)
#include "release_test.moc"
