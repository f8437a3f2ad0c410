#include "core/io/file_access.h"
#include "core/io/side_tables.h"
#include "core/io/text/qt_text.h"
#include "core/model/links.h"
#include "tests/support/compound_files.h"
#include "tests/support/plans.h"

#include <QTemporaryDir>

#include <zip.h>

using namespace daha;
using namespace daha::test;

namespace {

std::string zipOf(const std::map<std::string, std::string>& parts)
{
    const QTemporaryDir folder;
    const QString path = folder.filePath("archive.zip");
    zip_t* archive = zip_open(path.toUtf8(), ZIP_CREATE, nullptr);
    for (const auto& [name, content] : parts)
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
    zip_close(archive);
    return readBytes(path);
}

std::string xlsxOf(const std::string& rows)
{
    return zipOf(
        {{"_rels/.rels",
          R"(<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>)"},
         {"xl/workbook.xml", R"(<workbook xmlns:r="r"><sheets><sheet name="Plan" r:id="s"/></sheets></workbook>)"},
         {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="s" Type="x/worksheet" Target="/xl/s.xml"/>
                       <Relationship Id="t" Type="x/sharedStrings" Target="t.xml"/></Relationships>)"},
         {"xl/t.xml", "<sst><si><t>Dig</t></si><si><r><t>Po</t></r><r><t>ur</t></r><rPh><t>hint</t></rPh></si></sst>"},
         {"xl/s.xml", R"(<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row>
                       <row><c t="s"><v>0</v></c></row>)"
                          + rows + "</sheetData></worksheet>"}});
}

std::string odsOf(const std::string& rows)
{
    return zipOf({{"content.xml", "<document><body><spreadsheet><table name='Plan'>" + rows
                                      + "</table></spreadsheet></body></document>"}});
}

QString warningsOf(const Import& import)
{
    return toQt(joined(import.warnings, "\n"));
}

Import sample(const QString& name)
{
    return importText(readBytes(testFile(name)));
}

} // namespace

class ImportTest : public QObject
{
    Q_OBJECT

private slots:
    void everySampleHasItsExpectedCounts()
    {
        REQUIRE_PUBLIC_DATA(Files);
        for (auto& expected : records(publicData("files/expected.csv"))) {
            const Import import = importText(readBytes(publicData("files/" + toQt(expected["file"]))));
            const Project& project = import.project;
            const std::string prefix = expected["file"] + ": ";
            QCOMPARE(toQt(prefix + (import.error.empty() ? std::to_string(project.size()) : "refused")),
                     toQt(prefix + expected["activities"]));
            if (import.error.empty())
                QCOMPARE(toQt(prefix + std::to_string(project.dependencies().size())),
                         toQt(prefix + expected["dependencies"]));
            if (!expected["listed_marks"].empty())
                QCOMPARE(toQt(prefix + formatNumber(scoreByDefinition(project, project.order, "marks"))),
                         toQt(prefix + expected["listed_marks"]));
            if (expected["note"].find("warn") != std::string::npos)
                QVERIFY2(!import.warnings.empty(), prefix.c_str());
        }
    }

    void publicLinksPointTheRightWay_data()
    {
        // For each file with no count of feedback marks to show it, a one-way link read off the file's own text.
        QTest::addColumn<QString>("link");
        QTest::newRow("DSMED-10.dsm") << "H>A";
        QTest::newRow("DSMED-13.dsm") << "H>A";
        QTest::newRow("DSMED-33.dsm") << "Coach>Gym:2";
        QTest::newRow("ragraph_swalmen.edges.csv") << "G1>G2 ";
        QTest::newRow("mspdirelations.xml") << "Task 1>Task 2";
        QTest::newRow("sample1.xml") << "Related Task 2a>Related Task 2b/FS+8h Related Task 3a>Related Task 3b/FS-8h "
                                        "Related Task 4a>Related Task 4b/SS "
                                        "Related Task 5a>Related Task 5b/FF Related Task 6a>Related Task 6b/SF";
        QTest::newRow("task-links-project2019.xml") << "Task 1>Task 2";
        QTest::newRow("HouseBuildingSample.gan") << "Create draft of architecture>Prepare construction documents";
        QTest::newRow("uba_thesis_plan.gan") << "Planificar el proyecto>Investigar sobre sistemas similares";
    }

    void publicLinksPointTheRightWay()
    {
        REQUIRE_PUBLIC_DATA(Files);
        QFETCH(const QString, link);
        Project project = load(publicData(QString("files/public/") + QTest::currentDataTag()));
        VERIFY_CONTAINS(linksOf(project), link);
        transpose(project);
        QVERIFY(!linksOf(project).contains(link));
    }

    void inventedSamples_data()
    {
        QTest::addColumn<QString>("links");
        QTest::addColumn<QString>("remark");
        const auto row = [](const char* file, const char* links, const char* remark = "") {
            QTest::newRow(file) << links << remark;
        };
        row("typed/x_marks_durations_on_diagonal.csv",
            "Brief>Layout Stress check>Layout Brief>Stress check "
            "Layout>Stress check Layout>Drawings Stress check>Drawings",
            "taken as durations");
        row("typed/windows1252_semicolon.csv", "Prüfung>Étude:0.5 Étude>Coût € Étude>Prüfung Coût €>Prüfung:2",
            "read as windows-1252");
        row("typed/excel_unicode_text.txt", "評価>設計 設計>試作 試作>評価");
        row("typed/columns_in_other_order.csv", "Design>Build Build>Test");
        row("typed/tasks_with_lags.csv", "Survey>Excavate Survey>Order steel/SS+1d Excavate>Foundations/FS-2d Order "
                                         "steel>Foundations Order steel>Frame/FF+50% Foundations>Frame Frame>Handover");
        row("typed/tasks_with_summaries.csv",
            "Sketch>Review Sketch>Cut Review>Cut Sketch>Review Review>Review Cut>Review");
        row("typed/tasks_wbs_ids.csv", "Scope>Concept Trial>Concept Concept>Trial Trial>Report",
            "Row 5: The predecessor \"9.9\"");
        row("typed/tasks_unknown_headers.csv",
            "Kartoitus>Suunnittelu Kartoitus>Hankinta Suunnittelu>Asennus Hankinta>Asennus");
        row("typed/tasks_named_predecessors.csv", "Brief>Layout Costing>Layout Layout>Costing");
        row("typed/matrix_offset_second_sheet.xlsx", "Spec>Gears Housing>Gears:0.5 Gears>Housing:2",
            "from the sheet \"DSM\"");
        row("typed/tasks_ids_fused_by_excel.xlsx", "Strip out>Wiring Strip out>Plumbing", "may be 102,103");
        row("typed/refuse_not_square.csv", "", "row for \"C\" is missing");
        row("typed/refuse_negative_weight.csv", "", "cell C2");
        row("typed/refuse_spreadsheet_error.csv", "", "cell C2");
        row("shed.xml", "Dig>Pour/SS+1d Dig>Roof/FS+50% Pour>Roof/FS+50%", "outside this project");
        row("shed.xer", "Pour>Roof \"A\" Dig>Pour/SS+1d/FF-0.5d", "another project");
        row("shed.gan", "Dig>Pour/SS+1d Dig>Roof Pour>Roof", "\"9\" is unknown");
        row("shed.dsm", "Dig>Pour:2.5 Roof>Pour");
    }

    void inventedSamples()
    {
        QFETCH(const QString, remark);
        const Import import = sample(QTest::currentDataTag());
        QTEST(linksOf(import.project), "links");
        const QString said = toQt(import.error) + warningsOf(import);
        if (remark.isEmpty())
            QCOMPARE(said, "");
        else
            VERIFY_CONTAINS(said, remark);
    }

    void schedulersKeepIdsGroupsAndDurations()
    {
        for (const auto& [file, id] : {std::pair("shed.xml", "2"), {"shed.xer", "A10"}, {"shed.gan", "1"}}) {
            const Project project = sample(file).project;
            const auto index = static_cast<Index>(std::ranges::find(project.activities, "Dig", &Activity::name)
                                                  - project.activities.begin());
            const Activity& dig = project.activities[index];
            QCOMPARE(dig.name + "|" + dig.id + "|" + groupOf(project, index), "Dig|" + std::string(id) + "|Groundwork");
            QVERIFY(dig.duration == Estimate::exactly(2));
        }
    }

    void aCutOffFileIsNeverRead()
    {
        for (const char* file :
             {"shed.xml", "shed.xer", "shed.gan", "shed.dsm", "version1.daha", "typed/tasks_ids_fused_by_excel.xlsx"}) {
            const std::string bytes = readBytes(testFile(file));
            for (std::size_t length = 40; length + 4 < bytes.size(); length += 37)
                QVERIFY2(!importText(bytes.substr(0, length)).error.empty(),
                         qPrintable(QString("%1 at %2").arg(file).arg(length)));
        }
    }

    void workbookCells()
    {
        QCOMPARE(
            linksOf(parse(xlsxOf(R"(<row><c t="s"><v>1</v></c><c><f>1+0.234</f><v>1.2340000000000000</v></c></row>)"))),
            "Dig>Pour:1.234");
        VERIFY_CONTAINS(toQt(importText(xlsxOf(R"(<row><c t="s"><v>1</v></c><c t="e"><v>#REF!</v></c></row>)")).error),
                        "Sheet \"Plan\": Row 4, column 2 (cell B4)");
        VERIFY_CONTAINS(toQt(importText(xlsxOf(R"(<row><c t="s"><v>1</v></c><c><f>A1</f></c></row>)")).error),
                        "uncalculated");
        VERIFY_CONTAINS(toQt(importText(xlsxOf(R"(<row><c t="s"><v>7</v></c></row>)")).error), "damaged");
        ReadOptions options;
        options.sheet = "Other";
        VERIFY_CONTAINS(toQt(importText(xlsxOf(""), options).error), "The workbook has: \"Plan\"");
    }

    void openDocumentRepeatsAreFollowed()
    {
        const Project project =
            parse(odsOf(R"(<table-row number-rows-repeated="3"><table-cell number-columns-repeated="1024"/></table-row>
            <table-row><table-cell/><table-cell><p>A</p></table-cell><table-cell><p>B</p></table-cell><table-cell><p>C<s/><span>2</span></p></table-cell></table-row>
            <table-row><table-cell><p>A</p><annotation><p>note</p></annotation></table-cell></table-row><table-row><table-cell><p>B</p></table-cell></table-row>
            <table-row><table-cell><p>C 2</p></table-cell><table-cell number-columns-repeated="2" value="0.25"><p>25 %</p></table-cell></table-row>
            <table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16384"/></table-row>)"));
        QCOMPARE(linksOf(project), "A>C 2:0.25 B>C 2:0.25");
    }

    void archivesCannotUnpackWithoutBound()
    {
        VERIFY_CONTAINS(
            toQt(
                importText(
                    odsOf(
                        R"(<table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="16000" value="1"/></table-row>)"))
                    .error),
            "256 MB");
        std::string claimsMuch = odsOf("");
        claimsMuch[claimsMuch.find("PK\x01\x02") + 27] = '\x7F'; // the top byte of the unpacked size
        VERIFY_CONTAINS(toQt(importText(claimsMuch).error), "256 MB");
    }

    void entitiesAreRefused()
    {
        for (const std::string declaration : {R"(<!ENTITY a "aaaa">)", R"(<!ENTITY a SYSTEM "shed.xml">)"})
            VERIFY_CONTAINS(toQt(importText("<!DOCTYPE project [" + declaration
                                            + "]><project><tasks><task name='x'>&a;</task></tasks></project>")
                                     .error),
                            "entities");
    }

    void unreadableKindsSayWhatToDo()
    {
        const auto office = [](const char* stream) { return toQt(importText(compoundFileOf({{stream, "x"}})).error); };
        VERIFY_CONTAINS(office("EncryptedPackage"), "password");
        VERIFY_CONTAINS(office("Workbook"), "Excel Workbook (.xlsx)");
        VERIFY_CONTAINS(office("WordDocument"), "neither a Microsoft Project plan nor a workbook");
        VERIFY_CONTAINS(
            toQt(importText(zipOf({{"content.xml", ""}, {"META-INF/manifest.xml", "<encryption-data/>"}})).error),
            "password");
    }

    void sideTablesJoinByNameOrId()
    {
        const QTemporaryDir folder;
        Project project = parse("ID,Name,Predecessors\n7,Dig,8\n8,Pour,7\n");
        const auto join = [&](SideTable kind, const char* text) {
            writeAtomically(folder.filePath("side.csv"), text);
            return toQt(joined(joinSideTable(project, kind, folder.filePath("side.csv"), {}), "\n"));
        };
        VERIFY_CONTAINS(
            join(SideTable::Activities,
                 "id,duration_min,duration_likely,duration_max,cost,learning\n8,1,2,4,30,50%\n9,1,1,1,1,1\n"),
            "side.csv: Row 3: \"9\" is not an activity");
        QVERIFY((project.activities[1].duration == Estimate{1, 2, 4}));
        QCOMPARE(project.activities[1].learning, 0.5);
        QCOMPARE(join(SideTable::Probability, ",Pour,Dig\nPour,,\nDig,0.3,\n"), "");
        QCOMPARE(project.dependencies().find(0, 1)->probability, 0.3);
        QCOMPARE(project.dependencies().find(1, 0)->probability, 0.0);
        VERIFY_CONTAINS(errorOf([&] { join(SideTable::Probability, "from,to,weight\nDig,Pour,1.5\n"); }),
                        "side.csv: Row 2, column 3 (cell C2): \"1.5\" must be from 0 to 1");
        VERIFY_CONTAINS(errorOf([&] { join(SideTable::Activities, "name,best,likely,worst\nDig,5,4,3\n"); }),
                        "Row 2: The duration of \"Dig\"");
    }

    void fordHoodsSideTableIsUnderstood()
    {
        REQUIRE_PUBLIC_DATA(Matrices);
        Project project = load(publicData("dsms/ford_hood44.csv"));
        joinSideTable(project, SideTable::Activities, publicData("dsms/ford_hood44.activities.csv"), {});
        QVERIFY(project.activities[1].duration == Estimate::exactly(15));
        QCOMPARE(project.activities[1].learning, 0.25);
    }

    void strayCellsFarToTheRightAreLeftOut()
    {
        std::string strays;
        for (int row = 5; row < 20'000; ++row)
            strays += "<row><c r=\"XFD1\"><v>1</v></c></row>";
        const Import workbook = importText(xlsxOf(R"(<row><c t="s"><v>1</v></c><c><v>2</v></c></row>)" + strays));
        QCOMPARE(toQt(workbook.error) + linksOf(workbook.project), "Dig>Pour:2");
        VERIFY_CONTAINS(warningsOf(workbook), "cell XFD5");

        const Import sheet = importText(odsOf(
            "<table-row><c><p>from</p></c><c><p>to</p></c></table-row>"
            "<table-row><c><p>Dig</p></c><c><p>Pour</p></c></table-row>"
            "<table-row number-rows-repeated='20000'><c number-columns-repeated='16383'/><c><p>1</p></c></table-row>"));
        QCOMPARE(toQt(sheet.error) + linksOf(sheet.project), "Dig>Pour");
    }
};

DAHA_TEST(ImportTest)
#include "import_test.moc"
