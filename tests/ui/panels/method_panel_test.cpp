#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QDoubleSpinBox>

using namespace daha;
using namespace daha::test;

class MethodPanelTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] Sequencer& sequencer() const { return m_ui->window().sequencer(); }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(load(testFile("random50_cd09.csv")));
    }

    void cleanup() { m_ui.reset(); }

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
};

DAHA_TEST(MethodPanelTest)
#include "method_panel_test.moc"
