#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "core/opening/opening.h"
#include "tests/support/command.h"
#include "tests/support/schedules.h"

#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

Opened readCase(const QString& name)
{
    ReadContext context;
    return Opened::bytes(readBytes(testFile("cases/" + name)), context);
}

/// How a case differs from its row of the expected figures; empty if it does not.
QString faultIn(std::map<std::string, std::string>& expected)
{
    const Opened import = readCase(toQt(expected["file"]));
    const QString said = toQt(import.error + joined(import.warnings, "\n"));
    if (!said.contains(toQt(expected["may_refuse"])))
        return "it says: " + said;
    if (!import.error.empty())
        return expected["may_refuse"].empty() ? said : QString();
    Schedule schedule;
    if (const QString error = errorOf([&] { schedule = scheduleOf(import.project); }); schedule.activities.empty())
        return error;
    for (const auto& [column, value] : {std::pair<std::string, double>("activities", import.project.size()),
                                        {"dependencies", import.project.dependencies().size()},
                                        {"working_days", schedule.length},
                                        {"cost", schedule.cost}}) {
        if (!expected[column].empty() && !near(value, std::stod(expected[column])))
            return toQt(column + " is " + formatNumber(value));
    }
    return {};
}

class ImportCasesTest : public QObject
{
    Q_OBJECT

private slots:
    void everyCaseHasItsExpectedFigures()
    {
        for (auto& expected : records(testFile("cases/expected.csv"))) {
            const QString fault = faultIn(expected);
            QVERIFY2(fault.isEmpty(), qPrintable(toQt(expected["file"]) + ": " + fault));
        }
    }

    void whatIsDoubtfulGetsAWarning()
    {
        for (const auto& [file, word] : {std::pair("unknown_unit.csv", "unit"),
                                         {"xlsx_hidden_row.xlsx", "idden"},
                                         {"xlsx_duration_turned_into_date.xlsx", "date"},
                                         {"stray_byte.csv", "byte"}})
            VERIFY_CONTAINS(toQt(joined(readCase(file).warnings, "\n")), word);
        QVERIFY(!toQt(joined(readCase("pert_list.xlsx").warnings, "\n")).contains("matrix"));
    }

    void linksAndOutlinesAreWhatTheFilesShow()
    {
        VERIFY_CONTAINS(linksOf(readCase("ods_covered_cell_keeps_old_value.ods").project), "Brief>Doors");
        QCOMPARE(readCase("same_named_groups.csv").project.groups.size(), 4U);
        QVERIFY(!namesOf(readCase("xlsx_formula_text_with_escape.xlsx").project).contains("_x000D_"));
        QVERIFY(!namesOf(readCase("stray_byte.csv").project).contains(u'Ã'));
        const auto firstLag = [](const char* file) { return linksOf(readCase(file).project).section(u'/', 1); };
        QCOMPARE(firstLag("xer_lag_on_24_hour_calendar.xer"), "FS+7ed");
        QCOMPARE(firstLag("xer_lag_on_successor_calendar.xer"), "FS+6d");
    }

    void aListIsTheSameHoweverItIsSaved()
    {
        const QString list = "Id|Task|Start|Finish|Waits for\n1|Étude|14/01/2030|18/01/2030|\n"
                             "2|Build|21/01/2030|25/01/2030|1\n3|Test|28/01/2030|29/01/2030|1 - 2\n";
        for (const char* separator : {",", ";", "\t"}) {
            for (const QString& text : {list, "Our plan\n\n" + list, QString(list).replace("\n", "\r\n"),
                                        QString(list).replace("Waits for", "WAITS FOR"),
                                        QString(list).replace(u'/', u'.'), QString(list).replace("/01/", " Jan ")}) {
                const QString saved = QString(text).replace("|", separator);
                for (const QByteArray& bytes : {saved.toUtf8(), saved.toLatin1()}) {
                    const Project project = parse(bytes.toStdString());
                    QCOMPARE(linksOf(project), "Étude>Build Étude>Test Build>Test");
                    QCOMPARE(scheduleOf(project).length, 12.0);
                }
            }
        }
    }

    void theUserCanSayWhatAColumnHolds()
    {
        const QTemporaryDir folder;
        const QString path = folder.filePath("list.csv");
        writeAtomically(path, "Id,Name,Predecessors,Really\n1,Dig,,\n2,Pour,1,\n3,Roof,2,1\n");
        const auto links = [&](const QString& column) { return call({"info", path, "--json", "--column", column}); };
        QCOMPARE(links("predecessors=Really").json()["dependencies"], 1);
        QCOMPARE(links("predecessors=C").json()["dependencies"], 2);
        QCOMPARE(links("colour=Really").status, 2);
        VERIFY_CONTAINS(links("predecessors=Absent").errors, "Absent");
    }
};

DAHA_TEST(ImportCasesTest)
#include "import_cases_test.moc"
