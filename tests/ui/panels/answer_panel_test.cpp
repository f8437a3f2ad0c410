#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/notice_bar.h"

#include <QAbstractButton>
#include <QLabel>

using namespace daha;
using namespace daha::test;

class AnswerPanelTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void aPlanWithoutLoopsSaysSoAndOffersToTidy()
    {
        m_ui->show(parse("ID,Name,Predecessors\n1,Paint,4\n2,Dig,\n3,Pour,2\n4,Build,3\n"));
        VERIFY_CONTAINS(m_ui->text("headline"), "no loops, so reordering its rows cannot change its finish");
        m_ui->trigger("sequence");
        QVERIFY(!m_ui->window().sequencer().isRunning());
        m_ui->press("Tidy the Rows");
        QCOMPARE(namesOf(m_ui->project()), "Dig|Pour|Build|Paint");
        QCOMPARE(m_ui->cellText("before and now", 0, 3), "");

        m_ui->click(1, 0);
        m_ui->trigger("logic");
        QVERIFY(!m_ui->project().dependencies().find(2, 1)->logic);
    }

    void underLimitsNothingSaysThatTheOrderCannotMatter()
    {
        Project project = twoTasksForOneFitter();
        project.simulationSettings.set(&SimulationParameters::level, true);
        m_ui->show(project);
        m_ui->trigger("sequence");
        VERIFY_CONTAINS(m_ui->find<NoticeBar>().findChild<QLabel*>()->text(), "only says who goes first");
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
};

DAHA_TEST(AnswerPanelTest)
#include "answer_panel_test.moc"
