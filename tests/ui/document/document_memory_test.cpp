#include "core/model/outline_edits.h"
#include "tests/support/plans.h"
#include "tests/support/scarce_memory.h"
#include "tests/support/window_driver.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class DocumentMemoryTest : public QObject
{
    Q_OBJECT

private slots:
    void runningOutAnywhereInAnEditLeavesTheDocumentWhole_data()
    {
        QTest::addColumn<bool>("undoes");
        QTest::newRow("edit") << false;
        QTest::newRow("undo") << true;
    }

    void runningOutAnywhereInAnEditLeavesTheDocumentWhole()
    {
        QFETCH(const bool, undoes);
        const WindowDriver ui;
        Random random(1);
        Project whole = randomPlan(random, 150, 0.1);
        keepLoadedOrder(whole);
        Project shortened = whole;
        removeActivities(shortened, Order{whole.order[3]});
        QUndoStack& history = ui.window().document().undoStack();

        int failures = 0;
        for (bool failed = true; failed; ++failures) {
            ui.show(whole);
            ui.click(3, -1);
            if (undoes)
                ui.trigger("delete");
            {
                const ScarceMemory scarce(failures);
                ui.trigger(undoes ? "undo" : "delete");
                failed = scarce.hasRunOut();
            }
            QVERIFY(ui.project() == (history.index() == 0 ? whole : shortened));
            QCOMPARE(ui.project().matrix().graph().arcCount(), ui.project().dependencies().size());
            ui.window().repaint();
            history.undo();
            QVERIFY(ui.project() == whole);
        }
        QVERIFY(failures > 5);
        VERIFY_CONTAINS(ui.messages().join(""), "not enough memory");
    }
};

DAHA_TEST(DocumentMemoryTest)
#include "document_memory_test.moc"
