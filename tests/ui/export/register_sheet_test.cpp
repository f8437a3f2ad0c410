#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/register_file.h"
#include "core/io/tables/archive.h"
#include "core/io/text/qt_text.h"
#include "core/model/edit.h"
#include "tests/support/command.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"
#include "ui/export/register_sheet.h"

#include <QJsonArray>
#include <QRegularExpression>

using namespace daha;
using namespace daha::test;

namespace {

const std::vector<std::string> awkwardWords{"=1+1",       "@SUM(A1)", "007",     "3-4",    "<b>bold</b> & \"more\"",
                                            "two\nlines", "'=kept",   "_x0041_", "1,5; 2", "TRUE",
                                            "מסה %1",     "-5"};

Project withWords(Project project, const Words& words, AssumptionState state)
{
    Dependency mark = markNamed(project, "Layout", "Check");
    mark.words = Shared(words);
    return withState(std::move(project), mark, state);
}

ReturnedRegister returnedAs(const Project& project, std::string bytes)
{
    return ReturnedRegister::of(project, importText(std::move(bytes)).tables);
}

Project takingAll(Project project, const ReturnedRegister& returned)
{
    applyChanges(project, returned.changes);
    return project;
}

} // namespace

class RegisterSheetTest : public QObject
{
    Q_OBJECT

private slots:
    void itHasTheReleasedColumnsFirstRealDatesAndADropDown()
    {
        Project project = checked(layoutAndCheck());
        QCOMPARE(toQt(toCsv(registerSheet(project))).section(u'\n', 0, 0).remove(QChar::ByteOrderMark).trimmed(),
                 "Position,Activity,Assumes the result of,Its position,Weight,Loop,Assumption ID,What passes,Value "
                 "assumed,Owner,State,Needed on,Known on,Days at stake,Cost at stake,Stamp");
        VERIFY_CONTAINS(toQt(toCsv(registerSheet(project))), ",A1-2,,,,Proved wrong,2030-01-07,2030-01-24,5,500,");

        const std::string workbook = toXlsx(registerSheet(project));
        const QString sheet = toQt(Archive(workbook).read("xl/worksheets/sheet1.xml"));
        VERIFY_CONTAINS(sheet, "<v>47490</v>");
        VERIFY_CONTAINS(sheet, R"(sqref="K2:K2"><formula1>"Open,Agreed,Confirmed,Proved wrong"</formula1>)");
        QVERIFY(importText(workbook).tables.front().rows[1].cell(11).starts_with("2030-01-07"));
        QVERIFY(!toQt(toCsv(registerSheet(planOf("A>B B>A")))).contains("stake"));
    }

    void wordsStayTextEverywhere()
    {
        Project blank = layoutAndCheck();
        blank.simulationSettings.set(&SimulationParameters::runs, 5);
        keepLoadedOrder(blank);
        for (const std::string& text : awkwardWords) {
            const Project project = withWords(blank, {text, text, text}, AssumptionState::Confirmed);
            QCOMPARE(parse(writeProjectFile(project)).links, project.links);
            for (const std::string& bytes : {toCsv(registerSheet(project)), toXlsx(registerSheet(project))}) {
                QVERIFY(returnedAs(project, bytes).changes.empty());
                QCOMPARE(takingAll(blank, returnedAs(blank, bytes)).links, project.links);
            }
            QVERIFY(!toQt(toCsv(registerSheet(project))).contains(QRegularExpression(",\"?[=@]")));
            const QString said =
                QString("What passes: %1. Value assumed: %1. Owner: %1. State: Confirmed.").arg(toQt(text));
            VERIFY_CONTAINS(toQt(parse(projectXml(project, today())).activities[0].notes), said);
            VERIFY_CONTAINS(toQt(parse(toCsv(taskSheet(project))).activities[0].notes), said);
        }
    }

    void sortingFilteringAndAddedColumnsDoNoHarm()
    {
        const Project project = planOf("A>B B>A B>C C>B C>D D>C");
        const ReturnedRegister returned =
            returnedAs(project, "Design review\nComment;state;Assumption ID;Owner;Value assumed;What passes\n"
                                "ask again;proved WRONG;A3-4;Tools;;\nfine;Agreed;A1-2;;4 kg;battery mass\n");
        QCOMPARE(returned.problems, std::vector<std::string>());
        QCOMPARE(returned.changes.size(), 5U);
        const Project after = takingAll(project, returned);
        QVERIFY(*markNamed(after, "A", "B").words == (Words{"battery mass", "4 kg", ""}));
        QVERIFY(markNamed(after, "C", "D").state == AssumptionState::Wrong);
        QCOMPARE(markNamed(after, "B", "C"), markNamed(project, "B", "C"));
    }

    void whatCannotBeTakenIsNamed()
    {
        const Project project = planOf("A>B B>A B>C C>B");
        const ReturnedRegister returned = returnedAs(
            project,
            "Activity,Assumes the result of,Assumption ID,What passes,Value assumed,Owner,State\n"
            "A,Z,A1-9,,,,Agreed\nHull,Rig,A1-2,,,,Agreed\nB,C,A2-3,,,Tools,Maybe\nB,C,A2-3,,,Paint,\nC,A,,,,,Agreed\n");
        QCOMPARE(returned.changes.size(), 1U);
        QCOMPARE(toQt(joined(returned.problems, "\n")).remove(QRegularExpression("[“”\"]")),
                 "Row 2: A1-9 (A assumes Z) matches nothing in this plan, so it was left out.\n"
                 "Row 3: A1-2 (Hull assumes Rig) matches nothing in this plan, so it was left out.\n"
                 "Row 4, column 7 (cell G4): The state must be Open, Agreed, Confirmed or Proved wrong, not Maybe.\n"
                 "Row 5, column 6 (cell F5): An earlier row with this ID says Tools, so Paint was left out.\n"
                 "Row 6: This row (C assumes A) has no ID, so it was left out.");
        VERIFY_CONTAINS(errorOf([&] { returnedAs(project, "from,to\nA,B\n"); }), "No column is headed");
    }

    void aSecondCopyDoesNotUndoTheFirst()
    {
        Project exported = withWords(layoutAndCheck(), {"stress", "", ""}, AssumptionState::Agreed);
        exported.simulationSettings.set(&SimulationParameters::runs, 5);
        const std::string secondCopy =
            toQt(toCsv(registerSheet(exported))).replace(",stress,", ",peak stress,").toStdString();
        const ReturnedRegister returned =
            returnedAs(withWords(exported, {"stress", "80 MPa", ""}, AssumptionState::Confirmed), secondCopy);
        QStringList taken;
        for (const RegisterChange& change : returned.changes)
            taken << toQt(change.after) + (change.isStale ? " (stale)" : "");
        QCOMPARE(taken, (QStringList{"peak stress", " (stale)", "Agreed (stale)"}));
    }

    void oneThatLibreOfficeSavedIsReadBack_data()
    {
        QTest::addColumn<QString>("file");
        for (const char* file : {"filled.xlsx", "filled.ods", "filled.csv"})
            QTest::newRow(file) << file;
    }
    void oneThatLibreOfficeSavedIsReadBack()
    {
        QFETCH(const QString, file);
        const Call result =
            call({"info", testFile("register/plan.daha"), "--register", testFile("register/" + file), "--json"});
        QStringList rows;
        for (const QJsonValue row : result.json()["assumptions"].toArray())
            rows << QStringList{row["subject"].toString(), row["value"].toString(), row["owner"].toString(),
                                row["state"].toString()}
                        .join(u'|');
        QCOMPARE(rows, (QStringList{"=1+1|007|Electrical|agreed", "tube <b>size</b>|3-4|Stress office|wrong",
                                    "||Testing|open"}));
        QCOMPARE(result.json()["warnings"].toArray(), QJsonArray());
    }

    void wordsAndStateOutlastAReorderAndAnUndo()
    {
        const Project before = layoutAndCheck();
        Edit review(before, [](Project& project) {
            project = withWords(project, {"stress", "80 MPa", "Tools"}, AssumptionState::Agreed);
        });
        QVERIFY(review.touched().plan && !review.touched().work);
        Project project = review.done(before);
        QCOMPARE(review.undone(project), before);
        const std::vector<Dependency> listed = registerOf(project);
        project.order = {1, 0};
        project = parse(writeProjectFile(project));
        QCOMPARE(registerOf(project), std::vector{markNamed(project, "Check", "Layout")});
        project.order = {0, 1};
        QCOMPARE(registerOf(project), listed);
        QVERIFY(
            Edit(before, [](Project& plan) { plan = withWords(plan, {}, AssumptionState::Confirmed); }).touched().work);
    }

    void aMarkOfAGroupLinkHasWordsOfItsOwn()
    {
        Project project = parse("ID,Name,Outline Level,Predecessors\n1,Plan,1,2\n2,Trials,1,\n3,Tank,2,1\n4,Sea,2,1\n");
        const std::string exported = toCsv(registerSheet(project));
        project = takingAll(
            project,
            returnedAs(project,
                       toQt(exported).replace("A1-4,,,Trials,Open", "A1-4,speed,,Trials,Agreed").toStdString()));
        QCOMPARE(markNamed(project, "Plan", "Sea").words->subject, "speed");
        QVERIFY(!markNamed(project, "Plan", "Tank").isFollowedUp());
        QCOMPARE(countGroupLinks(project), 1);
        QCOMPARE(returnedAs(project, exported).matchedRows, 2);
    }

private:
    static Project checked(Project project)
    {
        project.timing.start = at("2030-01-07T08:00");
        project.simulationSettings.set(&SimulationParameters::runs, 5);
        return withWords(std::move(project), {}, AssumptionState::Wrong);
    }
};

DAHA_TEST(RegisterSheetTest)
#include "register_sheet_test.moc"
