#include "core/io/formats/project_file.h"
#include "tests/support/fronts.h"
#include "tests/support/window_driver.h"
#include "ui/pages/gantt_view.h"

#include <QApplication>
#include <QPointer>
#include <QTableView>

using namespace daha;
using namespace daha::test;

class ViewsTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] View current() const { return m_ui->find<Views>().current(); }

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void thereAreFiveTabsAndEveryReleasedShortcutStillArrives()
    {
        QStringList tabs;
        const Views& views = m_ui->find<Views>();
        for (int view = 0; view < views.count(); ++view) {
            m_ui->key(static_cast<Qt::Key>(Qt::Key_1 + view), Qt::ControlModifier);
            QVERIFY(views.currentIndex() == view && views.currentWidget()->isVisible());
            tabs << (views.isTabVisible(view) ? "" : "-") + views.tabText(view);
        }
        QCOMPARE(tabs.join(u' '), "Matrix Tasks - Assumptions - Schedule Risk -");
        m_ui->press("Close");
        QVERIFY(current() == View::Risk);
    }

    void theSearchIsInSightWithTheMatrixOrDuringARunOnly()
    {
        m_ui->window().resize(910, 450);
        m_ui->show(layoutAndCheck());
        const auto inSight = [&] {
            QApplication::processEvents();
            return std::ranges::count_if(
                QStringList{"headline", "Goal", "fitness", "convergence"},
                [&](const QString& name) { return !m_ui->find<QWidget>(name).visibleRegion().isEmpty(); });
        };
        QCOMPARE(inSight(), 4);
        m_ui->showPage("Schedule");
        QCOMPARE(inSight(), 1);
        m_ui->choose("Effort", "Until stopped");
        m_ui->trigger("sequence");
        QCOMPARE(inSight(), 4);
    }

    void aSchedulersPlanOpensOnItsChartAndSaysWhy()
    {
        m_ui->expectButton("Open");
        m_ui->window().files().open(testFile("barn.xer"));
        QVERIFY(current() == View::Schedule);
        VERIFY_CONTAINS(m_ui->text("why"), "Why it ends on");

        m_ui->show(parse(
            "ID,Name,Group,Duration,Predecessors\n1,Dig,Site,4,\n2,Order,Office,1,\n3,Pour,Site,2,\"1FS+1d,2\"\n"));
        QCOMPARE(m_ui->cellText("Why then", 0, 1), "Pour\nDay 5: starts 1 day after no. 2 finishes");
        QCOMPARE(m_ui->cellText("Why then", 1, 1), "Dig\nDay 0: starts with the plan");
        const auto listed = [&] {
            QStringList names;
            const Gantt& gantt = *m_ui->find<GanttView>().gantt();
            for (const int row : gantt.lines)
                names << gantt.labelOf(row) + gantt.cellOf(row, GanttColumn::Slack);
            return names.join(u' ');
        };
        m_ui->press("Critical path only");
        QCOMPARE(listed(), "Site Dig0 Pour0");
        m_ui->press("Critical path only");
        m_ui->trigger("order-of-work");
        QCOMPARE(listed(), "Dig0 Order4 Pour0");
    }

    void aNewPlanIsAnEmptySheetInEitherWindow()
    {
        m_ui->trigger("new");
        QVERIFY(current() == View::Tasks);
        QCOMPARE(m_ui->find<QTableView>("Tasks").model()->rowCount(), 1);
        QCOMPARE(parse(writeProjectFile(m_ui->project())), m_ui->project());
        for (const char* name : {"Dig", "Pour"}) {
            for (const char* letter = name; *letter != 0; ++letter)
                QTest::keyClick(m_ui->window().focusWidget(), *letter);
            m_ui->key(Qt::Key_Return);
            QApplication::processEvents();
        }
        QCOMPARE(namesOf(m_ui->project()), "Dig|Pour");

        m_ui->trigger("new-window");
        QPointer<MainWindow> second;
        for (QWidget* widget : QApplication::topLevelWidgets())
            second = widget != &m_ui->window() && qobject_cast<MainWindow*>(widget) ? qobject_cast<MainWindow*>(widget)
                                                                                    : second.get();
        QVERIFY(second->isVisible() && second->document().project().isBlank() && m_ui->project().size() == 2);
        second->close();
        waitUntil([&] { return second.isNull(); });
    }
};

DAHA_TEST(ViewsTest)
#include "views_test.moc"
