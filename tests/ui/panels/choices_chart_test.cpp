#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/pages/risk_page.h"
#include "ui/panels/choices_chart.h"

#include <QAbstractButton>
#include <QApplication>
#include <QMouseEvent>
#include <QTest>

using namespace daha;
using namespace daha::test;

/// The chart of choices and the answer in days, in the real window.
class ChoicesChartTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] Document& document() const { return m_ui->window().document(); }
    [[nodiscard]] ChoicesChart& chart() const { return m_ui->find<ChoicesChart>("choices"); }
    [[nodiscard]] RatedOrder choice(int place) const
    {
        return m_ui->window().sequencer().finishes()->choices().at(place);
    }
    [[nodiscard]] QPoint placeOf(int place) const { return chart().placeOf(chart().scene().choices.at(place)); }

    void pointAt(int place) const
    {
        QMouseEvent move(QEvent::MouseMove, placeOf(place), chart().mapToGlobal(placeOf(place)), Qt::NoButton, {}, {});
        QApplication::sendEvent(&chart(), &move);
    }

    void use(int place) const { QTest::mouseClick(&chart(), Qt::LeftButton, {}, placeOf(place)); }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        Project project = load(":/examples/office-move.daha");
        project.simulationSettings.set(&SimulationParameters::runs, 400);
        m_ui->show(project);
    }

    void cleanup() { m_ui.reset(); }

    void theFrontFormsBesideTheOtherCharts()
    {
        m_ui->window().resize(1400, 900);
        m_ui->choose("Effort", "Until stopped");
        m_ui->trigger("sequence");
        waitUntil([&] { return chart().scene().choices.size() > 1; });
        QCOMPARE(chart().scene().own->assumptions, 9);
        QVERIFY(chart().isVisible() && !chart().offersChoices());
        for (const char* name : {"fitness", "convergence"})
            QVERIFY(m_ui->find<Chart>(name).isVisible() && !m_ui->find<Chart>(name).data().series[0].points.isEmpty());
        m_ui->trigger("stop");
        waitUntil([&] { return !m_ui->window().sequencer().isRunning(); });
        QVERIFY(chart().scene().inUse);
    }

    void pointingPreviewsAndAClickIsOneStep()
    {
        m_ui->sequence();
        const Order result = m_ui->project().order;
        pointAt(0);
        QCOMPARE(document().shownOrder(), choice(0).order);
        VERIFY_CONTAINS(m_ui->text("search status"), " adds ");
        QEvent leave(QEvent::Leave);
        QApplication::sendEvent(&chart(), &leave);
        QVERIFY(!document().hasPreview());
        QCOMPARE(document().undoStack().count(), 1);

        use(0);
        QCOMPARE(m_ui->project().order, choice(0).order);
        QCOMPARE(m_ui->text("search status"), "This is the order in use.");
        pointAt(1);
        VERIFY_CONTAINS(m_ui->text("search status"), " saves ");
        m_ui->trigger("undo");
        QCOMPARE(document().shownOrder(), result);
    }

    void aTradeTooLongForThePanelLosesItsLastSentenceWhole()
    {
        document().edit("Rename", [](Project& project) {
            for (Activity& activity : project.activities)
                activity.name += QString(" and so on").repeated(30).toStdString();
        });
        m_ui->sequence();
        QTest::keyClick(&chart(), Qt::Key_End);
        VERIFY_CONTAINS(chart().accessibleDescription(), "such as that");
        QVERIFY(m_ui->text("search status").startsWith("Making") && m_ui->text("search status").endsWith(u'.'));
    }

    void theKeysDoLikewise()
    {
        m_ui->sequence();
        QTest::keyClick(&chart(), Qt::Key_End);
        QCOMPARE(document().shownOrder(), loadedOrder(m_ui->project()));
        QTest::keyClick(&chart(), Qt::Key_Escape);
        QVERIFY(!document().hasPreview());
        QTest::keyClick(&chart(), Qt::Key_Home);
        QTest::keyClick(&chart(), Qt::Key_Right);
        VERIFY_CONTAINS(chart().accessibleDescription(), "assumption");
        QTest::keyClick(&chart(), Qt::Key_Return);
        QCOMPARE(m_ui->project().order, choice(1).order);
    }

    void aChoiceHasTheSameDaysOnTheRiskTab()
    {
        m_ui->sequence();
        use(0);
        m_ui->showPage("Risk");
        const auto& report = m_ui->find<RiskPage>().report();
        waitUntil([&] { return report.has_value(); });
        QVERIFY(near(report->present.duration.mean, chart().scene().inUse->days));
        QVERIFY(near(report->loaded->duration.mean, chart().scene().own->days));
        VERIFY_CONTAINS(m_ui->text("risk details"), "Balance assumptions and days");
    }

    void aBareMatrixHasItsChoicesInSteps()
    {
        m_ui->show(planOf("A>B B>C C>D D>E E>A"));
        QVERIFY(chart().isHidden());
        m_ui->choose("Goal", "balanced");
        m_ui->sequence();
        QVERIFY(!chart().isHidden() && chart().scene().inSteps);
        QVERIFY((chart().scene().choices.front() == FrontPoint{1, 5}));
        use(1);
        VERIFY_CONTAINS(m_ui->text("headline"), "2 steps sooner");
    }

    void anEditWithdrawsTheChoicesAndTheirDays()
    {
        m_ui->sequence();
        m_ui->click(0, -1);
        m_ui->trigger("delete");
        pointAt(0);
        QVERIFY(!document().hasPreview() && !chart().offersChoices());
        QVERIFY(!m_ui->text("headline").contains("Finishes"));
    }

    void everyRunIsSetAgainstTheOrderAsLoaded()
    {
        m_ui->sequence();
        const FrontPoint loaded = *chart().scene().own;
        use(0);
        const QString headline = m_ui->text("headline");
        VERIFY_CONTAINS(headline, "later");
        m_ui->sequence();
        QVERIFY(chart().scene().own->assumptions == 9 && near(chart().scene().own->days, loaded.days));
        QCOMPARE(m_ui->text("headline"), headline);
        VERIFY_CONTAINS(m_ui->text("detail"), "3 assumptions left, of 9");
        QVERIFY(findButton(m_ui->window(), "Use That Order"));
    }

    void theOrderAsLoadedIsNotOfferedOnceOtherWorkHasStarted()
    {
        m_ui->sequence();
        use(0);
        document().edit("Start", [](Project& project) { project.started = 6; });
        m_ui->choose("Goal", "scott");
        m_ui->sequence();
        VERIFY_CONTAINS(m_ui->text("detail"), "The earlier order broke a constraint, or");
        if (findButton(m_ui->window(), "Use That Order"))
            m_ui->press("Use That Order");
        QCOMPARE(m_ui->messages(), QStringList());
    }

    void defaultReworkIsOwnedUpToForEveryChoice()
    {
        m_ui->show(parse("ID,Name,Duration,Predecessors\n1,A,4,3\n2,B,6,1\n3,C,5,2\n"));
        m_ui->type("runs", "400");
        m_ui->sequence();
        VERIFY_CONTAINS(m_ui->text("caveat"), "Were both twice as high, this would still be");
        use(1);
        VERIFY_CONTAINS(m_ui->text("caveat"), "the search would take the choice with 1 assumption.");
    }
};

DAHA_TEST(ChoicesChartTest)
#include "choices_chart_test.moc"
