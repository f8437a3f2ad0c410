#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QSpinBox>

using namespace daha;
using namespace daha::test;

class ImportDialogTest : public QObject
{
    Q_OBJECT

private slots:
    void thePreviewCorrectsAReading()
    {
        WindowDriver ui;
        QApplication::clipboard()->setText("Dig\tPour\nPour\tBuild\n");
        ui.expect([&](const QWidget& dialog) {
            QVERIFY(!findButton(dialog, "Open")->isEnabled());
            ui.choose("Layout", static_cast<int>(Layout::EdgeList));
            VERIFY_CONTAINS(ui.text("sentence"), "Pour needs Dig");
            findButton(dialog, "No, it is the other way round")->click();
            VERIFY_CONTAINS(ui.text("sentence"), "Dig needs Pour");
            findButton(dialog, "Open")->click();
        });
        ui.trigger("paste");
        QCOMPARE(linksOf(ui.project()), "Pour>Dig Build>Pour");
        QVERIFY(ui.window().isWindowModified());
    }

    void thePreviewTakesAColumnsRoleAndTheLastRow()
    {
        WindowDriver ui;
        QApplication::clipboard()->setText(
            "Id\tName\tPredecessors\tReally\n1\tDig\t\t\n2\tPour\t1\t\n3\tRoof\t2\t1\n4\tNote\t\t\n");
        ui.expect([&](const QWidget& dialog) {
            ui.choose("role C", static_cast<int>(ColumnRole::Unused));
            waitUntil([&] { return ui.text("recognised").contains("0 dependencies"); });
            ui.choose("role D", static_cast<int>(ColumnRole::Predecessors));
            waitUntil([&] { return ui.text("sentence").contains("Roof needs Dig"); });
            ui.find<QSpinBox>("Last row").setValue(4);
            waitUntil([&] { return ui.text("recognised").contains("3 activities"); });
            findButton(dialog, "Open")->click();
        });
        ui.trigger("open-clipboard");
        QCOMPARE(namesOf(ui.project()), "Dig|Pour|Roof");
        QCOMPARE(linksOf(ui.project()), "Dig>Roof");
    }

    void thePreviewRemembersTheDirectionOfAMatrix()
    {
        WindowDriver ui;
        QApplication::clipboard()->setText("\tA\tB\tC\nA\t\t1\t1\nB\t\t\t1\nC\t\t\t\n");
        ui.expect([&](const QWidget& dialog) {
            VERIFY_CONTAINS(ui.text("sentence"), "the other way round, only 0");
            findButton(dialog, "No, it is the other way round")->click();
            findButton(dialog, "Open")->click();
        });
        ui.trigger("open-clipboard");
        QCOMPARE(linksOf(ui.project()), "A>B A>C B>C");
        bool isTurned = false;
        ui.expect([&](const QWidget& dialog) {
            isTurned = findButton(dialog, "No, it is the other way round")->isChecked();
        });
        ui.trigger("open-clipboard");
        QVERIFY(isTurned);
    }
};

DAHA_TEST(ImportDialogTest)
#include "import_dialog_test.moc"
