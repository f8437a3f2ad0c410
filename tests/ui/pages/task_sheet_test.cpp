#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/record_table.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>

using namespace daha;
using namespace daha::test;

class TaskSheetTest : public QObject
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

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void theTablesEditEstimates()
    {
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
        auto& activities = m_ui->find<RecordTable>("Tasks");
        auto& dependencies = m_ui->find<RecordTable>("Dependencies");
        const QAbstractItemModelTester first(activities.model());
        const QAbstractItemModelTester second(dependencies.model());
        m_ui->showPage("Tasks");
        QVERIFY(activities.model()->setData(activities.model()->index(1, 2), "4, 5, 2w"));
        QVERIFY((m_ui->project().activities[1].duration == Estimate{4, 5, 10}));
        QVERIFY(!activities.model()->setData(activities.model()->index(1, 2), "9, 5, 2"));
        waitUntil([&] { return !m_ui->messages().isEmpty(); });
        VERIFY_CONTAINS(m_ui->messages().last(), "The duration of \"Costing\"");

        activities.setFocus();
        activities.setCurrentIndex(activities.model()->index(2, 1));
        const Project before = m_ui->project();
        QApplication::clipboard()->setText("Design\t3\nDesign\tsoon\n");
        m_ui->trigger("paste");
        QVERIFY(m_ui->project() == before);
        QApplication::clipboard()->setText("Design\t3\nDesign\t4\n");
        m_ui->trigger("paste");
        QCOMPARE(m_ui->cellText("Tasks", 3, 1) + m_ui->cellText("Tasks", 3, 2), "Design4");
        m_ui->trigger("undo");
        QVERIFY(m_ui->project() == before);

        m_ui->showPage("Matrix");
        m_ui->click(1, 3);
        m_ui->key(Qt::Key_3, Qt::ControlModifier);
        QVERIFY(dependencies.model()->setData(dependencies.currentIndex().siblingAtColumn(4), "SS+2d"));
        QVERIFY(dependencies.model()->setData(dependencies.currentIndex().siblingAtColumn(6), "30%"));
        QVERIFY((*m_ui->project().dependencies().find(1, 3) == Dependency{1, 3, 1, false, {}, 0.3}));
        VERIFY_CONTAINS(linksOf(m_ui->project()), ">Costing/SS+2d");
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
        m_ui->show(shellThenFit());
        QApplication::clipboard()->setText("Brief\nSurvey the site\nDraw\n");
        m_ui->expectButton("Open");
        m_ui->trigger("paste");
        QCOMPARE(namesOf(m_ui->project()), "Brief|Survey the site|Draw");
    }
};

DAHA_TEST(TaskSheetTest)
#include "task_sheet_test.moc"
