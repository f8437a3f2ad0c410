#include "core/io/file_access.h"
#include "core/io/formats/project_sheets.h"
#include "core/objective/catalogue.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QTableView>
#include <QTest>

using namespace daha;
using namespace daha::test;

class ShownScoresTest : public QObject
{
    Q_OBJECT

    static constexpr const char* listedBackwards = "ID,Name,Predecessors\n1,Roof,2\n2,Walls,3\n3,Dig,\n";

    static QString comparedMarks(const Project& project)
    {
        const WindowDriver ui;
        ui.show(project);
        ui.showPage("Compare Orders");
        const auto row = static_cast<int>(findMeasure(Goal::Marks) - measures().data());
        for (const QTableView* table : ui.window().findChildren<QTableView*>("Measures")) {
            if (table->isVisible() && table->model()->headerData(2, Qt::Horizontal) == "Right")
                return table->model()->index(row, 2).data().toString();
        }
        return {};
    }

private slots:
    void compareCountsNoLogicThatIsListedLate()
    {
        Project project = parse(listedBackwards);
        QCOMPARE(comparedMarks(project), "0");
        setMarks(project, {{2, 0}}); // Dig must assume Roof, which waits for it
        QCOMPARE(comparedMarks(project), "1");
    }

    void compareCountsWhatALoopOfLogicMustAssume()
    {
        QCOMPARE(comparedMarks(parse("ID,Name,Predecessors\n1,Roof,2\n2,Walls,1\n3,Dig,\n")), "1");
    }

    void aWorkbookColoursOnlyAssumptionsAsFeedback()
    {
        const auto fillAboveTheDiagonal = [](const Project& project) {
            return matrixSheet(project).row(1).back().fill;
        };
        const Project inTime = planOf("A>B");
        const std::uint32_t blue = matrixSheet(inTime).row(2)[1].fill;
        QCOMPARE(fillAboveTheDiagonal(parse(listedBackwards)), blue);
        QVERIFY(fillAboveTheDiagonal(planOf("B>A")) != blue);
    }

    void theCommandKeepsItsScoresAndSaysWhatTheyCount()
    {
        const QTemporaryDir folder;
        const QString plan = folder.filePath("plan.csv");
        writeAtomically(plan, listedBackwards);
        QCOMPARE(call({"info", plan, "--json"}).json()["scores"].toObject()["marks"].toInt(), 2);
        VERIFY_CONTAINS(call({"info", plan}).out, "logic links that are listed late (2)");
    }
};

DAHA_TEST(ShownScoresTest)
#include "shown_scores_test.moc"
