#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/notice_bar.h"

#include <QLabel>
#include <QTest>

using namespace daha;
using namespace daha::test;

class MissingLettersTest : public QObject
{
    Q_OBJECT

    /// Unicode has not assigned it, so no font has it.
    static constexpr const char* unknown = "\U00050000";

    QTemporaryDir m_folder;

    static std::string planWith(const QString& name, const QString& group)
    {
        return QString("ID,Name,Group,Duration,Predecessors\n1,%1,%2,2,\n2,Pour,Site,1,1\n")
            .arg(name, group)
            .toStdString();
    }

    QString warningsOf(const std::string& plan, const QString& ending)
    {
        writeAtomically(m_folder.filePath("plan.csv"), plan);
        const Call result = call({"convert", m_folder.filePath("plan.csv"), "-o", m_folder.filePath("out" + ending)});
        return result.status == 0 ? result.errors : "failed";
    }

private slots:
    void aPictureWarnsOfLettersThatItCannotDraw()
    {
        for (const QString ending : {".png", ".pdf", ".gantt.png", ".gantt.slide.pdf", ".report.pdf"}) {
            VERIFY_CONTAINS(warningsOf(planWith(QString("Dig ") + unknown, "Ground"), ending), "U+50000");
            QCOMPARE(warningsOf(planWith("Étude", "Ground"), ending), "");
        }
    }

    void aLegendCountsToo() { VERIFY_CONTAINS(warningsOf(planWith("Dig", unknown), ".png"), "U+50000"); }

    void aFileThatKeepsItsTextNeedsNoWarning()
    {
        for (const QString ending : {".svg", ".gantt.svg", ".csv"}) {
            QCOMPARE(warningsOf(planWith(QString("Dig ") + unknown, "Ground"), ending), "");
            VERIFY_CONTAINS(toQt(readBytes(m_folder.filePath("out" + ending))), unknown);
        }
    }

    void theWindowWarnsToo()
    {
        WindowDriver ui;
        ui.show(parse(planWith(unknown, "Ground")));
        ui.expectFile(ui.path("out.png"));
        ui.trigger("export-png");
        VERIFY_CONTAINS(ui.find<NoticeBar>().findChild<QLabel*>()->text(), "U+50000");
    }
};

DAHA_TEST(MissingLettersTest)
#include "missing_letters_test.moc"
