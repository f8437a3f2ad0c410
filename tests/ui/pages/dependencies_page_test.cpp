#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/record_table.h"

using namespace daha;
using namespace daha::test;

class DependenciesPageTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(shellThenFit());
    }

    void cleanup() { m_ui.reset(); }

    void aLinkOnAGroupIsOneRowWithTermsOfItsOwn()
    {
        m_ui->showPage("All Dependencies");
        QAbstractItemModel& links = *m_ui->find<RecordTable>("Dependencies").model();
        QCOMPARE(links.rowCount(), 2);
        QCOMPARE(m_ui->cellText("Dependencies", 1, 0) + m_ui->cellText("Dependencies", 1, 1),
                 "Fit (group)Shell (group)");
        QVERIFY(links.setData(links.index(1, 3), "3") && links.setData(links.index(1, 4), "SS; FF+1d"));
        QVERIFY(links.setData(links.index(1, 5), "Information"));
        QCOMPARE(links.rowCount(), 2);
        VERIFY_CONTAINS(linksOf(m_ui->project()), "Walls>Wire:3/SS/FF+1d");
        QVERIFY(!m_ui->project().matrix().find(3, 1)->isLogic());
    }
};

DAHA_TEST(DependenciesPageTest)
#include "dependencies_page_test.moc"
