#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"
#include "tests/support/system.h"

#include <QDir>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QXmlStreamReader>

using namespace daha;
using namespace daha::test;

class CommandsTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;
    const QString m_loop = testFile("typed/tasks_named_predecessors.csv");
    const QString m_random = testFile("random50_cd09.csv");

private slots:
    void info()
    {
        const QJsonObject json = call({"info", m_loop, "--json"}).json();
        QCOMPARE(json["activities"].toArray(), (QJsonArray{"Brief", "Layout", "Costing"}));
        QCOMPARE(json["dependencies"].toInt(), 3);
        QCOMPARE(json["scores"].toObject(),
                 (QJsonObject{
                     {"scott", 1608}, {"marks", 1}, {"weight", 1}, {"length", 1}, {"todd", 9}, {"crossovers", 0.9}}));
        QCOMPARE(json["blocks"][0].toArray(), (QJsonArray{"Layout", "Costing"}));
        QCOMPARE(json["bands"].toArray().size(), 3);
        QCOMPARE(json["assumptions"][0]["needs"].toString(), "Costing");
        QCOMPARE(json["warnings"], QJsonValue(QJsonArray()));
        VERIFY_CONTAINS(call({"info", m_loop, "--transpose"}).out, "Brief needs Layout");
    }

    void warningsGoToStandardError()
    {
        const Call result = call({"info", testFile("typed/tasks_wbs_ids.csv"), "--json"});
        VERIFY_CONTAINS(result.errors, "tasks_wbs_ids.csv: Row 5");
        QCOMPARE(result.json()["warnings"].toArray().size(), 1);
    }

    void sequenceReportsAndWrites()
    {
        const QString project = m_folder.filePath("plän 計画.daha");
        const Call result = call({"sequence", m_random, "--objective", "marks", "--seed", "5", "-o",
                                  m_folder.filePath("a.csv"), "-o", project, "--json"});
        const QJsonObject json = result.json();
        QCOMPARE(result.errors, "");
        QCOMPARE(missingKeys(json, {"activities", "dependencies", "scores", "warnings", "hybridisations", "seconds"}),
                 "");
        QCOMPARE((QJsonArray{json["objective"], json["initial"], json["value"], json["lower_bound"], json["optimal"],
                             json["seed"]}),
                 (QJsonArray{"marks", 106, 35, 35, true, 5}));
        QCOMPARE(namesOf(load(m_folder.filePath("a.csv"))), json["activities"].toVariant().toStringList().join(u'|'));

        // The project file brings its goal along, and its order as loaded.
        VERIFY_CONTAINS(call({"sequence", project}).out, "Feedback marks: 35 → 35, the fewest possible");
        QCOMPARE(missingKeys(call({"simulate", project, "--runs", "50", "--json"}).json(), {"as_loaded", "difference"}),
                 "");
        QVERIFY(call({"sequence", m_random, "--time", "0.01", "--json"}).json()["lower_bound"].isNull());
    }

    void convertWritesEveryFormatWithNoDisplay()
    {
        QStringList arguments{"convert", testFile("typed/names_that_look_like_code.csv")};
        for (const char* suffix : {"csv", "tsv", "xlsx", "png", "svg", "pdf", "report.pdf", "tasks.csv", "tasks.xlsx",
                                   "xml", "assumptions.csv", "gantt.png", "daha"})
            arguments << "-o" << m_folder.filePath(QString("all.") + suffix);
        const Call result = call(arguments);
        QCOMPARE(result.status, 0);
        VERIFY_CONTAINS(result.errors, "written as notes");
        QVERIFY(QImage(m_folder.filePath("all.png")).width() > 1000);
        QVERIFY(readBytes(m_folder.filePath("all.report.pdf")).starts_with("%PDF"));
        VERIFY_CONTAINS(toQt(readBytes(m_folder.filePath("all.assumptions.csv"))), "which needs");

        QXmlStreamReader svg(QByteArray::fromStdString(readBytes(m_folder.filePath("all.svg"))));
        QStringList texts;
        while (!svg.atEnd()) {
            if (svg.readNext() == QXmlStreamReader::Characters)
                texts << svg.text().toString();
        }
        QVERIFY(!svg.hasError());
        QVERIFY(texts.contains("<b>Bold</b> & co"));
    }

    void simulate()
    {
        const Call result = call({"simulate", testFile("typed/tasks_with_lags.csv"), "--runs", "20", "--deadline", "99",
                                  "-o", m_folder.filePath("risk.png"), "-o", m_folder.filePath("runs.csv"), "--json"});
        const QJsonObject json = result.json();
        QCOMPARE(json["runs"].toInt(), 20);
        QCOMPARE(json["duration"].toObject(),
                 (QJsonObject{{"mean", 12.5}, {"sd", 0}, {"p50", 12.5}, {"p80", 12.5}, {"p95", 12.5}, {"chance", 1}}));
        QCOMPARE(missingKeys(json["cost"].toObject(), {"mean", "sd", "p50", "p80", "p95"}), "");
        QCOMPARE(json["policy"].toString(), "ready");
        QCOMPARE(missingKeys(json["tasks"][0].toObject(), {"id", "criticality", "sensitivity"}), "");
        QVERIFY(json["finish"]["p80"].isNull());
        QCOMPARE(records(m_folder.filePath("runs.csv")).size(), 20U);
    }

    void studyAndRandom()
    {
        const QString matrix = m_folder.filePath("random.csv");
        QCOMPARE(call({"random", "--size", "10", "--density", "0.2", "-o", matrix}).status, 0);
        QCOMPARE(load(matrix).dependencies().size(), 18);
        const QJsonObject json = call({"study", matrix, "--method", "paper", "--vary", "sub-populations=2,3", "--runs",
                                       "2", "-o", m_folder.filePath("study.png"), "--json"})
                                     .json();
        QCOMPARE(json["results"][1]["setting"].toInt(), 3);
        QCOMPARE(json["results"][1]["runs"].toInt(), 2);
        QCOMPARE(missingKeys(json["results"][0].toObject(), {"best", "mean", "sd", "seconds"}), "");
        QVERIFY(!QImage(m_folder.filePath("study.png")).isNull());
    }

    void exitStatus_data()
    {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<int>("status");
        QTest::newRow("Name a command") << QStringList{} << 2;
        QTest::newRow("no command") << QStringList{"dance"} << 2;
        QTest::newRow("exactly one file") << QStringList{"info"} << 2;
        QTest::newRow("colour") << QStringList{"info", m_loop, "--colour"} << 2;
        QTest::newRow("from 0 to 1") << QStringList{"sequence", m_loop, "--elitism", "2"} << 2;
        QTest::newRow("one of scott") << QStringList{"sequence", m_loop, "--objective", "speed"} << 2;
        QTest::newRow("must end in") << QStringList{"sequence", m_loop, "-o", "plan.docx"} << 2;
        QTest::newRow("with -o") << QStringList{"convert", m_loop} << 2;
        QTest::newRow("is not known") << QStringList{"info", m_loop, "--encoding", "morse"} << 2;
        QTest::newRow("\"speed\" is not one of") << QStringList{"study", m_loop, "--vary", "speed=1"} << 2;
        QTest::newRow("absent.csv: The file cannot be read") << QStringList{"info", "absent.csv"} << 1;
        QTest::newRow("refuse_negative_weight.csv: Row 2")
            << QStringList{"info", testFile("typed/refuse_negative_weight.csv")} << 1;
        QTest::newRow("cannot be written")
            << QStringList{"convert", m_loop, "-o", m_folder.filePath("absent/a.csv")} << 1;
        QTest::newRow("never dies out") << QStringList{"simulate", m_loop, "--default-probability", "1", "--runs", "1"}
                                        << 1;
    }

    void exitStatus()
    {
        QFETCH(const QStringList, arguments);
        const Call result = call(arguments);
        QTEST(result.status, "status");
        VERIFY_CONTAINS(result.errors, QTest::currentDataTag());
        QCOMPARE(result.out, "");
    }

    void anOversizedFileIsRefusedUnread()
    {
        QFile file(m_folder.filePath("huge.csv"));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.resize(257 << 20));
        VERIFY_CONTAINS(call({"info", file.fileName()}).errors, "limit of 256 MB");
    }

    void helpListsEveryParameter()
    {
        const QString help = call({"sequence", "--help"}).out;
        for (const ParameterInfo& info : SearchParameters::table().infos())
            VERIFY_CONTAINS(help, "--" + toQt(info.name));
    }

    void helpListsTheEndingsOfEachCommand()
    {
        VERIFY_CONTAINS(call({"convert", "--help"}).out, ".tasks.xlsx");
        const QString help = call({"simulate", "--help"}).out;
        VERIFY_CONTAINS(help, ".gantt.svg");
        QVERIFY(!help.contains(" .daha"));
    }

    void anInterruptKeepsTheBestOrder()
    {
        const Call result = callAndInterrupt({"sequence", m_random, "--time", "1e9", "--json"});
        QCOMPARE(result.status, 0);
        QCOMPARE(result.json()["activities"].toArray().size(), 50);
    }

    void scheduleGivesDatesAndLevels()
    {
        const QString plan = m_folder.filePath("crew.csv");
        writeAtomically(plan, "ID,Name,Duration,Predecessors,Resources\n1,Shelves,5,,Fitter\n2,Pipes,2,,\"Fitter, "
                              "Van[50%]\"\n3,Screed,6,2,\n");
        const QString people = m_folder.filePath("people.csv");
        writeAtomically(people, "Name,Capacity,Rate\nFitter,1,100\nVan,1,20\n");
        QJsonValue json = call({"schedule", plan, "--resources", people, "--json"}).json();
        QVERIFY(json["start"].isNull() && json["working_days"] == 8 && json["cost"] == 720);
        QCOMPARE(json["overloads"][0]["resource"].toString(), "Fitter");
        QCOMPARE(missingKeys(json["tasks"][0].toObject(),
                             {"id", "name", "start", "finish", "start_day", "finish_day", "slack", "critical"}),
                 "");

        // Clocks go forward in that week, in this zone.
        json = call({"schedule", plan, "--level", "--start", "2030-03-25", "--json", "-o",
                     m_folder.filePath("dates.csv"), "-o", m_folder.filePath("dates.svg")},
                    {"TZ=Europe/London"})
                   .json();
        QCOMPARE(json["finish"].toString(), "2030-04-10T17:00:00");
        QCOMPARE(json["tasks"][1]["waited_for"]["busy_with"][0].toString(), "Shelves");
        QCOMPARE(records(m_folder.filePath("dates.csv"))[1].at("start"), "2030-04-01T08:00:00");
        VERIFY_CONTAINS(call({"sequence", plan, "--objective", "duration", "--level"}).out,
                        "from day 13 to day 8, 5 working days sooner");
        QCOMPARE(call({"schedule", plan, "--start", "2030-02-30"}).status, 2);
    }

    void aPlanWithoutLoopsSaysSoAndClaimsNoSaving()
    {
        const QString plan = m_folder.filePath("logic.csv");
        writeAtomically(plan, "ID,Name,Predecessors\n1,Paint,4\n2,Dig,\n3,Pour,2\n4,Build,3\n");
        const Call result = call({"sequence", plan, "--tidy"});
        QVERIFY(result.out.startsWith(
            "This plan has no loops, so reordering its rows cannot change its finish. It moves 1 activity."));
        QVERIFY(!result.out.contains("→") && !result.out.contains("−"));
        QCOMPARE(call({"info", plan, "--json"}).json()["assumptions"].toArray().size(), 0);
    }

    void tidyingIsAdvisedOnlyToThoseWhoHaveNotAskedForIt()
    {
        const QString plan = m_folder.filePath("logic.csv");
        writeAtomically(plan, "ID,Name,Predecessors\n1,Paint,4\n2,Dig,\n3,Pour,2\n4,Build,3\n");
        VERIFY_CONTAINS(call({"sequence", plan, "--objective", "marks"}).out, "--tidy lists each task");
        const QString tidied = call({"sequence", plan, "--tidy"}).out;
        QVERIFY(!tidied.contains("--tidy"));
        VERIFY_CONTAINS(tidied, "daha simulate shows the plan's risk");
    }

    void tidyingThatRunsOutOfTimeGivesAValidOrderAndSaysSo()
    {
        constexpr int size = 5000;
        std::string text = "ID,Name,Predecessors\n1,Task,\n";
        for (int id = size; id > 1; --id)
            text += std::to_string(id) + ",Task," + std::to_string(id - 1) + "\n";
        const QString plan = m_folder.filePath("reversed.csv");
        writeAtomically(plan, text);
        const Call result = call({"sequence", plan, "--tidy", "--time", "0.001", "--json"});
        QCOMPARE(result.json()["ending"].toString(), "out-of-time");
        QCOMPARE(result.json().value("scores")["marks"].toInt(-1), 0);
        VERIFY_CONTAINS(result.errors, "may move more rows than it must");
    }
};

DAHA_TEST(CommandsTest)
#include "commands_test.moc"
