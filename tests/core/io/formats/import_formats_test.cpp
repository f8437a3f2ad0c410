#include "core/io/file_access.h"
#include "core/io/formats/import_formats.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

class ImportFormatsTest : public QObject
{
    Q_OBJECT

private slots:
    void contentPicksTheRowWhateverTheName()
    {
        const std::map<std::string, std::string> samples{
            {"DaHA Sequencer", R"({"format": "daha"})"},
            {"Microsoft Project XML", "<Project><Tasks/></Project>"},
            {"Planner", R"(<project mrproject-version="2"><tasks/></project>)"},
            {"GanttProject", "<project><tasks/></project>"},
            {"Primavera XML", "<APIBusinessObjects></APIBusinessObjects>"},
            {"DSMEditor", "<dsm></dsm>"},
            {"XML", "<project><jobs/></project>"},
            {"Primavera XER", "ERMHDR\t8.0\n"},
            {"MPX", "MPX,Project,4.0,ANSI\n"},
            {"CSV", "from,to\nA,B\n"},
            {"TSV", "from\tto\nA\tB\n"}};
        const QTemporaryDir folder;
        for (const auto& [name, bytes] : samples) {
            writeAtomically(folder.filePath("plan.xlsx"), bytes);
            ReadContext context;
            QCOMPARE(importFile(folder.filePath("plan.xlsx"), context).format, name);
        }
    }

    void dialogsOfferEachEndingOnce()
    {
        QCOMPARE(importPatterns(),
                 "*.daha *.ods *.xlsx *.xlsm *.mpp *.xml *.pod *.planner *.gan *.dsm *.xer *.csv *.tsv *.txt");
        QCOMPARE(importPatterns(ImportFormat::Holds::Tables), "*.ods *.xlsx *.xlsm *.csv *.tsv *.txt");
    }

    void theDesktopKnowsTheProjectFileByItsEnding()
    {
        VERIFY_CONTAINS(toQt(readBytes(testFile("../../installer/daha-sequencer.mime.xml"))),
                        "<glob pattern=\"" + importPatterns(ImportFormat::Holds::Project) + "\"/>");
    }
};

DAHA_TEST(ImportFormatsTest)
#include "import_formats_test.moc"
