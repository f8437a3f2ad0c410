#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QSignalSpy>

using namespace daha;
using namespace daha::test;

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
};

DAHA_TEST(SequencerTest)
#include "sequencer_test.moc"
