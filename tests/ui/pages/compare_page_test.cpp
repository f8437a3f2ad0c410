#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QInputDialog>

using namespace daha;
using namespace daha::test;

class ComparePageTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(load(testFile("random50_cd09.csv")));
    }

    void cleanup() { m_ui.reset(); }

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
};

DAHA_TEST(ComparePageTest)
#include "compare_page_test.moc"
