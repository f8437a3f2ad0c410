#include "core/io/file_access.h"
#include "core/model/register.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/pages/assumptions_page.h"
#include "ui/pages/schedule_page.h"

#include <QAbstractButton>
#include <QTableWidget>

using namespace daha;
using namespace daha::test;

class AssumptionsPageTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void theForecastDoesWhatTheRowSaid()
    {
        review(layoutAndCheck());
        waitUntil([&] { return !m_ui->text("register outcomes").trimmed().isEmpty(); });
        QCOMPARE(cell(0, "Needed") + ", " + cell(0, "Known") + ", " + cell(0, "Days at\nstake"), "day 0, day 14, 1");
        QCOMPARE(m_ui->text("register outcomes"),
                 "The forecast is 14 working days if this is confirmed, and 19 if it proves wrong.");
        m_ui->key(Qt::Key_M, Qt::AltModifier);
        awaitStakes();
        VERIFY_CONTAINS(m_ui->text("register forecast"), "14 working days on average; it was 15.");
        QCOMPARE(cell(0, "Days at\nstake"), "0");
        m_ui->key(Qt::Key_W, Qt::AltModifier);
        awaitStakes();
        VERIFY_CONTAINS(m_ui->text("register forecast"), "19 working days on average; it was 14. Cost: 1,500.");

        m_ui->showPage("Schedule");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "not counting the rework of what has proved wrong");
        m_ui->trigger("rework");
        const GanttView& view = m_ui->find<SchedulePage>().view();
        waitUntil([&] { return view.gantt()->bars[0].reworkDays > 0; });
        QCOMPARE(view.gantt()->bars[0].reworkTo, 15);
        QCOMPARE(view.gantt()->bars[1].reworkDays, 0);
    }

    void aReviewNeedsOnlyTheKeyboard()
    {
        review(planOf("A>B B>A:3 C>D D>C:2"));
        QVERIFY(m_ui->find<QTableView>("Assumptions").isColumnHidden(m_ui->columnOf("Assumptions", "Needed")));
        for (const char letter : std::string("mass"))
            QTest::keyClick(m_ui->window().focusWidget(), letter);
        m_ui->key(Qt::Key_A, Qt::AltModifier);
        QCOMPARE(cell(0, "What passes") + cell(0, "State"), "massAgreed");
        QCOMPARE(m_ui->text("register headline"), "2 assumptions: 1 open, 1 agreed.");

        m_ui->key(Qt::Key_N, Qt::AltModifier);
        QCOMPARE(m_ui->text("register news"), "“C” now waits for “D”. In its place: “D” assumes “C”.");
        const Project reviewed = m_ui->project();
        m_ui->key(Qt::Key_N, Qt::AltModifier);
        VERIFY_CONTAINS(m_ui->messages().last(), "Nothing in this loop can be assumed: D needs C, which needs D.");
        QCOMPARE(m_ui->project(), reviewed);

        m_ui->trigger("undo");
        QCOMPARE(namesOf(m_ui->project()), "A|B|C|D");
        QVERIFY(!markNamed(m_ui->project(), "C", "D").hard);
        m_ui->showPage("Matrix");
        m_ui->trigger("find");
        m_ui->type("find", "mass");
        QCOMPARE(m_ui->grid().foundRow(), 0);
        VERIFY_CONTAINS(m_ui->grid().scene().describeCell(0, 1), "A needs “mass” from B: feedback");
    }

    void theRiskiestComesFirstAndTheLookAheadKeepsToItsWeeks()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,A,2,2\n2,B,9,1\n3,C,30,\"2,4\"\n4,D,1,3\n");
        project.simulationSettings.set(&SimulationParameters::runs, 200);
        review(project);
        awaitStakes();
        QCOMPARE(cell(0, "Activity") + cell(1, "Activity"), "CA");
        QCOMPARE(m_ui->find<QTableView>("Assumptions").currentIndex().row(), 0);
        m_ui->choose("register scope", 2);
        QCOMPARE(cell(0, "Activity") + cell(1, "Activity"), "A");
        QCOMPARE(cell(0, "To do"), "Agree by day 0");
    }

    void aFilledRegisterIsShownAndAppliedAsOneStep()
    {
        review(planOf("A>B B>A C>D D>C"));
        const Project before = m_ui->project();
        const QString path = m_ui->path("list.assumptions.csv");
        m_ui->expectExport(path);
        m_ui->press("Export Register…");
        writeAtomically(path,
                        QString::fromStdString(readBytes(path)).replace(",,Open", ",Tools,Confirmed").toStdString());

        int listed = 0;
        m_ui->expect([&](const QWidget& dialog) {
            auto* changes = dialog.findChild<QTableWidget*>();
            listed = changes->rowCount();
            changes->item(3, 0)->setCheckState(Qt::Unchecked);
            findButton(dialog, "Apply")->click();
        });
        m_ui->window().files().open(path);
        QCOMPARE(listed, 4);
        QCOMPARE(cell(0, "State") + cell(1, "State") + cell(1, "Owner"), "ConfirmedOpenTools");
        m_ui->trigger("undo");
        QCOMPARE(m_ui->project(), before);

        m_ui->expectFile(path);
        m_ui->expectButton("Apply");
        m_ui->press("Read It Back…");
        QCOMPARE(m_ui->text("register headline"), "2 assumptions: 2 confirmed.");
    }

    void anAssumptionThatBreaksABlockUpIsAgreed()
    {
        review(planOf("E>A A>B B>C C>D D>A:0.5"));
        QString advice;
        m_ui->expect([&](const QWidget& dialog) {
            const QString table = "Assumptions that break a block up";
            waitUntil([&] { return !m_ui->cellText(table, 0, 0).isEmpty(); });
            advice = m_ui->cellText(table, 0, 1) + m_ui->cellText(table, 0, 2);
            findButton(dialog, "Agree to Assume It")->click();
        });
        m_ui->press("Break Up Blocks…");
        QCOMPARE(advice, "Dfrom 4 to 1");
        QCOMPARE(cell(0, "Assumes") + cell(0, "State"), "DAgreed");
        QVERIFY(m_ui->grid().scene().blocks.empty());
        m_ui->expectButton("Reopen All That Are Agreed");
        m_ui->press("Break Up Blocks…");
        QCOMPARE(m_ui->grid().scene().blocks.size(), 1U);
    }

private:
    void review(Project project) const
    {
        m_ui->show(std::move(project));
        m_ui->key(Qt::Key_4, Qt::ControlModifier);
    }

    void awaitStakes() const
    {
        waitUntil([&] { return m_ui->find<AssumptionsPage>().forecaster().stakes().has_value(); });
    }

    [[nodiscard]] QString cell(int row, const QString& title) const
    {
        return m_ui->cellText("Assumptions", row, m_ui->columnOf("Assumptions", title));
    }

    std::unique_ptr<WindowDriver> m_ui;
};

DAHA_TEST(AssumptionsPageTest)
#include "assumptions_page_test.moc"
