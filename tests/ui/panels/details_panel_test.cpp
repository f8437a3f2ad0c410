#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/panels/task_form.h"
#include "ui/widgets/record_table.h"

#include <QApplication>
#include <QLabel>
#include <QLineEdit>

using namespace daha;
using namespace daha::test;

/// The side panel's editing in place, and the one selection that it follows.
class DetailsPanelTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    void editCell(int row, int column) const
    {
        m_ui->click(row, column);
        m_ui->key(Qt::Key_Return, Qt::AltModifier);
    }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(parse("ID,Name,Outline Level,Duration,Predecessors\n1,Shell,1,,\n2,Walls,2,3,3\n3,Roof,2,2,2\n"
                         "4,Fit,1,,1\n5,Wire,2,4,\n6,Paint,2,1,\n"));
    }

    void cleanup() { m_ui.reset(); }

    void aTaskHasOneNumberAndOneSelectionInEveryView()
    {
        m_ui->click(2, -1);
        QCOMPARE(m_ui->grid().scene().lines[2].number, 5);
        m_ui->showPage("Tasks");
        const int row = m_ui->find<RecordTable>("Tasks").currentIndex().row();
        QCOMPARE(m_ui->cellText("Tasks", row, 0) + m_ui->cellText("Tasks", row, 1), "5Wire");
        QCOMPARE(m_ui->text("details"), "Task 5");
        m_ui->showPage("Schedule");
        QCOMPARE(m_ui->cellText("Why then", 0, 0), "5");

        m_ui->showPage("Assumptions");
        QCOMPARE(m_ui->text("details"), "“Walls” needs “Roof”");
        m_ui->showPage("Matrix");
        QVERIFY(m_ui->grid().selection() == (GridSelection{{1, 0}, {1, 0}}));
    }

    void aDependencyIsEditedInPlaceOneStepAtATime()
    {
        const Project before = m_ui->project();
        editCell(0, 1);
        QTest::keyClicks(m_ui->window().focusWidget(), "roof load");
        m_ui->key(Qt::Key_Return);
        m_ui->type("Link and lag", "SS+2d");
        m_ui->type("Rework chance", "30%");
        m_ui->choose("State", "Agreed");
        const Dependency mark = markNamed(m_ui->project(), "Walls", "Roof");
        QVERIFY(mark.words->subject == "roof load" && mark.probability == 0.3 && mark.state == AssumptionState::Agreed);
        VERIFY_CONTAINS(linksOf(m_ui->project()), "Roof>Walls/SS+2d");
        for (int step = 0; step < 4; ++step)
            m_ui->trigger("undo");
        QCOMPARE(m_ui->project(), before);
        QCOMPARE(m_ui->find<QLineEdit>("Rework chance").text(), "");
    }

    void oneMarkOfAGroupLinkOrTheWholeLinkIsEdited()
    {
        editCell(2, 0);
        m_ui->type("Weight", "2");
        QCOMPARE(markNamed(m_ui->project(), "Wire", "Walls").weight, 2);
        QCOMPARE(markNamed(m_ui->project(), "Paint", "Walls").weight, 1);
        m_ui->trigger("outline");
        m_ui->trigger("fold-all");
        editCell(1, 0);
        m_ui->type("Weight", "3");
        QCOMPARE(markNamed(m_ui->project(), "Paint", "Walls").weight, 3);
    }

    void whatIsTypedGoesToTheTaskThatItWasTypedFor()
    {
        editCell(0, -1);
        QTest::keyClicks(m_ui->window().focusWidget(), "Piers");
        m_ui->window().document().select({m_ui->project().activities[3].uid});
        QApplication::processEvents();
        QCOMPARE(namesOf(m_ui->project()), "Piers|Roof|Wire|Paint");
    }

    void aRefusedValueWaitsForTheOneThatItNeeds()
    {
        QVERIFY(!m_ui->find<QLineEdit>("Actual start").isVisible());
        m_ui->window().document().edit("Date", [](Project& project) { project.timing.start = at("2030-01-07T08:00"); });
        editCell(0, -1);
        m_ui->type("Per cent done", "100");
        m_ui->type("Actual start", "7 Jan 2030");
        QCOMPARE(m_ui->find<TaskForm>().findChild<QLabel*>("complaint")->text(),
                 "Work that is complete needs its actual finish.");
        QVERIFY(!m_ui->project().activities[0].hasProgress());
        m_ui->type("Actual finish", "9 Jan 2030");
        QVERIFY(m_ui->project().activities[0].actuals
                == (Actuals{at("2030-01-07"), at("2030-01-09T23:59"), {}, {}, 1}));
    }

    void theTitleAndTheCurrencyAreSetAndSaved()
    {
        editCell(0, -1);
        m_ui->type("Cost", "1200");
        m_ui->trigger("title");
        m_ui->type("Title", "Shed");
        m_ui->type("Currency", "CHF");
        m_ui->showPage("Schedule");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "Costs 1,200 CHF.");
        m_ui->type("Currency", "$");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "Costs $1,200.");
        for (const char* name : {"plan.daha", "plan.xml"}) {
            QVERIFY(m_ui->window().files().exportProjectTo({}, m_ui->path(name)));
            QCOMPARE(load(m_ui->path(name)).title + load(m_ui->path(name)).currency, "Shed$");
        }
    }

    void manyDependenciesAreFilledAtOnce()
    {
        m_ui->key(Qt::Key_3, Qt::ControlModifier);
        auto& table = m_ui->find<RecordTable>("Dependencies");
        const int column = m_ui->columnOf("Dependencies", "Weight");
        table.model()->setData(table.model()->index(0, column), "4");
        table.selectionModel()->select(table.model()->index(0, column),
                                       QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Columns);
        m_ui->key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(std::ranges::count(m_ui->project().links, 4, &Link::weight), 3);
    }
};

DAHA_TEST(DetailsPanelTest)
#include "details_panel_test.moc"
