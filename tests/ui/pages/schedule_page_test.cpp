#include "core/io/file_access.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/edit_dialog.h"
#include "ui/pages/gantt_view.h"
#include "ui/widgets/canvas.h"

#include <QAbstractButton>
#include <QApplication>
#include <QLineEdit>

using namespace daha;
using namespace daha::test;

class SchedulePageTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] QTableView& sheet() const { return m_ui->find<QTableView>("Tasks"); }
    [[nodiscard]] View current() const { return m_ui->find<Views>().current(); }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(shellThenFit());
    }

    void cleanup() { m_ui.reset(); }

    void aStartHolidaysAndFixedDatesAreSetInTheWindow()
    {
        m_ui->showPage("Schedule");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "Takes 9 working days.");
        m_ui->expect([](QWidget& dialog) {
            dialog.findChild<QLineEdit*>("Start")->setText("2030-01-07");
            dialog.findChild<TextTable*>()->setTexts({{"2030-01-08"}});
            findButton(dialog, "OK")->click();
        });
        m_ui->press("Set a Start Date…");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "Finishes on 18 Jan 2030, after 9 working days.");

        auto& gantt = m_ui->find<GanttView>();
        gantt.showFound(5);
        VERIFY_CONTAINS(m_ui->text("schedule explanation"),
                        "Paint: 15 Jan 2030 to 15 Jan 2030. It can slip 3 working days.");
        QTest::keyClick(&gantt, Qt::Key_Return);
        m_ui->choose("Fixed date", "Start no earlier than");
        m_ui->type("Date", "22 Jan 2030");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "22 Jan 2030");
        const double perDay = gantt.placing().perDay;
        m_ui->trigger("zoom-in");
        QVERIFY(gantt.placing().perDay > perDay);
    }

    void formsThatAreLeftUntouchedChangeNothing()
    {
        for (const char* file : {"version2.daha", "barn.xer"}) {
            m_ui->show(load(testFile(file)));
            for (const char* action : {"dates", "resources"}) {
                m_ui->expectButton("OK");
                m_ui->trigger(action);
            }
            m_ui->showPage("Tasks");
            for (int row = 0; row < Outline(m_ui->project()).size(); ++row) {
                sheet().setCurrentIndex(sheet().model()->index(row, 1));
                QApplication::processEvents();
                commitTypingIn(m_ui->window());
            }
            QVERIFY(!m_ui->window().document().isModified() && m_ui->messages().isEmpty());
        }
    }

    void resourcesAreAddedAssignedAndLevelled()
    {
        m_ui->expect([](QWidget& dialog) {
            dialog.findChild<TextTable*>()->setTexts({{"Fitter", "1", "100"}});
            findButton(dialog, "OK")->click();
        });
        m_ui->trigger("resources");
        m_ui->showPage("Tasks");
        for (const int row : {4, 5})
            QVERIFY(
                sheet().model()->setData(sheet().model()->index(row, m_ui->columnOf("Tasks", "Resources")), "fitter"));
        m_ui->showPage("Schedule");
        QCOMPARE(m_ui->text("schedule summary"), "Takes 9 working days. Costs 500. Fitter is overloaded.");
        m_ui->expect([](QWidget& dialog) {
            QCOMPARE(dialog.findChild<TextTable*>()->texts().front(), (QStringList{"Fitter", "2", "1"}));
            findButton(dialog, "OK")->click();
        });
        m_ui->trigger("level");
        waitUntil([&] { return !m_ui->window().sequencer().isRunning(); });
        QCOMPARE(m_ui->text("headline"),
                 "Limiting resources moves the finish from day 9 to day 10, 1 working day later.");
        VERIFY_CONTAINS(m_ui->text("detail"),
                        "The limit of 1 on \"Fitter\" costs 1 working day; one more would win back 1.");
        QCOMPARE(m_ui->text("schedule summary"),
                 "Takes 10 working days. Costs 500. Levelled: nobody is overloaded. Without limits: 9 working days.");
        m_ui->find<GanttView>().showFound(5);
        VERIFY_CONTAINS(m_ui->text("schedule explanation"), "Waits 4 working days for Fitter, busy with Wire.");

        // The result goes with the limits, and comes back with them.
        const auto answer = [&] { return m_ui->text("headline") + m_ui->text("detail"); };
        m_ui->trigger("undo");
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "Fitter is overloaded");
        QVERIFY(!answer().contains("nobody is overloaded"));
        m_ui->trigger("redo");
        VERIFY_CONTAINS(answer(), "nobody is overloaded");

        m_ui->trigger("undo");
        m_ui->expect([](QWidget& dialog) {
            findButton(dialog, "Lift Selected Limits")->click();
            findButton(dialog, "OK")->click();
        });
        m_ui->press("Limit resources (level)");
        QVERIFY(!m_ui->project().resources[0].capacity);
        VERIFY_CONTAINS(m_ui->text("schedule summary"), "Takes 9 working days");
    }

    void aDatedListKeepsItsStartsUntilTheyAreReleased()
    {
        const auto open = [&](const std::string& list, const char* button) {
            writeAtomically(m_ui->path("list.csv"), list);
            m_ui->expectButton(button);
            m_ui->window().files().open(m_ui->path("list.csv"));
        };
        open("Task,Start,End\nSaw,2030-01-07,2030-01-08\nOil,2030-01-21,2030-01-21\n", "Open");
        m_ui->press("Add Dependencies");
        QVERIFY(current() == View::Tasks);
        open("ID,Task,Predecessors\nA,Saw,\nB,Oil,X7\n", "Open Anyway");
        open("Task,Start,End,After\nSaw,2030-01-07,2030-01-08,\nOil,2030-01-21,2030-01-21,Saw\n", "Open");
        m_ui->press("Release Them");
        QCOMPARE(scheduleOf(m_ui->project()).length, 3.0);
        m_ui->trigger("undo");
        QCOMPARE(scheduleOf(m_ui->project()).length, 11.0);
    }
};

DAHA_TEST(SchedulePageTest)
#include "schedule_page_test.moc"
