#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/panels/method_panel.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTest>

using namespace daha;
using namespace daha::test;

/// Which goal the window runs, and what it saves of that.
class GoalTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    static Project timedLoop()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,A,4,3\n2,B,6,1\n3,C,2,2\n");
        project.simulationSettings.set(&SimulationParameters::runs, 100);
        return project;
    }

    [[nodiscard]] QString goal() const { return m_ui->find<QComboBox>("Goal").currentData().toString(); }

    void saveAndReopen() const
    {
        m_ui->expectFile(m_ui->path("plan.daha"));
        m_ui->trigger("save");
        m_ui->show(load(m_ui->path("plan.daha")));
    }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(timedLoop());
    }

    void cleanup() { m_ui.reset(); }

    void theDefaultNeedsDurationsAndLoops()
    {
        QCOMPARE(goal(), "balanced");
        m_ui->window().document().setDependencies("Cut", {{.consumer = 0, .supplier = 2, .weight = 0}});
        QCOMPARE(goal(), "scott");
        m_ui->show(planOf("A>B B>A"));
        QCOMPARE(goal(), "scott");
    }

    void aSnapshotNamesTheGoalThatRanAndThePlanDoesNot()
    {
        m_ui->show(load(":/examples/office-move.daha"));
        m_ui->type("runs", "100");
        QLineEdit* seed = m_ui->find<MethodPanel>().findChild<QLineEdit*>("seed");
        seed->setText("7");
        QTest::keyClick(seed, Qt::Key_Return);
        m_ui->sequence();
        QCOMPARE(m_ui->project().snapshots.back().settings->objective, Goal::Balanced);
        QVERIFY((m_ui->project().searchSettings.given() == SettingTexts{{"seed", "7"}}));
    }

    void thePapersGoalIsKeptOnceChosen()
    {
        m_ui->choose("Goal", "scott");
        saveAndReopen();
        QCOMPARE(goal(), "scott");
    }

    void aCountOfAssumptionsIsSavedWithItsGoal()
    {
        m_ui->type("assumptions", "2");
        saveAndReopen();
        QVERIFY(
            (m_ui->project().searchSettings.given() == SettingTexts{{"assumptions", "2"}, {"objective", "balanced"}}));
        m_ui->choose("Goal", "marks");
        QVERIFY((m_ui->project().searchSettings.given() == SettingTexts{{"objective", "marks"}}));
    }

    void thePapersMethodBringsThePapersGoal()
    {
        m_ui->choose("method", "paper");
        QCOMPARE(goal(), "scott");
        m_ui->choose("Goal", "balanced");
        QCOMPARE(goal(), "balanced");
    }

    void aSavedTargetKeepsThePapersGoal()
    {
        Project project = timedLoop();
        project.searchSettings.apply({{"target", "900"}});
        m_ui->show(project);
        QCOMPARE(goal(), "scott");
    }
};

DAHA_TEST(GoalTest)
#include "goal_test.moc"
