#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/grid/matrix_overview.h"
#include "ui/pages/gantt_view.h"
#include "ui/pages/risk_page.h"
#include "ui/rendering/chart.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/record_table.h"

#include <QApplication>
#include <QComboBox>
#include <QPointer>

using namespace daha;
using namespace daha::test;

/// What the window shows, and where.
class ViewsTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    [[nodiscard]] View current() const { return m_ui->find<Views>().current(); }

    [[nodiscard]] QString rowsShown() const
    {
        QStringList names;
        for (int line = 0; line < m_ui->grid().scene().size(); ++line)
            names << m_ui->grid().scene().labelAt(line);
        return names.join(u'|');
    }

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

    void theOverviewShowsWhenZoomedInAndMovesTheView()
    {
        m_ui->show(load(testFile("random50_cd09.csv")));
        auto& overview = *m_ui->grid().findChild<MatrixOverview*>();
        QVERIFY(!overview.isVisible());
        m_ui->grid().setCellSize(40);
        QVERIFY(overview.isVisible() && m_ui->grid().placing().visibleRows().first == 0);
        QTest::mouseClick(&overview, Qt::LeftButton, {}, overview.rect().bottomRight());
        QCOMPARE(m_ui->grid().placing().visibleRows().last, 49);
        QCOMPARE(m_ui->grid().placing().visibleColumns().last, 49);
    }

    void aFocusShowsOnlyItsPartAndEditsThePlan()
    {
        m_ui->show(parse("ID,Name,Group,Predecessors\n1,A,Hull,\n2,B,Hull,\"1,4\"\n3,C,Rig,\n4,D,Rig,2\n5,E,Rig,4\n"));
        m_ui->click(3, -1);
        for (const auto& [action, rows] :
             {std::pair("focus-group", "C|D|E"), {"focus-chains", "A|B|D|E"}, {"focus-block", "B|D"}}) {
            m_ui->trigger(action);
            QCOMPARE(rowsShown(), rows);
        }
        QCOMPARE(m_ui->text("focus"), "Showing 2 of 5 activities: the block of “D”.");
        QVERIFY(!m_ui->grid().scene().hasLateLogic);
        m_ui->click(0, 1);
        m_ui->trigger("toggle");
        QCOMPARE(linksOf(m_ui->project()), "A>B B>D D>E");
        m_ui->trigger("add");
        QCOMPARE(m_ui->grid().scene().size(), 6);
    }

    void everyColouringCanBeReadInGrey()
    {
        constexpr int leastStep = 25;
        for (const Theme& theme : {Theme::light(), Theme::dark()}) {
            int last = 0;
            for (const QRgb colour : theme.steps) {
                const int contrast = std::abs(qGray(colour) - qGray(theme.paper.rgb()));
                QVERIFY(contrast >= std::exchange(last, contrast) + leastStep);
            }
        }
        Project project = planOf("A>B B>A:4 B>C C>B");
        setMarks(project, {{.consumer = 1, .supplier = 0, .hard = true, .probability = 0.9}});
        m_ui->show(withState(project, markNamed(project, "B", "C"), AssumptionState::Confirmed));
        const auto meaningOf = [&](int row, int column) {
            const MatrixScene& scene = m_ui->grid().scene();
            const QColor colour = scene.colourOf(scene.marksIn(row, {column, column}).front(), Theme::light());
            const auto steps = scene.stepsInUse();
            return std::ranges::find(steps, colour.rgb(),
                                     [](const auto& step) { return QColor(Theme::light().steps.at(step.first)).rgb(); })
                ->second;
        };
        for (const auto& [action, meanings] :
             {std::pair("by-weight", "Weight up to 4, Weight up to 1, Weight up to 1"),
              {"by-kind", "Information, Hard, Information"},
              {"by-risk", "Chance × impact up to 5%, Chance × impact over 30%, No rework"},
              {"by-state", "Open, No assumption, Confirmed"}}) {
            m_ui->trigger(action);
            QCOMPARE((QStringList{meaningOf(0, 1), meaningOf(1, 0), meaningOf(1, 2)}).join(", "), meanings);
        }
    }

    void namesStandOnTheColumnsOfPicturesToo()
    {
        const Project project = parse(",Keel,Mast\nKeel,,1\nMast,1,\n");
        for (const bool isOn : {false, true})
            QCOMPARE(QString::fromStdString(toSvg(matrixPicture(project, project.order, {.columnNames = isOn}, false)))
                         .count("Mast"),
                     isOn ? 2 : 1);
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

    void driversOfOneNameCanBeToldApart()
    {
        const Project project = parse("ID,Name,Duration,Predecessors\nG1,Plaster,4,\nG2,Plaster,5,G1\n");
        QCOMPARE(driverName(labelsOf(project, Outline(project)), {.activity = 1, .assumed = {}}), "Plaster (G2)");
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

    void aNarrowWindowStillShowsWhoNeedsWhom()
    {
        m_ui->window().resize(910, 450);
        m_ui->show(layoutAndCheck());
        m_ui->showPage("All Dependencies");
        const auto& table = m_ui->find<RecordTable>("Dependencies");
        const int shortName = table.fontMetrics().horizontalAdvance("Foundations");
        QTRY_VERIFY(table.columnWidth(0) > shortName && table.columnWidth(1) > shortName);
        const int whenNarrow = table.columnWidth(0);
        m_ui->window().resize(1900, 450);
        QTRY_VERIFY(table.columnWidth(0) > whenNarrow);
    }
};

DAHA_TEST(ViewsTest)
#include "views_test.moc"
