#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/rendering/chart.h"

#include <QAbstractButton>
#include <QGraphicsView>
#include <QListWidget>
#include <QSlider>

using namespace daha;
using namespace daha::test;

class ProgressPanelTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] Document& document() const { return m_ui->window().document(); }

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

    void aPointOnTheChartPreviewsItsOrder()
    {
        m_ui->show(load(testFile("random50_cd09.csv")));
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
};

DAHA_TEST(ProgressPanelTest)
#include "progress_panel_test.moc"
