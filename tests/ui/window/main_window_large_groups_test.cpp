#include "core/io/file_access.h"
#include "core/schedule/schedule.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QTemporaryDir>
#include <QTest>

using namespace daha;
using namespace daha::test;

namespace {

/// Just enough for their link to stand for more marks than the limit.
constexpr int tasksInPhase = 1415;

} // namespace

class MainWindowLargeGroupsTest : public QObject
{
    Q_OBJECT

private slots:
    void theirLinkIsScheduledAndExportedAsOneLink()
    {
        const QTemporaryDir folder;
        const QString plan = folder.filePath("plan.csv");
        writeAtomically(plan, twoLinkedPhases(tasksInPhase));
        const Call info = call({"info", plan, "--json"});
        QCOMPARE(info.json()["dependencies"].toInt(), tasksInPhase * tasksInPhase);
        QVERIFY(info.json().value("scores")["marks"].isNull());
        QCOMPARE(call({"simulate", plan, "--runs", "5", "--json"}).json().value("duration")["mean"].toDouble(), 18.0);
        for (const char* name : {"out.daha", "out.xml", "out.tasks.csv"}) {
            QCOMPARE(call({"convert", plan, "-o", folder.filePath(name)}).status, 0);
            const Project back = load(folder.filePath(name));
            QCOMPARE(back.links.size(), 1);
            QCOMPARE(scheduleOf(back).length, 18.0);
        }
        VERIFY_CONTAINS(call({"convert", plan, "-o", folder.filePath("matrix.csv")}).errors, "needs every mark");
        VERIFY_CONTAINS(call({"sequence", plan}).errors, "needs every mark");
    }

    void theWindowFoldsThemAndRemovesTheirLink()
    {
        WindowDriver ui;
        ui.show(parse(twoLinkedPhases(tasksInPhase)));
        QCOMPARE(ui.grid().scene().weightAt(1, 0), 1.0 * tasksInPhase * tasksInPhase);
        for (const char* page :
             {"Tasks", "All Dependencies", "Assumptions", "Compare Orders", "Schedule", "Risk", "Matrix"})
            ui.showPage(page);
        ui.press("Open All");
        ui.click(3, -1);
        VERIFY_CONTAINS(ui.text("explanation"), "It is needed by 1,415 directly");
        ui.press("Fold All");
        ui.click(1, 0);
        ui.trigger("toggle");
        QCOMPARE(ui.project().links.size(), 0);
        ui.trigger("toggle");
        QCOMPARE(ui.project().matrix().markCount(), tasksInPhase * tasksInPhase);
        QCOMPARE(ui.messages(), QStringList());
    }
};

DAHA_TEST(MainWindowLargeGroupsTest)
#include "main_window_large_groups_test.moc"
