#include "core/io/file_access.h"
#include "core/io/tables/archive.h"
#include "core/io/text/qt_text.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"
#include "tests/support/system.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>
#include <filesystem>

using namespace daha;
using namespace daha::test;

class CommandsOutputsTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    QString put(const QString& name, const QString& content)
    {
        writeAtomically(m_folder.filePath(name), content.toStdString());
        return m_folder.filePath(name);
    }

private slots:
    void anInputIsNeverReplacedByLess_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("content");
        const QString matrix = ",A,B,C\nA,,1,\nB,,,2\nC,,,\n";
        QTest::newRow("runs for a matrix") << "simulate" << matrix;
        QTest::newRow("a task list") << "convert" << "ID,Name,Duration,Predecessors\n1,A,3,\n2,B,4,1\n";
        QTest::newRow("an edge list") << "sequence" << "from,to,lag\nA,B,3\n";
        QTest::newRow("a title") << "sequence" << "Agreed with the client\n" + matrix;
        QTest::newRow("durations") << "sequence" << ",A,B,C\nA,3,1,\nB,,5,2\nC,,,8\n";
        QTest::newRow("letter marks") << "convert" << ",Dig,Pour,Roof\nDig,,H,\nPour,,,L\nRoof,,,\n";
        QTest::newRow("ids") << "convert" << "Id,Name,1,2,3\n1,Dig,,1,\n2,Pour,,,1\n3,Roof,,,\n";
    }

    void anInputIsNeverReplacedByLess()
    {
        QFETCH(const QString, command);
        QFETCH(const QString, content);
        const QString path = put("plan.csv", content);
        const Call result = call({command, path, "-o", m_folder.filePath("other.csv"), "-o", path});
        QCOMPARE(result.status, 2);
        VERIFY_CONTAINS(result.errors, "plan.csv: This file is an input");
        QCOMPARE(toQt(readBytes(path)), content);
        QVERIFY(!QFile::exists(m_folder.filePath("other.csv")));
    }

    void anInputIsKnownByAnyPath()
    {
        const QString plan = put("list.csv", "ID,Name,Predecessors\n1,A,\n2,B,1\n");
        const QString side = put("shares.csv", ",A,B\nA,,\nB,0.5,\n");
        std::filesystem::create_hard_link(QFileInfo(plan).filesystemFilePath(),
                                          QFileInfo(m_folder.filePath("hard.csv")).filesystemFilePath());
        QStringList outputs{m_folder.path() + "/./list.csv", m_folder.filePath("hard.csv"), side};
#ifdef Q_OS_UNIX
        QVERIFY(QFile::link(plan, m_folder.filePath("soft.daha")));
        outputs << m_folder.filePath("soft.daha");
#endif
        for (const QString& output : outputs)
            VERIFY_CONTAINS(call({"convert", plan, "--probability", side, "-o", output}).errors,
                            "This file is an input");
    }

    void whatLosesNothingIsRewrittenInPlace()
    {
        const QString matrix = put("bare.csv", "Task,Dig,Pour,Roof\nDig,,X,\nPour,,,2\nRoof,,,\n");
        QCOMPARE(call({"convert", matrix, "-o", m_folder.filePath("bare.xlsx"), "-o", m_folder.filePath("bare.daha")})
                     .status,
                 0);
        for (const QString& path : {matrix, m_folder.filePath("bare.xlsx"), m_folder.filePath("bare.daha")}) {
            QCOMPARE(call({"sequence", path, "-o", path}).errors, "");
            QCOMPARE(linksOf(load(path)), "Roof>Pour:2 Pour>Dig");
        }
    }

    void anEndingMeansTheSameToEveryCommand()
    {
        const QString plan = testFile("typed/tasks_with_lags.csv");
        QCOMPARE(call({"convert", plan, "-o", m_folder.filePath("a.gantt.svg"), "-o", m_folder.filePath("a.tasks.csv")})
                     .status,
                 0);
        call({"simulate", plan, "--runs", "5", "-o", m_folder.filePath("b.gantt.svg")});
        call({"study", plan, "--vary", "growth=0", "--runs", "1", "-o", m_folder.filePath("b.tasks.csv")});
        QVERIFY(readBytes(m_folder.filePath("b.gantt.svg")) == readBytes(m_folder.filePath("a.gantt.svg")));
        QCOMPARE(readBytes(m_folder.filePath("b.tasks.csv")), readBytes(m_folder.filePath("a.tasks.csv")));
    }

    void noFileDependsOnTheLocale()
    {
        const QString plan = put("fractions.csv", "from,to,weight,lag\nA,B,0.25,1234.5\nB,A,1.5,0.5\n");
#ifdef Q_OS_LINUX
        QCOMPARE(QProcess::execute("localedef", {"-i", "de_DE", "-f", "UTF-8", m_folder.filePath("de_DE.UTF-8")}), 0);
#endif
        const QStringList endings{".xlsx", ".tasks.xlsx", ".csv", ".xml", ".daha", ".svg", ".gantt.svg"};
        for (const QString locale : {"C", "de_DE"}) {
            QStringList arguments{"convert", plan};
            for (const QString& ending : endings)
                arguments << "-o" << m_folder.filePath(locale + ending);
            QCOMPARE(call(arguments, {"LC_ALL=" + locale + ".UTF-8", "LOCPATH=" + m_folder.path()}).status, 0);
        }
        for (const QString& ending : endings)
            QVERIFY2(readBytes(m_folder.filePath("C" + ending)) == readBytes(m_folder.filePath("de_DE" + ending)),
                     qPrintable(ending));
        const std::string workbook = readBytes(m_folder.filePath("de_DE.xlsx"));
        VERIFY_CONTAINS(toQt(Archive(workbook).read("xl/worksheets/sheet1.xml")), "<v>0.25</v>");
    }

    void aWorkbookNeedsNoTemporaryFolder()
    {
        const Call result = call({"convert", testFile("shed.xml"), "-o", m_folder.filePath("shed.xlsx")},
                                 {"TMPDIR=" + put("no folder", "")});
        QCOMPARE(result.status, 0);
        QCOMPARE(namesOf(load(m_folder.filePath("shed.xlsx"))), "Dig|Pour|Roof");
    }

    void aNameCannotTurnTheTerminalsTextRound()
    {
        const QString plan = testFile("cases/name_rlo.daha");
        const Call json = call({"info", plan, "--json"});
        QVERIFY(!call({"info", plan}).out.contains(QChar(0x202E)) && !json.out.contains(QChar(0x202E)));
        QCOMPARE(json.json()["activities"][0].toString(), QChar(0x202E) + QString("Abc"));
    }

    void namesAndFoldersMayBeInAnyScript()
    {
        QVERIFY(QDir(m_folder.path()).mkdir("Планы 設計"));
        const QString plan = QDir::toNativeSeparators(put("Планы 設計/étude.csv", "from,to\n設計,Étude\n"));
        const QString output = QDir::toNativeSeparators(m_folder.filePath("Планы 設計/итог.xlsx"));
        VERIFY_CONTAINS(call({"sequence", plan, "-o", output}).out, "設計");
        QCOMPARE(linksOf(load(output)), "設計>Étude");
        VERIFY_CONTAINS(call({"info", plan + "ж"}).errors, plan + "ж");
    }

    void aFileThatExcelHoldsOpenIsReadButNotLost()
    {
        const QString held = put("held.csv", "from,to\nA,B\n");
        const qsizetype files = QDir(m_folder.path()).count();
        const auto lock = holdOpen(held);
        if (!lock)
            QSKIP("Only Windows keeps an open file from being replaced");
        const Call refused = call({"convert", testFile("shed.xml"), "-o", held});
        QCOMPARE(refused.status, 1);
        VERIFY_CONTAINS(refused.errors, "Any earlier version is unchanged. If it is open in Excel");
        QCOMPARE(linksOf(load(held)), "A>B");
        QCOMPARE(QDir(m_folder.path()).count(), files);
    }
};

DAHA_TEST(CommandsOutputsTest)
#include "commands_outputs_test.moc"
