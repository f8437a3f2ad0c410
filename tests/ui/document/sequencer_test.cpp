#include "core/io/file_access.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/pages/risk_page.h"
#include "ui/pages/study_page.h"
#include "ui/rendering/wording.h"

#include <QAbstractButton>
#include <QApplication>
#include <QGraphicsView>
#include <QInputDialog>
#include <QListWidget>
#include <QSignalSpy>
#include <QSpinBox>

using namespace daha;
using namespace daha::test;

/// Sequencing and the analyses, in the real window.
class SequencerTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] Document& document() const { return m_ui->window().document(); }
    [[nodiscard]] Sequencer& sequencer() const { return m_ui->window().sequencer(); }
    [[nodiscard]] double score() const { return scoreByDefinition(m_ui->project(), m_ui->project().order, "scott"); }

    void startEndlessRun() const
    {
        m_ui->choose("Effort", "Until stopped");
        m_ui->trigger("sequence");
        waitUntil([&] { return document().hasPreview(); });
    }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(load(testFile("random50_cd09.csv")));
    }

    void cleanup() { m_ui.reset(); }

    void openEditRunUndoExport()
    {
        m_ui->expectFile(testFile("random50_cd09.csv"));
        m_ui->expectButton("Open");
        m_ui->trigger("open");
        QCOMPARE(document().path(), testFile("random50_cd09.csv"));
        m_ui->click(0, -1);
        m_ui->key(Qt::Key_Down, Qt::AltModifier);
        const Order edited = m_ui->project().order;

        m_ui->choose("Goal", "marks");
        const QSignalSpy hybridisations(&sequencer(), &Sequencer::hybridised);
        m_ui->sequence();
        QCOMPARE(hybridisations.size(), sequencer().shownResult()->hybridisations);
        VERIFY_CONTAINS(m_ui->text("status"), "→ 35, the fewest possible");
        QCOMPARE(m_ui->cellText("before and now", 1, 2), "35");

        for (const char* name : {"result.csv", "result.png"}) {
            m_ui->expectExport(m_ui->path(name));
            m_ui->trigger("export");
        }
        QCOMPARE(namesOf(load(m_ui->path("result.csv"))), namesOf(m_ui->project()));
        QVERIFY(QImage(m_ui->path("result.png")).width() > 1920);
        m_ui->trigger("undo");
        QCOMPARE(m_ui->project().order, edited);
        QVERIFY(!m_ui->text("status").contains("fewest"));
        QCOMPARE(m_ui->messages(), QStringList());
    }

    void stopKeepsTheBestOrderAsOneStep()
    {
        const double before = score();
        startEndlessRun();
        const double previewed = scoreByDefinition(m_ui->project(), document().shownOrder(), "scott");
        const int steps = document().undoStack().count();
        QCOMPARE(score(), before);
        m_ui->trigger("stop");
        waitUntil([&] { return !sequencer().isRunning(); });
        QVERIFY(score() <= previewed && previewed < before);
        QCOMPARE(document().undoStack().count(), steps + 1);
        QCOMPARE(m_ui->project().snapshots.back().settings.given().at("seed"), "1");
    }

    void anEditDuringARunAppliesToWhatIsShown()
    {
        startEndlessRun();
        const Order shown = document().shownOrder();
        m_ui->click(0, -1);
        m_ui->trigger("delete");
        QVERIFY(!sequencer().isRunning());
        const Project edited = m_ui->project();
        QTest::qWait(100); // the cancelled run's result must never arrive
        QVERIFY(m_ui->project() == edited);
        m_ui->trigger("undo");
        QCOMPARE(m_ui->project().order, shown);
    }

    void openingOrClosingDuringARunIsSafe()
    {
        startEndlessRun();
        m_ui->expectButton("Open");
        m_ui->expectButton("Don't Save");
        QVERIFY(m_ui->window().files().open(testFile("acyclic_trap14.csv")));
        QVERIFY(!sequencer().isRunning() && !document().hasPreview());

        m_ui->show(load(testFile("random50_cd09.csv")));
        startEndlessRun();
        m_ui->expectButton("Don't Save");
        QVERIFY(m_ui->window().close());
    }

    void thePapersParametersAreCheckedAndReset()
    {
        QVERIFY(!m_ui->find<QDoubleSpinBox>("multiplier").isEnabled());
        m_ui->choose("method", "paper");
        const QList<QPointF> usual = m_ui->find<Chart>("selection chart").data().series[0].points;
        m_ui->find<QDoubleSpinBox>("multiplier").setValue(3);
        QVERIFY(m_ui->find<Chart>("selection chart").data().series[0].points.front().y() > usual.front().y());
        m_ui->type("time", "-7");
        m_ui->trigger("sequence");
        QVERIFY(!sequencer().isRunning());
        m_ui->type("time", "");
        m_ui->press("Reset to the Paper's Values");
        QVERIFY((m_ui->project().searchSettings.given() == SettingTexts{{"method", "paper"}}));
    }

    void aPointOnTheChartPreviewsItsOrder()
    {
        document().setSettings(SearchSettings::from({{"method", "paper"},
                                                     {"sub-populations", "4"},
                                                     {"sub-population-size", "8"},
                                                     {"max-hybridisations", "4"}}));
        m_ui->sequence();
        const Order result = m_ui->project().order;
        auto* view = m_ui->find<Chart>("fitness").findChild<QGraphicsView*>();
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, {1, 30});
        QCOMPARE(document().shownOrder(), identityOrder(50));
        QTest::keyClick(view, Qt::Key_Right);
        const Order firstRound = document().shownOrder();
        QVERIFY(firstRound != result && m_ui->project().order == result);
        m_ui->press("Use This Order");
        QCOMPARE(m_ui->project().order, firstRound);

        m_ui->expect([](const QWidget& dialog) {
            auto* subjects = dialog.findChild<QListWidget*>();
            subjects->setCurrentItem(subjects->findItems("Search charts", Qt::MatchExactly).front());
            findButton(dialog, "Save…")->click();
        });
        m_ui->expectFile(m_ui->path("progress.csv"));
        m_ui->trigger("export");
        QCOMPARE(records(m_ui->path("progress.csv")).size(), 5U); // the last is the result
    }

    void constraintsAreObeyedOrNamed()
    {
        m_ui->show(planOf("A>B:5 B>C:5 C>A C>D D>E"));
        m_ui->click(0, 2);
        m_ui->key(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier);
        m_ui->click(4, -1);
        m_ui->key(Qt::Key_F, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(m_ui->grid().scene().constraintAt(4), "keep first");
        m_ui->sequence();
        QVERIFY(namesOf(m_ui->project()).startsWith("E|")
                && obeysConstraints(m_ui->project(), m_ui->project().order, false));

        m_ui->click(1, -1);
        m_ui->key(Qt::Key_B, Qt::ControlModifier | Qt::ShiftModifier);
        m_ui->key(Qt::Key_Down, Qt::AltModifier);
        VERIFY_CONTAINS(m_ui->messages().join(""), "already started");
        m_ui->trigger("not-started");
        m_ui->trigger("select-all");
        m_ui->trigger("hard");
        m_ui->sequence();
        VERIFY_CONTAINS(m_ui->messages().last(), "A needs C, which needs B, which needs A");
    }

    void partitionAndCompare()
    {
        m_ui->show(planOf("E>A A>B B>C C>D D>A:0.5"));
        m_ui->trigger("partition");
        QCOMPARE(namesOf(m_ui->project()), "E|A|B|C|D");
        QVERIFY(m_ui->grid().scene().blocks.front().isGathered);

        m_ui->showPage("Compare Orders");
        QCOMPARE(m_ui->cellText("Moved activities", 0, 0) + m_ui->cellText("Moved activities", 0, 1)
                     + m_ui->cellText("Moved activities", 0, 2),
                 "E51");
        m_ui->expect([](QWidget& dialog) {
            dynamic_cast<QInputDialog&>(dialog).setTextValue("For the board");
            dynamic_cast<QInputDialog&>(dialog).accept();
        });
        m_ui->press("Keep Present Order as a Snapshot…");
        m_ui->press("Use");
        QCOMPARE(namesOf(m_ui->project()), "A|B|C|D|E");
        m_ui->choose("Left order", "For the board");
        m_ui->press("Use");
        QCOMPARE(namesOf(m_ui->project()), "E|A|B|C|D");
    }

    void riskComparesOrders()
    {
        m_ui->show(parse("ID,Name,Duration,Cost,Predecessors\n1,A,\"4,5,9\",3,3\n2,B,6,4,1\n3,C,2,1,2\n"));
        m_ui->showPage("Risk");
        m_ui->type("runs", "300");
        m_ui->type("deadline", "1000");
        m_ui->choose("Goal", "duration");
        m_ui->sequence();
        VERIFY_CONTAINS(m_ui->text("headline"), "days sooner");
        waitUntil([&] { return m_ui->find<RiskPage>().report().has_value(); });
        VERIFY_CONTAINS(m_ui->text("risk details"),
                        "meeting the deadline of 1,000 working days is 100%. The new order finishes");
        QCOMPARE(m_ui->cellText("Risk figures", 1, 0), "Days, as loaded");

        m_ui->showPage("Schedule");
        m_ui->expectExport(m_ui->path("plan.png"));
        m_ui->trigger("export");
        QVERIFY(!QImage(m_ui->path("plan.gantt.png")).isNull());
    }

    void aStudyRunsStopsAndExports()
    {
        m_ui->expect([](QWidget& dialog) {
            dialog.findChild<QLineEdit*>("size")->setText("8");
            findButton(dialog, "OK")->click();
        });
        m_ui->trigger("random");
        QCOMPARE(m_ui->project().size(), 8);
        m_ui->showPage("Study a Parameter");
        m_ui->type("over", "2, 0");
        m_ui->press("Run Study");
        VERIFY_CONTAINS(m_ui->messages().join(""), "from 1 to 1000");

        m_ui->type("over", "2, 3");
        m_ui->find<StudyPage>().findChild<QSpinBox*>()->setValue(100'000);
        m_ui->press("Run Study");
        QTest::qWait(200);
        const StudyPage& page = m_ui->find<StudyPage>();
        findButton(page, "Stop")->click();
        waitUntil([&] { return !page.study().rows.empty(); });
        m_ui->expectExport(m_ui->path("study.csv"));
        findButton(page, "Export…")->click();
        QCOMPARE(records(m_ui->path("study.csv")).back().at("runs"),
                 std::to_string(page.study().rows.back().scores.size()));
    }
};

DAHA_TEST(SequencerTest)
#include "sequencer_test.moc"
