#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/rendering/chart.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QInputDialog>
#include <QSlider>
#include <QSpinBox>
#include <QTableView>

using namespace daha;
using namespace daha::test;

class ProgressPanelTest : public QObject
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

    void theChartEndsOnTheResultAndTheWordsSayWhy()
    {
        QVERIFY(!m_ui->find<Chart>("fitness").data().yTicks.empty());
        m_ui->show(load(testFile("random50_cd09.csv")));
        m_ui->choose("Goal", "marks");
        m_ui->sequence();
        const ChartData chart = m_ui->find<Chart>("fitness").data();
        QCOMPARE(std::ranges::find(chart.yTicks, chart.series[0].points.back().y(), &std::pair<double, QString>::first)
                     ->second,
                 "35");
        QCOMPARE(chart.series[2].points.back(), chart.series[0].points.back()); // the bound has closed in
        QVERIFY(chart.series.size() > 4);
        VERIFY_CONTAINS(m_ui->text("search status"), "proven best");
        QCOMPARE(m_ui->text("headline"), "35 assumptions left, of 106: the fewest possible.");
        VERIFY_CONTAINS(m_ui->text("detail"), "activities. The loop that reaches furthest back");

        m_ui->choose("Goal", "length");
        m_ui->choose("Effort", "Until stopped");
        m_ui->trigger("sequence");
        waitUntil([&] { return m_ui->text("search status").startsWith("Searching"); });
        m_ui->trigger("stop");
        waitUntil([&] { return !m_ui->window().sequencer().isRunning(); });
        VERIFY_CONTAINS(m_ui->text("search status"), "Stopped by you");
        VERIFY_CONTAINS(m_ui->text("status"), "assumptions 106 →"); // a second run keeps the same "before"
        QCOMPARE(m_ui->cellText("before and now", 1, 1), "106");
    }

    void aLaterFinishIsSaidAndMendedInOneClick()
    {
        m_ui->show(load(":/examples/office-move.daha"));
        m_ui->type("runs", "400");
        m_ui->choose("Goal", "scott");
        for (int run = 0; run < 2; ++run) { // the second gains nothing, and is still later than the order as loaded
            m_ui->sequence();
            VERIFY_CONTAINS(m_ui->text("headline"), "working days later");
            VERIFY_CONTAINS(m_ui->text("offer"), "Another order takes");
            QVERIFY(!m_ui->text("detail").contains("avoidable"));
        }
        m_ui->press("Use That Order");
        QVERIFY(!m_ui->text("headline").contains("later") && !findButton(m_ui->window(), "Use That Order"));
        m_ui->trigger("undo");
        VERIFY_CONTAINS(m_ui->text("headline"), "working days later");
    }

    void aSmallLastGainShowsBesideAHugeStart()
    {
        RunHistory history({}, Individual{{0}, 5e7});
        history.add({1, 0, {{0}, 1.001e6}});
        history.add({2, 0, {{0}, 1e6}});
        const QList<QPointF> points = history.charts().front().series.front().points;
        QVERIFY(points[1].y() - points[2].y() > 0.1 * (points[0].y() - points[2].y()));
    }

    void aRunReplaysGlidesAndSurvivesAnEdit()
    {
        m_ui->show(planOf("D>A C>B B>A A>D E>C"));
        const Order before = m_ui->project().order;
        m_ui->sequence();
        auto& slider = m_ui->find<QSlider>("replay");
        slider.setValue(0);
        QCOMPARE(m_ui->window().document().shownOrder(), before);
        QVERIFY(m_ui->grid().isGliding());
        m_ui->press("Replay");
        waitUntil([&] { return !m_ui->window().document().hasPreview() && !m_ui->grid().isGliding(); });

        const ChartData chart = m_ui->find<Chart>("fitness").data();
        m_ui->click(0, -1);
        m_ui->trigger("delete");
        QVERIFY(m_ui->find<Chart>("fitness").data() == chart && !slider.isEnabled());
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

    void findWorksInTheTabThatIsOpenAndNamesakesDiffer()
    {
        m_ui->show(parse("ID,Name,Group,Predecessors\n1,Review,Hull,\n2,Review,Rig,1\n3,Launch,,2\n"));
        QCOMPARE(m_ui->grid().scene().labelAt(1), "Review (Rig, 2)");
        m_ui->showPage("Tasks");
        m_ui->trigger("find");
        m_ui->type("find", "laun");
        QVERIFY(m_ui->find<QTableView>("Tasks").isVisible());
        QCOMPARE(m_ui->find<QTableView>("Tasks").currentIndex().row(), 4);
    }

    void oneLongNameLeavesTheMatrixItsRoom()
    {
        const double usual = m_ui->grid().placing().cell;
        m_ui->window().document().edit("Rename",
                                       [](Project& project) { project.activities[0].name = std::string(300, 'W'); });
        QVERIFY(m_ui->grid().placing().namesWidth <= 0.5 * m_ui->grid().width()
                && m_ui->grid().placing().cell > 0.6 * usual);
    }

    void theWindowAndItsDialogsFitASmallLaptop()
    {
        // 1366 by 768 at 150%, less a task bar and a title bar.
        constexpr QSize room(910, 450);
        const auto fits = [&](const QWidget& widget) {
            return widget.minimumSizeHint().boundedTo(room) == widget.minimumSizeHint();
        };
        m_ui->expect([&](QWidget& dialog) {
            QVERIFY2(fits(dialog), "the import preview");
            findButton(dialog, "Open")->click();
        });
        m_ui->window().files().open(testFile("typed/tasks_wbs_ids.csv"));
        m_ui->show(load(testFile("version2.daha")));
        for (const char* page : {"Matrix", "Tasks", "All Dependencies", "Assumptions", "Compare Orders", "Schedule",
                                 "Risk", "Study a Parameter"}) {
            m_ui->showPage(page);
            QVERIFY2(fits(m_ui->window()), qPrintable(QString("%1: %2 by %3")
                                                          .arg(page)
                                                          .arg(m_ui->window().minimumSizeHint().width())
                                                          .arg(m_ui->window().minimumSizeHint().height())));
        }
        for (const char* action : {"dates", "resources", "random", "export"}) {
            m_ui->expect([&](const QWidget& dialog) { QVERIFY2(fits(dialog), action); });
            m_ui->trigger(action);
        }
    }
};

DAHA_TEST(ProgressPanelTest)
#include "progress_panel_test.moc"
