#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

#include <QStringEncoder>

using namespace daha;
using namespace daha::test;

/// Matrices and lists as people type them. Every table here is invented.
class RecognitionTest : public QObject
{
    Q_OBJECT

private slots:
    void reads_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("names");
        QTest::addColumn<QString>("links");
        QTest::addColumn<QString>("warning"); // empty for none at all, "*" for any

        const auto abc = [](const char* name, const char* text, const char* warning = "") {
            QTest::newRow(name) << QByteArray(text) << "Brief|Layout|Cost" << "Brief>Layout Cost>Layout:0.5 Layout>Cost"
                                << warning;
        };
        abc("plain matrix", ",Brief,Layout,Cost\nBrief,,,\nLayout,1,,0.5\nCost,,1,\n");
        abc("semicolons and decimal commas", ";Brief;Layout;Cost\r\nBrief;;;\r\nLayout;1;;0,5\r\nCost;;1;");
        abc("tabs and old Mac line ends", "\tBrief\tLayout\tCost\rBrief\t\t\t\rLayout\t1\t\t.5\rCost\t\t1\t\r");
        abc("sep line, spaces, zeros",
            "sep=,\n , Brief , Layout , Cost\nBrief,0,0,0\nLayout, 1 ,0,50%\nCost,0,1.0,0\n");
        abc("titles, gaps, offset", "My plan,,,,\nOwner:,Design "
                                    "office,,,\n\n,,Brief,Layout,Cost\n,Brief,,,\n,,,,\n,Layout,x,,0.5\n,Cost,,✓,\n");
        abc("trailing separator", ",Brief,Layout,Cost,\nBrief,,,,\nLayout,1,,0.5,\nCost,,1,,\n");
        abc("columns in another order and case", "Task,COST,brief,Layout\nBrief,,,\nLayout,0.5,1,\nCost,,,1\n");
        QTest::newRow("a header that stops short")
            << QByteArray(",Brief,Other\nBrief,,,0.5\nLayout,1,,\nCost,,2,\n") << "Brief|Layout|Cost"
            << "Cost>Brief:0.5 Brief>Layout Layout>Cost:2" << "matched to rows by position";
        QTest::newRow("predecessors in a row that is no task")
            << QByteArray("ID,Name,Predecessors\n,,1\n1,Dig,\n2,Pour,1\n") << "Dig|Pour" << "Dig>Pour"
            << "Row 2: This row is not a task";
        abc("columns by number", "Name,1,2,3\nBrief,,,\nLayout,1,,0.5\nCost,,1,\n");
        abc("ids on the diagonal", "Name,Id,A,B,C\nBrief,A,A,,\nLayout,B,1,B,0.5\nCost,C,,1,C\n");
        abc("two header rows", ",,Brief,Layout,Cost\n,,1,2,3\nBrief,1,,,\nLayout,2,1,,0.5\nCost,3,,1,\n", "*");
        abc("totals", ",Brief,Layout,Cost,Total\nBrief,,,,0\nLayout,1,,0.5,1.5\nCost,,1,,1\nTotal,1,1,0.5,2.5\n",
            "Row 5");
        abc("a key below", ",Brief,Layout,Cost\nBrief,,,\nLayout,1,,0.5\nCost,,1,\n\nKey,1,strong,\n", "Row 6");
        abc("one misspelling, shuffled", ",Cots,Brief,Layout\nBrief,,,\nLayout,0.5,1,\nCost,,,1\n",
            "\"Cots\" was taken to be the row \"Cost\"");
        abc("no row labels", "Brief,Layout,Cost\n,,\n1,,0.5\n,1,\n");
        abc("no column labels", "Brief,,,\nLayout,1,,0.5\nCost,,1,\n");
        abc("Markdown", "| | Brief | Layout | Cost |\n|---|---|---|---|\n| Brief | | | |\n| Layout | x | | 0.5 |\n| "
                        "Cost | | x | |\n");
        abc("edge list", "from,to,weight\nBrief,Layout,1\nLayout,Cost,\nCost,Layout,0.5\n");
        abc("edge list, turned columns", "Target;Source;Weight\nLayout;Brief;1\nCost;Layout;1\nlayout;Cost;0,5\n",
            "\"layout\" was taken to be \"Layout\"");

        const auto tasks = [](const char* name, const char* text, const char* links, const char* warning = "") {
            QTest::newRow(name) << QByteArray(text) << "Dig|Pour|Build" << links << warning;
        };
        const char* const usual = "Dig>Pour Dig>Build Pour>Build";
        tasks("gaps in ids", "ID,Name,Predecessors\n10,Dig,\n20,Pour,10\n35,Build,\"10,20\"\n", usual);
        tasks("row numbers", "Task,Duration,Predecessors\nDig,2,\nPour,1,1\nBuild,3,1;2\n", usual, "row numbers");
        tasks("successors", "ID,Name,Successors\n1,Dig,2;3\n2,Pour,3\n3,Build,\n", usual);
        tasks("both directions", "ID,Name,Successors,Predecessors\n1,Dig,2;3,\n2,Pour,3,1\n3,Build,,1;2\n", usual);
        tasks("misleading heading", "Code,Title,Notes\nA1,Dig,\nA2,Pour,A1\nA3,Build,A1 A2\n", usual, "Column C");
        tasks("no header", "1,Dig,4,\n2,Pour,2,1\n3,Build,9,\"1,2\"\n", usual, "*");
        tasks("unique ids beside ids", "Unique ID,ID,Name,Predecessors\n3,1,Dig,\n1,2,Pour,1\n2,3,Build,1;2\n", usual,
              "Unique ID");
        tasks("one need to a row", "Task,Depends on\nDig,\nPour,Dig\nBuild,Dig\nBuild,Pour\n", usual);
        tasks("blank line and total",
              "ID,Name,Duration,Predecessors\n1,Dig,1,\n2,,,\n3,Pour,1,1\n4,Build,1,1;3\nTotal,,3,\n", usual, "Row 6");
        tasks("lags", "ID,Name,Predecessors\n1,Dig,\n2,Pour,1SS+2w\n3,Build,\"1FS-1,5 days,2FF+50%\"\n",
              "Dig>Pour/SS+2w Dig>Build/FS-1.5d Pour>Build/FF+50%");
        tasks("German", "Nr.;Vorgangsname;Vorgänger\n1;Dig;\n2;Pour;1AA+1 Tag\n3;Build;\"1;2EE\"\n",
              "Dig>Pour/SS+1d Dig>Build Pour>Build/FF");
        tasks("GanttProject", "ID,Name,Predecessors\n0,Dig,\n2,Pour,0-SS\n12,Build,0-FS=P2D;2-FS>P-1D\n",
              "Dig>Pour/SS Dig>Build/FS+2d Pour>Build/FS-1d");
        tasks("ids with hyphens",
              "Activity ID,Activity Name,Predecessors\nX-1,Dig,\nX-2,Pour,X-1\nX-3,Build,\"X-1: SS 2, X-2\"\n",
              "Dig>Pour Dig>Build/SS+2d Pour>Build");
        tasks("outline numbers",
              "ID,Name,Outline number,Predecessors\n1,Site,1,\n2,Dig,1.1,\n3,Pour,1.2,2\n4,Build,2,1\n", usual);
        tasks("summary flag", "ID,Name,Summary,Predecessors\n1,Site,Yes,\n2,  Dig,No,\n3,  Pour,No,2\n4,Build,No,1\n",
              usual);
        tasks("start link on a summary", "ID,Name,Level,Predecessors\n1,Site,1,\n2,Dig,2,\n3,Pour,2,\n4,Build,1,1SS\n",
              "Dig>Build/SS Pour>Build/SS");
        tasks("a range is no lag", "ID,Name,Predecessors\n1,Dig,\n2,Pour,1\n3,Build,1-2\n", usual);
        tasks("estimates that look like ids",
              "ID,Task,a,m,b,Predecessors\n1,Dig,2,3,3,\n2,Pour,1,2,3,1\n3,Build,1,2,3,1;2\n", usual);
        tasks("two header rows",
              "task_code,task_name,pred_list\nActivity ID,Activity "
              "Name,Predecessors\nA1,Dig,\nA2,Pour,A1\nA3,Build,\"A1, A2\"\n",
              usual);
        QTest::newRow("a task that looks like a header")
            << QByteArray("ID,Task,Best,Likely,Worst,Cost,Predecessors\n1,A,2,3,4,5,\n2,B,1,2,3,1,1\n3,C,1,2,3,1,\n4,D,"
                          "1,2,3,1,\n5,E,1,2,3,1,\n")
            << "A|B|C|D|E" << "A>B" << "";
        tasks("estimates only", "Task,Best days,Likely days,Worst days\nDig,1,2,3\nPour,1,2,3\nBuild,2,3,4\n", "",
              "No column of predecessors");

        QTest::newRow("one activity") << QByteArray(",Only\nOnly,\n") << "Only" << "" << "";
        QTest::newRow("numbers as labels") << QByteArray(",3,1,2\n3,,,1\n1,1,,\n2,,,\n") << "3|1|2" << "2>3 3>1" << "";
        QTest::newRow("ids 1.1 and 1.10")
            << QByteArray(",1.10,1.1\n1.1,2,\n1.10,,\n") << "1.1|1.10" << "1.10>1.1:2" << "";
        QTest::newRow("bare zeros and ones")
            << QByteArray("0 1 0\n0 0 1\n0 0 0\n") << "Activity 1|Activity 2|Activity 3"
            << "Activity 2>Activity 1 Activity 3>Activity 2" << "no labels";
        QTest::newRow("an empty first row") << QByteArray(",,\n1,,\n,2,\n") << "Activity 1|Activity 2|Activity 3"
                                            << "Activity 1>Activity 2 Activity 2>Activity 3:2" << "no labels";
        QTest::newRow("thousands") << QByteArray("from,to,weight\nA,B,\"1,234\"\nB,C,0.5\n") << "A|B|C"
                                   << "A>B:1234 B>C:0.5" << "";
        QTest::newRow("commas in names") << QByteArray("Task,Needs\n\"Cut, trim\",\nFit,\"Cut, trim\"\n")
                                         << "Cut, trim|Fit" << "Cut, trim>Fit" << "";
    }

    void reads()
    {
        QFETCH(const QByteArray, text);
        QFETCH(const QString, warning);
        const Import import = importText(text.toStdString());
        QCOMPARE(toQt(import.error), "");
        const Project& project = import.project;
        QTEST(namesOf(project), "names");
        QTEST(linksOf(project), "links");
        const QString warnings = toQt(joined(import.warnings, "\n"));
        if (warning.isEmpty())
            QCOMPARE(warnings, "");
        else if (warning != "*")
            VERIFY_CONTAINS(warnings, warning);
    }

    void refuses_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* name, const QByteArray& text, const char* message) {
            QTest::newRow(name) << text << message;
        };
        row("empty", " \r\n", "is empty");
        row("prose", "Dear reader\nthis is no plan\n", "No plan was found");
        row("binary", QByteArray("\x89PNG\r\n\x1A\n\0\0\0\rIHDR", 16), "binary");
        row("short row", ",A,B,C\nA,,1,\nB,1\nC,,1,\n", "Row 3: This row has 2 cells");
        row("long row", ",A,B\nA,,1\nB,1,,1\n", "cell D3");
        row("extra row", ",A,B\nA,,1\nB,1,\nC,1,1\n", "The column for \"C\" is missing");
        row("other things across", ",Pump,Valve,Pipe,Tank\nDesign,1,,1,\nBuy,1,1,,\nFit,,1,1,1\n",
            "3 rows and 4 columns");
        row("unlabelled and oblong", "0,1,0\n1,0,1\n", "2 rows and 3 columns");
        row("infinite", ",A,B\nA,,inf\nB,1,\n", "cell C2");
        row("too large", "from,to,weight\nA,B,1e999\n", "not a finite number");
        row("words", ",A,B\nA,,maybe\nB,1,\n", "\"maybe\" is neither");
        row("open quote", ",A,B\nA,,\"1\nB,1,\n", "never closes");
        row("ambiguous number", "from,to,weight\nA,B,\"1,234\"\n", "decimal comma or a thousands separator");
        row("unquoted list", "ID,Name,Predecessors\n1,A,\n2,B,\n3,C,1,2\n", "more cells than the header");
        row("best above worst", "ID,Name,Duration,Predecessors\n1,Dig,\"(9, 5, 3)\",\n",
            "Row 2: The duration of \"Dig\"");
        row("shuffled and misspelt", ",Ccc,Aaa,Bbb,Dxd,Exe\nAaa,,,,,\nBbb,,1,,,\nCcc,,,1,,\nDdd,,,,,\nEee,,,,,\n",
            "Spell the labels alike");
    }

    void refuses()
    {
        QFETCH(const QByteArray, text);
        QFETCH(const QString, message);
        VERIFY_CONTAINS(toQt(importText(text.toStdString()).error), message);
    }

    void everyFormOfUnicodeGivesTheSameNames()
    {
        for (const QByteArray encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
            for (const auto mark : {QStringEncoder::Flag::Default, QStringEncoder::Flag::WriteBom}) {
                const QByteArray bytes =
                    QStringEncoder(encoding, mark)(u",設計 Étude,Two,Three\n設計 Étude,,,\nTwo,1,,\nThree,,,\n");
                if (encoding != "UTF-32LE" || mark == QStringEncoder::Flag::WriteBom)
                    QCOMPARE(linksOf(parse(bytes.toStdString())), "設計 Étude>Two");
            }
        }
    }

    void everyCodePageGivesTheSameNames_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("hex");
        QTest::addColumn<bool>("isGuessed");
        QTest::newRow("windows-1252") << "Prüfung à 5 €" << "5072fc66756e6720e020352080" << true;
        QTest::newRow("windows-1251") << "Проверка чертежей" << "cff0eee2e5f0eae020f7e5f0f2e5e6e5e9" << true;
        QTest::newRow("windows-1250") << "Część łącząca" << "437aea9ce620b3b9637ab96361" << true;
        QTest::newRow("macintosh") << "Résumé général" << "528e73756d8e20678e6e8e72616c" << true;
        QTest::newRow("shift_jis") << "設計のレビュー" << "90dd8c7682cc838c83728385815b" << true;
        QTest::newRow("windows-1253") << "Σχέδιο" << "d3f7dde4e9ef" << false;
        QTest::newRow("windows-1254") << "Işık" << "49fefd6b" << false;
        QTest::newRow("windows-1255") << "תכנון" << "faebf0e5ef" << false;
        QTest::newRow("windows-1256") << "تصميم" << "cad5e3ede3" << false;
        QTest::newRow("windows-1257") << "Šķūnis" << "d0edfb6e6973" << false;
        QTest::newRow("ibm850") << "Prüfung" << "50728166756e67" << false;
        QTest::newRow("ibm866") << "Чертёж" << "97a5e0e2f1a6" << false;
        QTest::newRow("koi8-r") << "Чертёж" << "fec5d2d4a3d6" << false;
        QTest::newRow("iso-8859-2") << "Część" << "437aeab6e6" << false;
        QTest::newRow("iso-8859-15") << "Coût €" << "436ffb7420a4" << false;
        QTest::newRow("gb18030") << "设计评审" << "c9e8bcc6c6c0c9f3" << false;
        QTest::newRow("big5") << "設計評審" << "b35dad70b5fbbc66" << false;
        QTest::newRow("euc-kr") << "설계 검토" << "bcb3b0e820b0cbc5e4" << false;
        QTest::newRow("euc-jp") << "設計のレビュー" << "c0dfb7d7a4cea5eca5d3a5e5a1bc" << false;
        QTest::newRow("tis-620") << "ออกแบบ" << "cdcda1e1baba" << false;
    }

    void everyCodePageGivesTheSameNames()
    {
        QFETCH(const QString, name);
        QFETCH(const QString, hex);
        QFETCH(const bool, isGuessed);
        const std::string bytes = QByteArray::fromHex(hex.toLatin1()).toStdString();
        ReadOptions options;
        options.encoding = isGuessed ? "" : QTest::currentDataTag();
        QCOMPARE(linksOf(parse("," + bytes + ",Two,Three\n" + bytes + ",,,\nTwo,1,,\nThree,,,\n", options)),
                 name + ">Two");
    }

    void aByteThatTheEncodingLacksIsPlaced()
    {
        ReadOptions options;
        options.encoding = "shift_jis";
        VERIFY_CONTAINS(toQt(importText("from,to\nA,B\nB,\x81\n", options).error), "Line 3");
    }

    void theUsersChoicesOverruleGuesses()
    {
        ReadOptions options;
        options.layout = Layout::EdgeList;
        QCOMPARE(linksOf(parse("Dig,Pour\nPour,Build\n", options)), "Dig>Pour Pour>Build");
        options.transpose = true;
        QCOMPARE(linksOf(parse("Dig,Pour\nPour,Build\n", options)), "Pour>Dig Build>Pour");
        options = {};
        options.namedRoles = {{ColumnRole::Predecessors, "other"}, {ColumnRole::Name, "A"}};
        QCOMPARE(linksOf(parse("ID,Name,Predecessors,Other\nA,Dig,,B\nB,Pour,A,\n", options)), "B>A");
        options = {};
        options.encoding = "windows-1251";
        QCOMPARE(namesOf(parse("from,to\n\xE0,b\n", options)), "а|b");
    }

    void keepsIdsGroupsAndDurations()
    {
        const Project tasks =
            parse("ID,Task,Phase,Duration "
                  "(weeks),Cost,Predecessors\nA7,Dig,Site,2,\"$1,200.50\",\nA9,Pour,Site,\"94,75 days?\",,A7\n");
        QCOMPARE(tasks.activities[0].id, "A7");
        QCOMPARE(groupOf(tasks, 0), "Site");
        QVERIFY(tasks.activities[0].duration == Estimate::exactly(10));
        QVERIFY(tasks.activities[0].cost == Estimate::exactly(1200.5));
        QVERIFY(tasks.activities[1].duration == Estimate::exactly(94.75));
        const Project matrix = parse("Group,No.,Name,1,2,3\nSite,1,Dig,4,,\n,2,Pour,x,6,\nShell,3,Build,,x,9\n");
        QCOMPARE(matrix.activities[1].id, "2");
        QCOMPARE(groupOf(matrix, 1), "Site");
        QVERIFY(matrix.activities[2].duration == Estimate::exactly(9));
    }

    void refusesWhatIsPastTheLimits()
    {
        std::string edges = "from,to\n";
        for (int i = 0; i <= 10'000; ++i)
            edges += "a" + std::to_string(i) + ",b" + std::to_string(i) + "\n";
        VERIFY_CONTAINS(toQt(importText(edges).error), "limit of 20,000");

        std::string summaries = "ID,Name,Outline Level,Predecessors\n";
        for (int id = 1; id <= 3002; ++id)
            summaries += std::to_string(id)
                         + (id == 1      ? ",First,1,1502\n"
                            : id == 1502 ? ",Second,1,1\n"
                                         : ",Task,2,\n");
        VERIFY_CONTAINS(toQt(importText(summaries).error),
                        "the links on groups stand for more dependencies than the limit");
    }

    void canBeCancelled()
    {
        std::stop_source stop;
        stop.request_stop();
        ReadContext context({}, stop.get_token());
        QVERIFY_THROWS_EXCEPTION(Cancelled, importBytes("from,to\nA,B\n", context));
    }
};

DAHA_TEST(RecognitionTest)
#include "recognition_test.moc"
