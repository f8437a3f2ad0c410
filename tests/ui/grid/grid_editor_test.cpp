#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/canvas.h"

#include <QApplication>
#include <QClipboard>
#include <QInputDialog>

using namespace daha;
using namespace daha::test;

class GridEditorTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    void typeInEditor(const QString& text) const
    {
        QTest::keyClicks(m_ui->window().focusWidget(), text);
        m_ui->key(Qt::Key_Return);
    }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
    }

    void cleanup() { m_ui.reset(); }

    void theMouseTogglesAndScoresFollow()
    {
        QTest::mouseDClick(m_ui->grid().viewport(), Qt::LeftButton, {}, m_ui->centreOf(0, 2));
        VERIFY_CONTAINS(linksOf(m_ui->project()), "Drawings>Brief");
        VERIFY_CONTAINS(m_ui->text("status"), "4 activities · 5 dependencies · assumptions 2");
        QVERIFY(m_ui->window().isWindowModified());
        m_ui->trigger("undo");
        VERIFY_CONTAINS(m_ui->text("status"), "4 dependencies · assumptions 1");
        QVERIFY(!m_ui->window().isWindowModified());
    }

    void everythingWorksByKeyboardAndUndoes()
    {
        const Project before = m_ui->project();
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Right, Qt::Key_Right, Qt::Key_Space, Qt::Key_Right, Qt::Key_2})
            m_ui->key(key);
        typeInEditor(".5");
        QVERIFY(linksOf(m_ui->project()).startsWith("Costing>Brief Drawings>Brief:2.5"));
        m_ui->key(Qt::Key_F2);
        typeInEditor("Scope");
        m_ui->key(Qt::Key_Down, Qt::AltModifier);
        m_ui->key(Qt::Key_Insert);
        typeInEditor("Review");
        QCOMPARE(namesOf(m_ui->project()), "Costing|Scope|Review|Drawings|Layout");
        m_ui->key(Qt::Key_Down);
        m_ui->key(Qt::Key_Down, Qt::ShiftModifier);
        m_ui->key(Qt::Key_Delete);
        QCOMPARE(linksOf(m_ui->project()), "Scope>Costing Costing>Scope");

        const Project after = m_ui->project();
        for (int step = 0; step < 7; ++step)
            m_ui->key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(m_ui->project() == before);
        for (int step = 0; step < 7; ++step)
            m_ui->key(Qt::Key_Y, Qt::ControlModifier);
        QVERIFY(m_ui->project() == after);
    }

    void aBadWeightIsRefused()
    {
        m_ui->click(0, 1);
        m_ui->key(Qt::Key_Minus);
        typeInEditor("3");
        VERIFY_CONTAINS(m_ui->messages().join(""), "\"-3\" is not a weight");
        QVERIFY(!m_ui->window().isWindowModified());
    }

    void draggingMovesRowsAndColumnsTogether()
    {
        m_ui->click(2, -1);
        m_ui->click(3, -1, Qt::ShiftModifier);
        m_ui->drag(m_ui->centreOf(3, -1), m_ui->centreOf(1, -1) - QPoint(0, 10));
        QCOMPARE(namesOf(m_ui->project()), "Brief|Drawings|Layout|Costing");
        QCOMPARE(m_ui->grid().scene().describeCell(1, 3), "Drawings needs Costing: feedback");
        m_ui->trigger("undo");
        QCOMPARE(namesOf(m_ui->grid().scene().project), "Brief|Costing|Drawings|Layout");
        m_ui->trigger("redo");
        QCOMPARE(namesOf(m_ui->grid().scene().project), "Brief|Drawings|Layout|Costing");
    }

    void cellsCopyAndPasteAsOneStep()
    {
        m_ui->drag(m_ui->centreOf(1, 0), m_ui->centreOf(2, 1));
        m_ui->trigger("copy");
        QCOMPARE(QApplication::clipboard()->text(), "1\t\r\n\t1\r\n");
        m_ui->click(0, 2);
        m_ui->trigger("paste");
        QCOMPARE(linksOf(m_ui->project()),
                 "Drawings>Brief Brief>Costing Layout>Costing Costing>Drawings Drawings>Layout");
        QCOMPARE(m_ui->window().document().undoStack().count(), 1);
        m_ui->click(3, 3);
        m_ui->trigger("paste");
        VERIFY_CONTAINS(m_ui->messages().join(""), "do not fit");

        m_ui->trigger("select-all");
        m_ui->trigger("copy");
        QCOMPARE(linksOf(parse(QApplication::clipboard()->text().toStdString())), linksOf(m_ui->project()));
        m_ui->trigger("copy-picture");
        QVERIFY(!QApplication::clipboard()->image().isNull());
    }

    void removingAMarkOfASummaryLinkAsksWhichIsMeant()
    {
        m_ui->show(shellThenFit());
        m_ui->click(2, 0);
        VERIFY_CONTAINS(m_ui->text("explanation"), "from the summary link “Fit needs Shell”");
        m_ui->expectButton("Remove Only This");
        m_ui->trigger("toggle");
        QCOMPARE(linksOf(m_ui->project()), "Walls>Roof Roof>Wire Walls>Paint Roof>Paint");
        m_ui->trigger("undo");
        m_ui->expectButton("Remove the Link");
        m_ui->trigger("toggle");
        QCOMPARE(linksOf(m_ui->project()), "Walls>Roof");
    }

    void draggingSaysWhatADropWouldChangeAndMoveToMoves()
    {
        m_ui->show(planOf("C>A A>B"));
        m_ui->click(0, -1);
        VERIFY_CONTAINS(m_ui->text("explanation"), "A needs C (▲).");
        m_ui->click(2, -1);
        emit m_ui->grid().dragMoved(0);
        VERIFY_CONTAINS(m_ui->text("explanation"), "takes the assumptions from 1 to 0");
        m_ui->expect([](QWidget& dialog) {
            dynamic_cast<QInputDialog&>(dialog).setIntValue(1);
            dynamic_cast<QInputDialog&>(dialog).accept();
        });
        m_ui->trigger("move-to");
        QCOMPARE(namesOf(m_ui->project()), "C|A|B");
    }
};

DAHA_TEST(GridEditorTest)
#include "grid_editor_test.moc"
