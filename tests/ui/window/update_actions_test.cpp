#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/rendering/gantt.h"

#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>

using namespace daha;
using namespace daha::test;

class UpdateActionsTest : public QObject
{
    Q_OBJECT

private slots:
    void aChangedSourceIsOfferedShownAndUndoneInOneStep()
    {
        WindowDriver driver;
        const QString path = driver.path("site.csv");
        writeAtomically(path, "ID,Name,Duration,Predecessors\n1,Dig,2,\n2,Pour,3,1\n3,Frame,1,2\n");
        QVERIFY(driver.window().files().open(path, FileActions::Preview::OnlyIfInDoubt));
        const Project before = driver.project();
        writeAtomically(path, "ID,Name,Duration,Predecessors\n1,Dig,52,\n2,Pour,3,1\n3,Roof,1,2\n");
        waitUntil([&] { return findButton(driver.window(), "Update…") != nullptr; });

        QString summary;
        driver.expect([&](QWidget& dialog) {
            auto* label = dialog.findChild<QLabel*>("update summary");
            const QString guessed = label->text();
            dialog.findChild<QListWidget*>("update questions")->item(0)->setCheckState(Qt::Unchecked);
            waitUntil([&] { return label->text() != guessed; });
            summary = label->text();
            findButton(dialog, "Update")->click();
        });
        driver.press("Update…");
        waitUntil([&] { return findButton(driver.window(), "Compare Dates") != nullptr; });
        VERIFY_CONTAINS(summary, "Tasks: 1 added, 1 removed, 1 changed.");
        QCOMPARE(Gantt(driver.project(), {}).bars[1].baseline, std::optional(std::pair(2.0, 5.0)));

        driver.press("Compare Dates");
        waitUntil([&] { return !driver.text("baseline heading").isEmpty(); });
        VERIFY_CONTAINS(driver.text("baseline heading"), "took 6 working days, and now 56");
        QCOMPARE(driver.cellText("Moved dates", 0, 5), "50");
        driver.trigger("undo");
        QVERIFY(driver.project() == before);
    }

    void theChangesAreListedBeforeTheyAreWrittenBack()
    {
        WindowDriver driver;
        QVERIFY(driver.window().files().open(testFile("cases/xer_open_ends_critical.xer"),
                                             FileActions::Preview::OnlyIfInDoubt));
        driver.window().document().edit("Rename", [](Project& plan) { plan.activities[0].name = "Saw"; });
        const QString path = driver.path("back.xer");
        driver.expectButton("Cancel");
        QVERIFY(!driver.window().files().exportProjectTo({}, path) && !QFileInfo::exists(path));

        QString listed;
        driver.expect([&](QWidget& dialog) {
            listed = dialog.findChild<QPlainTextEdit*>("changes written back")->toPlainText();
            findButton(dialog, "Write")->click();
        });
        QVERIFY(driver.window().files().exportProjectTo({}, path));
        VERIFY_CONTAINS(listed, "is renamed \"Saw\"");
        QCOMPARE(namesOf(load(path)), "Saw|Weld|Sign");
    }
};

DAHA_TEST(UpdateActionsTest)
#include "update_actions_test.moc"
