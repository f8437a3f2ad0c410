#include "tests/support/fronts.h"
#include "tests/support/plans.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/edit_dialog.h"
#include "ui/pages/risk_page.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/canvas.h"

#include <QAbstractButton>

using namespace daha;
using namespace daha::test;

class RiskPageTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] QTableView& sheet() const { return m_ui->find<QTableView>("Tasks"); }

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void riskShowsTheLimitsBeforeItTurnsThemOn()
    {
        m_ui->show(twoTasksForOneFitter());
        m_ui->showPage("Risk");
        auto* box = m_ui->find<RiskPage>().settings()->findChild<QAbstractButton*>("level");
        m_ui->expectButton("Cancel");
        box->click();
        QVERIFY(!m_ui->project().simulationSettings->level && !box->isChecked());

        m_ui->expect([](QWidget& dialog) {
            dialog.findChild<TextTable*>()->item(0, 2)->setText("2");
            findButton(dialog, "OK")->click();
        });
        box->click();
        QVERIFY(m_ui->project().simulationSettings->level && box->isChecked());
        QCOMPARE(m_ui->project().resources.front().capacity, 2.0);

        box->click();
        QVERIFY(!m_ui->project().simulationSettings->level);
    }

    void riskAsksForDurationsOffersASpreadAndLeadsToItsDrivers()
    {
        m_ui->show(shellThenFit());
        m_ui->showPage("Risk");
        m_ui->press("Allow 10% Less to 30% More");
        waitUntil([&] { return m_ui->find<RiskPage>().report().has_value(); });
        VERIFY_CONTAINS(m_ui->text("verdict"), "% within 9.6 working days, and 8");
        auto& tornado = m_ui->find<Canvas>("What moves the finish most");
        tornado.resize(600, 400);
        emit tornado.clicked({300, 30});
        VERIFY_CONTAINS(m_ui->text("schedule explanation"), "Wire:");

        m_ui->show(planOf("A>B B>A"));
        m_ui->showPage("Risk");
        m_ui->press("Add Durations");
        QVERIFY(sheet().isVisible());
    }

    void riskListsTheChanceOfEachFixedDate()
    {
        m_ui->show(load(testFile("claims/risk_behind_mandatory_date.xer")));
        m_ui->showPage("Risk");
        m_ui->press("Allow 10% Less to 30% More");
        waitUntil([&] { return m_ui->find<RiskPage>().report().has_value(); });
        QCOMPARE(m_ui->cellText("Fixed dates", 0, 1), "Finish by 1 Feb 2030");
        QCOMPARE(m_ui->cellText("Fixed dates", 0, 2), "25%");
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

    void riskFollowsThePlanByItselfAndTakesADateAsShown()
    {
        Project project = layoutAndCheck();
        project.timing.start = at("2030-01-07T08:00");
        project.simulationSettings.set(&SimulationParameters::runs, 50);
        m_ui->show(withState(project, markNamed(project, "Layout", "Check"), AssumptionState::Wrong));
        m_ui->showPage("Risk");
        m_ui->type("deadline", "30 Jan 2030");
        const auto& report = m_ui->find<RiskPage>().report();
        waitUntil([&] { return report.has_value(); });
        VERIFY_CONTAINS(m_ui->text("risk details"), "meeting the deadline of 30 Jan 2030 is 0%");
        QCOMPARE(momentOf(report->present.axis->momentAfter(19)), at("2030-01-31T17:00"));
        // The rework is certain, so every run is alike and there is nothing to chart.
        for (const char* picture : {"Chance of having finished", "What moves the finish most"})
            QVERIFY(!m_ui->find<QWidget>(picture).isVisible());
    }

    void driversOfOneNameCanBeToldApart()
    {
        const Project project = parse("ID,Name,Duration,Predecessors\nG1,Plaster,4,\nG2,Plaster,5,G1\n");
        QCOMPARE(driverName(labelsOf(project, Outline(project)), {.activity = 1, .assumed = {}}), "Plaster (G2)");
    }
};

DAHA_TEST(RiskPageTest)
#include "risk_page_test.moc"
