#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QTableView>

using namespace daha;
using namespace daha::test;

class FindBarTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void findStepsThroughMatches()
    {
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
        m_ui->trigger("find");
        QTest::keyClicks(m_ui->window().focusWidget(), "ING");
        QVERIFY(m_ui->grid().selection() == GridSelection::ofActivities({1, 1}));
        m_ui->key(Qt::Key_Return);
        QVERIFY(m_ui->grid().selection() == GridSelection::ofActivities({2, 2}));
    }

    void findWorksInTheTabThatIsOpenAndNamesakesDiffer()
    {
        m_ui->show(parse("ID,Name,Group,Predecessors\n1,Review,Hull,\n2,Review,Rig,1\n3,Launch,,2\n"));
        QCOMPARE(m_ui->grid().scene().labelAt(1), "Review (Rig, 2)");
        m_ui->showPage("Tasks");
        m_ui->trigger("find");
        m_ui->type("find", "laun");
        QVERIFY(m_ui->find<QTableView>("Tasks").isVisible());
        QCOMPARE(m_ui->find<QTableView>("Tasks").currentIndex().row(), 4);
    }
};

DAHA_TEST(FindBarTest)
#include "find_bar_test.moc"
