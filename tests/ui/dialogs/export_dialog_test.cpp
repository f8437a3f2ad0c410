#include "core/io/file_access.h"
#include "core/io/tables/archive.h"
#include "core/model/random_project.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/export/pdf_report.h"
#include "ui/export/tables.h"
#include "ui/widgets/export_preview.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QSpinBox>

using namespace daha;
using namespace daha::test;

namespace {

qsizetype pagesOf(const Project& project, ReportLength length)
{
    return QByteArray::fromStdString(pdfReport(project, {}, length, nullptr, {})).count("/Type /Page\n");
}

void awaitPreview(const QWidget& dialog)
{
    waitUntil([&] { return !dialog.findChild<ExportPreview*>()->isWorking(); });
}

} // namespace

class ExportDialogTest : public QObject
{
    Q_OBJECT

private slots:
    void aPictureHasTheSizeThatThePreviewSaid()
    {
        WindowDriver ui;
        ui.show(planOf("A>B B>A"));
        QString facts;
        ui.expect([&](const QWidget& dialog) {
            dialog.findChild<QSpinBox*>("width")->setValue(1000);
            awaitPreview(dialog);
            facts = ui.text("export facts");
            findButton(dialog, "Save…")->click();
        });
        ui.expectFile(ui.path("out"));
        ui.trigger("export");
        QCOMPARE(facts, QString("1000 × %1 pixels.").arg(QImage(ui.path("out.png")).height()));
        QCOMPARE(QImage(ui.path("out.png")).width(), 1000);
    }

    void aCsvIsAsPreviewedOpensAgainAndIsRemembered()
    {
        WindowDriver ui;
        ui.show(planOf("A>B:0.5 B>C C>A:2"));
        QString previewed;
        ui.expect([&](const QWidget& dialog) {
            ui.choose("separator", "Semicolon, with decimal commas");
            findButton(dialog, "CSV")->click();
            awaitPreview(dialog);
            previewed = dialog.findChild<QPlainTextEdit*>()->toPlainText();
            findButton(dialog, "Save…")->click();
        });
        ui.expectFile(ui.path("first"));
        ui.trigger("export");
        QCOMPARE(previewed, "Activity;A;B;C\nA;;;2\nB;0,5;;\nC;;1;\n");
        QCOMPARE(linksOf(load(ui.path("first.csv"))), linksOf(ui.project()));

        ui.expectExport(ui.path("second"));
        ui.trigger("export");
        ui.expectFile(ui.path("third"));
        ui.trigger("export-csv");
        QCOMPARE(readBytes(ui.path("second.csv")), readBytes(ui.path("first.csv")));
        QCOMPARE(readBytes(ui.path("third.csv")), readBytes(ui.path("first.csv")));
    }

    void itStartsWithWhatIsOnScreenAndPreviewsEverySubject()
    {
        WindowDriver ui;
        Project project = layoutAndCheck();
        project.simulationSettings.set(&SimulationParameters::runs, 20);
        ui.show(project);
        ui.showPage("Schedule");
        QStringList seen;
        ui.expect([&](QWidget& dialog) {
            seen << dynamic_cast<ExportDialog&>(dialog).subject().key;
            auto* subjects = dialog.findChild<QListWidget*>();
            for (int row = 0; row < subjects->count(); ++row) {
                subjects->setCurrentRow(row);
                awaitPreview(dialog);
                seen << dialog.findChild<ExportPreview*>()->currentWidget()->accessibleName();
            }
        });
        ui.trigger("export");
        QCOMPARE(seen.join(u' '), "schedule Preview Preview Preview Preview Preview");
    }

    void theReportIsShortUnlessAskedOtherwise()
    {
        const WindowDriver forFonts;
        Project project = randomProject({120, 0.01, 1});
        classifyAsLinks(project);
        project = withoutSkippedMarks(project);
        for (Activity& activity : project.activities)
            activity.duration = Estimate::exactly(2);
        keepLoadedOrder(project);
        QCOMPARE(pagesOf(project, ReportLength::Short), 3);
        QVERIFY(pagesOf(project, ReportLength::Full) > 8);
    }

    void theSchedulesDatesAreDatesInAWorkbook()
    {
        Project project = layoutAndCheck();
        project.timing.start = at("2030-01-07T12:00");
        const std::string workbook = toXlsx(scheduleSheet(project));
        VERIFY_CONTAINS(QString::fromStdString(Archive(workbook).read("xl/worksheets/sheet1.xml")), "<v>47490.54166");
        VERIFY_CONTAINS(QString::fromStdString(Archive(workbook).read("xl/styles.xml")), "numFmtId=\"22\"");
    }
};

DAHA_TEST(ExportDialogTest)
#include "export_dialog_test.moc"
