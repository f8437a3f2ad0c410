#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/rendering/picture.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/record_table.h"

#include <QAbstractItemModelTester>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QToolTip>

using namespace daha;
using namespace daha::test;

class GridEditorTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] QColor colourAt(int row, int column, QPoint offset = {}) const
    {
        return m_ui->grid().viewport()->grab().toImage().pixelColor(m_ui->centreOf(row, column) + offset);
    }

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

    void marksDifferInColourAndShapeInBothThemes()
    {
        for (const char* theme : {"light", "dark"}) {
            m_ui->trigger(theme);
            QApplication::processEvents();
            const QColor paper = colourAt(0, 3);
            QCOMPARE(paper.lightness() < 128, theme == QString("dark"));
            QVERIFY(colourAt(1, 3).red() > colourAt(1, 3).blue() + 100);
            QVERIFY(colourAt(1, 0).blue() > colourAt(1, 0).red() + 100);
            const QPoint corner(-14, -14);
            QCOMPARE(colourAt(1, 3, corner), colourAt(1, 3));
            QCOMPARE(colourAt(1, 0, corner), paper);
        }
    }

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

    void aSelectionIsExplained()
    {
        m_ui->click(1, 3);
        QCOMPARE(m_ui->text("explanation"), "Costing needs Layout, which needs Drawings, which needs Costing.");
        m_ui->click(0, -1);
        VERIFY_CONTAINS(m_ui->text("explanation"), "needed by 1 directly (▼) and 2 indirectly");
        QCOMPARE(m_ui->grid().accessibleDescription(), m_ui->text("explanation"));
    }

    void tooltipsShowNamesAsText()
    {
        m_ui->show(load(testFile("typed/names_that_look_like_code.csv")));
        QHelpEvent help(QEvent::ToolTip, m_ui->centreOf(1, 0),
                        m_ui->grid().viewport()->mapToGlobal(m_ui->centreOf(1, 0)));
        QApplication::sendEvent(m_ui->grid().viewport(), &help);
        QCOMPARE(QToolTip::text(), "<qt>&lt;b&gt;Bold&lt;/b&gt; &amp; co needs =SUM(A1:A9): feed-forward</qt>");
        QToolTip::hideText();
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

    void theOtherConventionMirrorsOnlyTheView()
    {
        m_ui->trigger("below");
        QCOMPARE(m_ui->grid().scene().describeCell(3, 1), "Costing needs Layout: feedback");
        QVERIFY(colourAt(3, 1).red() > colourAt(3, 1).blue() + 100);
        QVERIFY(!m_ui->window().isWindowModified());
        m_ui->trigger("transpose");
        QCOMPARE(m_ui->grid().scene().describeCell(1, 3), "Layout needs Costing: feed-forward");
    }

    void findStepsThroughMatches()
    {
        m_ui->trigger("find");
        QTest::keyClicks(m_ui->window().focusWidget(), "ING");
        QVERIFY(m_ui->grid().selection() == GridSelection::ofActivities({1, 1}));
        m_ui->key(Qt::Key_Return);
        QVERIFY(m_ui->grid().selection() == GridSelection::ofActivities({2, 2}));
    }

    void theTablesEditEstimates()
    {
        auto& activities = m_ui->find<RecordTable>("Tasks");
        auto& dependencies = m_ui->find<RecordTable>("Dependencies");
        const QAbstractItemModelTester first(activities.model());
        const QAbstractItemModelTester second(dependencies.model());
        m_ui->showPage("Tasks");
        QVERIFY(activities.model()->setData(activities.model()->index(1, 2), "4, 5, 2w"));
        QVERIFY((m_ui->project().activities[1].duration == Estimate{4, 5, 10}));
        QVERIFY(!activities.model()->setData(activities.model()->index(1, 2), "9, 5, 2"));
        waitUntil([&] { return !m_ui->messages().isEmpty(); });
        VERIFY_CONTAINS(m_ui->messages().last(), "The duration of \"Costing\"");

        activities.setFocus();
        activities.setCurrentIndex(activities.model()->index(2, 1));
        const Project before = m_ui->project();
        QApplication::clipboard()->setText("Design\t3\nDesign\tsoon\n");
        m_ui->trigger("paste");
        QVERIFY(m_ui->project() == before);
        QApplication::clipboard()->setText("Design\t3\nDesign\t4\n");
        m_ui->trigger("paste");
        QCOMPARE(m_ui->cellText("Tasks", 3, 1) + m_ui->cellText("Tasks", 3, 2), "Design4");
        m_ui->trigger("undo");
        QVERIFY(m_ui->project() == before);

        m_ui->showPage("Matrix");
        m_ui->click(1, 3);
        m_ui->key(Qt::Key_3, Qt::ControlModifier);
        QVERIFY(dependencies.model()->setData(dependencies.currentIndex().siblingAtColumn(4), "SS+2d"));
        QVERIFY(dependencies.model()->setData(dependencies.currentIndex().siblingAtColumn(6), "30%"));
        QVERIFY((*m_ui->project().dependencies().find(1, 3) == Dependency{1, 3, 1, false, {}, 0.3}));
        VERIFY_CONTAINS(linksOf(m_ui->project()), ">Costing/SS+2d");
    }

    void aLargePlanOpensFittedAndPicturesAreCapped()
    {
        Random random(1);
        m_ui->show(randomPlan(random, 1500, 0.002));
        QApplication::processEvents();
        QCOMPARE(m_ui->grid().placing().visibleRows().size(), 1500);
        QCOMPARE(m_ui->grid().placing().visibleColumns().size(), 1500);
        const QImage image = toImage(matrixPicture(m_ui->project(), m_ui->project().order, {}, true));
        QVERIFY(image.width() >= 3000 && 1.0 * image.width() * image.height() <= mostPixels);
    }

    void everyInputHasAnAccessibleName()
    {
        for (QWidget* widget : m_ui->window().findChildren<QWidget*>()) {
            const bool isPart = widget->window() != &m_ui->window() || qobject_cast<QAbstractSpinBox*>(widget->parent())
                                || widget->isHidden();
            const bool isInput = qobject_cast<QLineEdit*>(widget) || qobject_cast<QComboBox*>(widget)
                                 || qobject_cast<QTableView*>(widget) || qobject_cast<MatrixView*>(widget);
            QVERIFY2(!isInput || isPart || !widget->accessibleName().isEmpty(), widget->metaObject()->className());
        }
    }
};

DAHA_TEST(GridEditorTest)
#include "grid_editor_test.moc"
