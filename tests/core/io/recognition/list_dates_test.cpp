#include "core/io/file_access.h"
#include "core/io/tables/cell_formats.h"
#include "core/io/text/qt_text.h"
#include "core/opening/opening.h"
#include "core/opening/typed_starts.h"
#include "tests/support/command.h"
#include "tests/support/schedules.h"

#include <QJsonArray>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

/// What a list's own dates and links settle, and when we ask instead. 7 January 2030 is a Monday.
class ListDatesTest : public QObject
{
    Q_OBJECT

    static Opened open(const std::string& text, const ReadOptions& options = {})
    {
        ReadContext context(options);
        return Opened::bytes(text, context);
    }
    static QString said(const Opened& opened) { return toQt(opened.error + joined(opened.warnings, "\n")); }
    static QString finishOf(const Project& project)
    {
        return toQt(formatDate(dateOf(scheduleOf(project).dates.value().finish)));
    }

    const std::string m_withWait =
        "ID,Task,Duration,Start,Predecessors\n1,Saw,2,2030-01-07,\n2,Glue,1,2030-01-09,1\n3,Oil,1,2030-01-21,2\n";

private slots:
    void onlyStartsThatHoldWorkBackAreKeptAndOneStepReleasesThem()
    {
        Opened opened = open(m_withWait);
        QCOMPARE(opened.keptStarts(), 1);
        QCOMPARE(finishOf(opened.project), "2030-01-21");
        releaseEarliestStarts(opened.project);
        QCOMPARE(finishOf(opened.project), "2030-01-10");
    }

    void theDatesSettleTheReading_data()
    {
        QTest::addColumn<QString>("list");
        QTest::addColumn<QString>("conclusion");
        QTest::addColumn<double>("days");
        QTest::newRow("hours") << "Task,Start,End,Length\nSaw,2030-01-07,2030-01-08,16\nOil,2030-01-09,2030-01-11,24\n"
                               << "in hours" << 5.0;
        QTest::newRow("weeks") << "Was,Von,Bis,Wie\nSägen,2030-01-07,2030-01-18,2\nLeimen,2030-01-21,2030-01-25,1\n"
                               << "in weeks" << 15.0;
        QTest::newRow("other column")
            << "Task,Time,Span,Start,End\nSaw,9,2,2030-01-07,2030-01-08\nOil,7,3,2030-01-09,2030-01-11\n"
            << "\"Span\" holds" << 5.0;
        QTest::newRow("calendar days")
            << "Task,Start,End,Days\nSaw,2030-01-07,2030-01-16,10\nOil,2030-01-17,2030-01-22,6\n"
            << "every day" << 16.0;
        QTest::newRow("Sunday") << "Task,Start,End,After\nSaw,2030-01-06,2030-01-10,\nOil,2030-01-13,2030-01-14,Saw\n"
                                << "Sunday to Thursday" << 7.0;
        QTest::newRow("Saturday") << "Task,Start,End,After\nSaw,2030-01-05,2030-01-09,\nOil,2030-01-12,2030-01-16,"
                                     "Saw\nDry,2030-01-19,2030-01-20,Oil\n"
                                  << "Saturday to Wednesday" << 12.0;
        QTest::newRow("day after") << "Task,Start,End,Days\nSaw,2030-01-07,2030-01-09,2\nOil,2030-01-09,2030-01-11,2\n"
                                   << "day after" << 4.0;
        QTest::newRow("month first") << "Task,Start,End,Days\nSaw,1/7/30,1/8/30,2\nOil,1/9/30,1/11/30,3\n"
                                     << "month before the day" << 5.0;
        QTest::newRow("effort") << "Task,Start,End,Work (h)\nSaw,2030-01-07,2030-01-18,7\nOil,2030-01-21,2030-01-29,3\n"
                                << "taken as effort" << 17.0;
        QTest::newRow("sheet rows") << "Task,Days,After\nSaw,2,\nOil,3,2\nDry,4,3\n"
                                    << "sheet's own row numbers" << 9.0;
        QTest::newRow("bare ids") << "ID,Task,Days,After\nT-10,Saw,2,\nT-20,Oil,3,10\n"
                                  << "without their prefix" << 5.0;
        QTest::newRow("filtered") << "Task,Days,Predecessors,Successors\nSaw,2,,4\nOil,3,3,9\nDry,4,4,\n"
                                  << "worked out" << 9.0;
        QTest::newRow("due dates") << "Task,Due\nSaw,2030-01-07\nOil,2030-01-15\n" << "earliest dates" << 7.0;
    }

    void theDatesSettleTheReading()
    {
        QFETCH(const QString, list);
        QFETCH(const QString, conclusion);
        QFETCH(const double, days);
        const Opened opened = open(list.toStdString());
        VERIFY_CONTAINS(said(opened), conclusion);
        QVERIFY2(opened.questions.empty() && opened.dateCheck().differences.empty(), qPrintable(said(opened)));
        QCOMPARE(scheduleOf(opened.project).length, days);
    }

    void sectionsBecomeGroupsAndSumsAreLeftOut()
    {
        for (const char* list :
             {"Code,Task,Days\n100,Hull,\n110,Saw,2\n120,Glue,1\n200,Rig,\n210,Sew,3\n220,Tie,1\n,All of it,7\n",
              "Code,Task,Days\n1,Hull,\n11,Saw,2\n12,Glue,1\n2,Rig,\n21,Sew,3\n22,Tie,1\n,,\n11,from day 0,\n12,from "
              "day 2,\n",
              "Code,Task,Days\nA,Hull,\nA1,Saw,2\nA2,Glue,1\nB,Rig,\nB1,Sew,3\nB2,Tie,1\n",
              "No,Task,Days\n,Hull,\n1,Saw,2\n2,Glue,1\n,Subtotal,3\n,Rig,\n3,Sew,3\n4,Tie,1\n,Total days,7\n",
              "Task,Days\nHull,\nSaw,2\nGlue,1\n,\nRig,\nSew,3\nTie,1\n,\n7,4\n",
              "Task,Start,End\nHull,2030-01-07,2030-01-09\nSaw,2030-01-07,2030-01-08\nGlue,2030-01-09,2030-01-09\n"
              "Rig,2030-01-10,2030-01-15\nSew,2030-01-10,2030-01-14\nTie,2030-01-15,2030-01-15\n"})
            QCOMPARE(outlineOf(parse(list)), "Hull(Saw Glue) Rig(Sew Tie)");
        QCOMPARE(outlineOf(parse("No,Task,Days\n1,Hull,\n2,Saw,2\n3,Glue,1\n")), "Hull Saw Glue");
    }

    void aReadingThatFailsItsChecksLeadsWithAQuestion()
    {
        for (const auto& [list, question] :
             {std::pair("Task,Start,End,After\nSaw,2030-01-07,2030-01-18,\nOil,2030-01-08,2030-01-09,Saw\nDry,2030-01-"
                        "09,2030-01-10,Oil\n",
                        "other dates"),
              {"Task,Start,End,Duration\nSaw,2030-01-07,2030-01-18,3\nOil,2030-01-21,2030-01-22,30\n",
               "Which is right"},
              {"ID,Task,Predecessors\nA,Saw,\nB,Oil,X7\nC,Dry,X9\n", "match no id"},
              {"Task,Days\nSaw,2\nOil,1\n,4\n,5\n", "left out: 2"},
              {"ID,Task,Predecessors\n1,Saw,\n2,Oil,1\n2,Dry,1\n", "Ids that repeat: 1"},
              {"ID,Task,Predecessors,Muddat\n1,Saw,,4\n2,Oil,1,9\n", "hold the durations"}}) {
            const Opened opened = open(list);
            QVERIFY2(!opened.questions.empty(), list);
            VERIFY_CONTAINS(toQt(opened.warnings.front()), question);
        }
    }

    void aChosenDurationStandsAgainstTheDates()
    {
        const std::string list = "Task,Start,End,Duration\nSaw,2030-01-07,2030-01-18,3\nOil,2030-01-21,2030-01-22,30\n";
        QCOMPARE(parse(list).activities[1].duration->likely, 2.0);
        QCOMPARE(parse(list, {.roles = {{3, ColumnRole::Duration}}}).activities[1].duration->likely, 30.0);
    }

    void theCommandAsksFirstAndCanReleaseStarts()
    {
        const QTemporaryDir folder;
        const QString path = folder.filePath("list.csv");
        writeAtomically(path, m_withWait);
        QCOMPARE(call({"schedule", path, "--json"}).json()["working_days"], 11);
        QCOMPARE(call({"schedule", path, "--json", "--release-starts"}).json()["working_days"], 4);
        writeAtomically(path, "ID,Task,Predecessors\nA,Saw,\nB,Oil,X7\n");
        VERIFY_CONTAINS(call({"info", path}).errors.section(u'\n', 0, 0), "What do the predecessors cite?");
        QCOMPARE(call({"info", path, "--json"}).json()["questions"].toArray().size(), 1);
    }

    void aLinkGivenOnBothSidesIsOneLink()
    {
        const Opened opened = open("ID,Task,Predecessors,Successors\n1,Saw,,SS2\n2,Oil,1,FS3\n3,Dry,2,\n");
        QCOMPARE(linksOf(opened.project), "Saw>Oil/SS Oil>Dry");
        QCOMPARE(said(opened), "");
    }

    void zerosInAMatrixAreNeitherLostInSilenceNorAHeading()
    {
        VERIFY_CONTAINS(said(open(",A,B,C\nA,,,5\nB,0,,\nC,,0,\n")), "Zeros left out in all: 2");
        QCOMPARE(said(open(",A,B,C\nA,,0,5\nB,0,,1\nC,0,0,\n")), "");
        QCOMPARE(linksOf(parse("Mine,0,0,0\nMelt,1,0,0\nRoll,0,1,0\n")), "Mine>Melt Melt>Roll");
    }

    void aNumberFormatMayShowAPrefixOrAPercentage()
    {
        QCOMPARE(CellFormat::ofNumberFormat(170, "\"WP-\"000").textOf("7"), "WP-007");
        QCOMPARE(CellFormat::ofNumberFormat(170, "\"EUR \"#,##0.00").textOf("7"), "7");
        QCOMPARE(CellFormat::ofNumberFormat(9, "").textOf("0.07"), "7%");
        QCOMPARE(CellFormat::ofNumberFormat(170, "0.0%").textOf("0.125"), "12.5%");
    }

    void aLoneNameIsATaskIfALinkReachesIt()
    {
        QCOMPARE(linksOf(parse("ID,Task,Successors\n1,Saw,Glue\n2,Glue,Dry\n,Dry,\n")), "Saw>Glue Glue>Dry");
    }
};

DAHA_TEST(ListDatesTest)
#include "list_dates_test.moc"
