#include "core/io/file_access.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/edit_dialog.h"
#include "ui/pages/gantt_view.h"
#include "ui/pages/risk_page.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/notice_bar.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

using namespace daha;
using namespace daha::test;

class SchedulePageTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] QTableView& sheet() const { return m_ui->find<QTableView>("Tasks"); }

    void typeKeys(const QString& keys) const
    {
        for (const QChar key : keys) {
            if (key == u'\t' || key == u'\n')
                m_ui->key(key == u'\t' ? Qt::Key_Tab : Qt::Key_Return);
            else
                QTest::keyClick(m_ui->window().focusWidget(), key.toLatin1());
            QApplication::processEvents();
        }
    }

    static Project twoTasksForOneFitter()
    {
        Project project =
            parse("ID,Name,Duration,Predecessors,Resources\n1,Dig,1,,\n2,Wire,2,1,Fitter\n3,Plumb,2,1,Fitter\n");
        project.resources.front().capacity = 1;
        return project;
    }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(parse("ID,Name,Outline "
                         "Level,Duration,Predecessors\n1,Shell,1,,\n2,Walls,2,3,\n3,Roof,2,2,2\n4,Fit,1,,1\n5,Wire,2,4,"
                         "\n6,Paint,2,1,\n"));
    }

    void cleanup() { m_ui.reset(); }

    void groupsFoldToOneRowWhoseCellsSum()
    {
        m_ui->choose("rows", true);
        QCOMPARE(m_ui->grid().scene().size(), 6);
        const int tall =
            toImage(matrixPicture(m_ui->project(), m_ui->project().order, m_ui->window().matrix().options(), true))
                .height();
        m_ui->press("Fold All");
        QCOMPARE(m_ui->grid().scene().size(), 2);
        QCOMPARE(m_ui->grid().scene().weightAt(1, 0), 4.0);
        QCOMPARE(m_ui->grid().scene().weightAt(0, 0), 1.0);
        QVERIFY(toImage(matrixPicture(m_ui->project(), m_ui->project().order, m_ui->window().matrix().options(), true))
                    .height()
                < tall);

        m_ui->window().document().setDependencies("Add", {{2, 3}});
        QVERIFY(m_ui->grid().scene().isFeedback(1, 1));
        m_ui->press("Open Where the Feedback Is");
        QCOMPARE(m_ui->grid().scene().size(), 4);
        m_ui->click(0, -1);
        m_ui->key(Qt::Key_Space);
        QCOMPARE(m_ui->grid().scene().size(), 6);
    }

    void removingAMarkOfASummaryLinkAsksWhichIsMeant()
    {
        m_ui->click(2, 0);
        VERIFY_CONTAINS(m_ui->text("explanation"), "from the summary link “Fit needs Shell”");
        m_ui->expectButton("Remove Only This");
        m_ui->trigger("toggle");
        QCOMPARE(linksOf(m_ui->project()), "Walls>Roof Roof>Wire Walls>Paint Roof>Paint");
        m_ui->trigger("undo");
        m_ui->expectButton("Remove the Link");
        m_ui->trigger("toggle");
        QCOMPARE(linksOf(m_ui->project()), "Walls>Roof");
    }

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

    void aPlanIsTypedLikeASheet()
    {
        m_ui->show(planOf("A"));
        m_ui->showPage("Tasks");
        sheet().setFocus();
        typeKeys("Dig\t3\nPour\t4h\t1\nBuild\t5\tDig, 2SS+2d\nRoof\n");
        QCOMPARE(namesOf(m_ui->project()), "Dig|Pour|Build|Roof");
        QCOMPARE(linksOf(m_ui->project()), "Dig>Pour Dig>Build Pour>Build/SS+2d");
        QCOMPARE(m_ui->cellText("Tasks", 1, 2) + " " + m_ui->cellText("Tasks", 2, 3), "4h 1, 2SS+2d");
        QCOMPARE(m_ui->messages(), QStringList());

        sheet().setCurrentIndex(sheet().model()->index(3, 1));
        m_ui->expectButton("Cancel");
        m_ui->key(Qt::Key_Right, Qt::AltModifier | Qt::ShiftModifier);
        VERIFY_CONTAINS(m_ui->messages().join(u' '), "takes something from the plan");
        QCOMPARE(outlineOf(m_ui->project()), "Dig Pour Build Roof");
        m_ui->expectButton("Indent");
        m_ui->key(Qt::Key_Right, Qt::AltModifier | Qt::ShiftModifier);
        QCOMPARE(outlineOf(m_ui->project()), "Dig Pour Build(Roof)");
        m_ui->key(Qt::Key_Insert);
        typeKeys("Walls\n");
        QCOMPARE(outlineOf(m_ui->project()), "Dig Pour Build(Walls Roof)");
        m_ui->key(Qt::Key_Delete);
        QCOMPARE(outlineOf(m_ui->project()), "Dig Pour Build(Walls)");

        sheet().setCurrentIndex(sheet().model()->index(4, 1));
        QApplication::clipboard()->setText("Paint\t2\tTidy\nTidy\t1\t4\n");
        m_ui->trigger("paste");
        VERIFY_CONTAINS(linksOf(m_ui->project()), "Tidy>Paint");
        const qsizetype questionsAsked = m_ui->messages().size();
        QVERIFY(!sheet().model()->setData(sheet().model()->index(0, 3), "Nobody"));
        waitUntil([&] { return m_ui->messages().size() > questionsAsked; });
        VERIFY_CONTAINS(m_ui->messages().last(), "no task \"Nobody\"");
    }

    void aPastedColumnOfNamesStartsAPlan()
    {
        QApplication::clipboard()->setText("Brief\nSurvey the site\nDraw\n");
        m_ui->expectButton("Open");
        m_ui->trigger("paste");
        QCOMPARE(namesOf(m_ui->project()), "Brief|Survey the site|Draw");
    }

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

    void underLimitsNothingSaysThatTheOrderCannotMatter()
    {
        Project project = twoTasksForOneFitter();
        project.simulationSettings.set(&SimulationParameters::level, true);
        m_ui->show(project);
        m_ui->trigger("sequence");
        VERIFY_CONTAINS(m_ui->find<NoticeBar>().findChild<QLabel*>()->text(), "only says who goes first");
    }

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

    void slidesAreSixteenByNineAndNamesStayText()
    {
        m_ui->window().document().edit("Rename",
                                       [](Project& project) { project.activities[0].name = "<b>Walls</b> & %1"; });
        for (const char* name : {"a.slide.png", "a.gantt.slide.png", "a.gantt.svg", "a.report.pdf"})
            QVERIFY(m_ui->window().files().exportProjectTo({}, m_ui->path(name)));
        QCOMPARE(QImage(m_ui->path("a.slide.png")).size(), QSize(3200, 1800));
        QCOMPARE(QImage(m_ui->path("a.gantt.slide.png")).size(), QSize(3200, 1800));
        QVERIFY(readBytes(m_ui->path("a.gantt.svg")).find("&lt;b&gt;Walls&lt;/b&gt; &amp; %1") != std::string::npos);
    }
};

DAHA_TEST(SchedulePageTest)
#include "schedule_page_test.moc"
