#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/grid/matrix_overview.h"
#include "ui/rendering/picture.h"
#include "ui/widgets/canvas.h"

#include <QApplication>
#include <QToolTip>

using namespace daha;
using namespace daha::test;

class MatrixGridTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] QColor colourAt(int row, int column, QPoint offset = {}) const
    {
        return m_ui->grid().viewport()->grab().toImage().pixelColor(m_ui->centreOf(row, column) + offset);
    }

    [[nodiscard]] QString rowsShown() const
    {
        QStringList names;
        for (int line = 0; line < m_ui->grid().scene().size(); ++line)
            names << m_ui->grid().scene().labelAt(line);
        return names.join(u'|');
    }

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void marksDifferInColourAndShapeInBothThemes()
    {
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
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

    void aSelectionIsExplained()
    {
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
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

    void theOtherConventionMirrorsOnlyTheView()
    {
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
        m_ui->trigger("below");
        QCOMPARE(m_ui->grid().scene().describeCell(3, 1), "Costing needs Layout: feedback");
        QVERIFY(colourAt(3, 1).red() > colourAt(3, 1).blue() + 100);
        QVERIFY(!m_ui->window().isWindowModified());
        m_ui->trigger("transpose");
        QCOMPARE(m_ui->grid().scene().describeCell(1, 3), "Layout needs Costing: feed-forward");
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

    void groupsFoldToOneRowWhoseCellsSum()
    {
        m_ui->show(shellThenFit());
        m_ui->choose("rows", true);
        QCOMPARE(m_ui->grid().scene().size(), 6);
        const int tall =
            toImage(matrixPicture(m_ui->project(), m_ui->project().order, m_ui->window().matrix().options(), true))
                .height();
        m_ui->press("Fold All");
        QCOMPARE(m_ui->grid().scene().size(), 2);
        QCOMPARE(m_ui->grid().scene().weightAt(1, 0), 4.0);
        QCOMPARE(m_ui->grid().scene().weightAt(0, 0), 1.0);
        QVERIFY(toImage(matrixPicture(m_ui->project(), m_ui->project().order, m_ui->window().matrix().options(), true))
                    .height()
                < tall);

        m_ui->window().document().setDependencies("Add", {{2, 3}});
        QVERIFY(m_ui->grid().scene().isFeedback(1, 1));
        m_ui->press("Open Where the Feedback Is");
        QCOMPARE(m_ui->grid().scene().size(), 4);
        m_ui->click(0, -1);
        m_ui->key(Qt::Key_Space);
        QCOMPARE(m_ui->grid().scene().size(), 6);
    }

    void theOverviewShowsWhenZoomedInAndMovesTheView()
    {
        m_ui->show(load(testFile("random50_cd09.csv")));
        auto& overview = *m_ui->grid().findChild<MatrixOverview*>();
        QVERIFY(!overview.isVisible());
        m_ui->grid().setCellSize(40);
        QVERIFY(overview.isVisible() && m_ui->grid().placing().visibleRows().first == 0);
        QTest::mouseClick(&overview, Qt::LeftButton, {}, overview.rect().bottomRight());
        QCOMPARE(m_ui->grid().placing().visibleRows().last, 49);
        QCOMPARE(m_ui->grid().placing().visibleColumns().last, 49);
    }

    void aFocusShowsOnlyItsPartAndEditsThePlan()
    {
        m_ui->show(parse("ID,Name,Group,Predecessors\n1,A,Hull,\n2,B,Hull,\"1,4\"\n3,C,Rig,\n4,D,Rig,2\n5,E,Rig,4\n"));
        m_ui->click(3, -1);
        for (const auto& [action, rows] :
             {std::pair("focus-group", "C|D|E"), {"focus-chains", "A|B|D|E"}, {"focus-block", "B|D"}}) {
            m_ui->trigger(action);
            QCOMPARE(rowsShown(), rows);
        }
        QCOMPARE(m_ui->text("focus"), "Showing 2 of 5 activities: the block of “D”.");
        QVERIFY(!m_ui->grid().scene().hasLateLogic);
        m_ui->click(0, 1);
        m_ui->trigger("toggle");
        QCOMPARE(linksOf(m_ui->project()), "A>B B>D D>E");
        m_ui->trigger("add");
        QCOMPARE(m_ui->grid().scene().size(), 6);
    }
};

DAHA_TEST(MatrixGridTest)
#include "matrix_grid_test.moc"
