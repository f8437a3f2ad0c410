#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QAbstractButton>
#include <QSpinBox>

using namespace daha;
using namespace daha::test;

class BlocksDialogTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(load(testFile("acyclic_trap14.csv")));
    }

    void cleanup() { m_ui.reset(); }

    void aSetOfAssumptionsIsAgreedInOneStep()
    {
        m_ui->show(planOf("A>B B>A:0.5 B>C C>B:2 C>D D>C:0.25"));
        m_ui->showPage("Assumptions");
        m_ui->expect([](const QWidget& dialog) {
            dialog.findChild<QSpinBox*>("largest block")->setValue(1);
            waitUntil([&] { return findButton(dialog, "Agree to 3, of Weight 1.75 in All") != nullptr; });
            findButton(dialog, "Agree to 3, of Weight 1.75 in All")->click();
        });
        m_ui->press("Break Up Blocks…");
        QVERIFY(m_ui->grid().scene().blocks.empty());
        QCOMPARE(m_ui->window().document().undoStack().count(), 1);
    }
};

DAHA_TEST(BlocksDialogTest)
#include "blocks_dialog_test.moc"
