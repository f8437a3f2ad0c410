#include "core/model/grouping.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/panels/inquiry.h"
#include "ui/rendering/chart.h"

#include <QAbstractButton>
#include <QTableView>

using namespace daha;
using namespace daha::test;

namespace {

void awaitAnswer(const WindowDriver& ui)
{
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    waitUntil([&] { return !ui.find<Inquiry>("inquiry").isWorking(); });
}

QString rowLabelsOf(const MatrixScene& scene)
{
    QStringList labels;
    for (int line = 0; line < scene.size(); ++line)
        labels << scene.labelAt(line);
    return labels.join(u'|');
}

/// Two pairs that need each other, across the user's groups. D needs C too.
Project pairsAcrossGroups()
{
    return parse("ID,Name,Group,Duration,Predecessors,Resources\n1,A,Early,1,3,Fitter\n2,B,Early,1,4,\"Fitter,Crane\"\n"
                 "3,C,Late,1,1,Crane\n4,D,Late,1,\"2,3\",\n");
}

} // namespace

class InquiriesTest : public QObject
{
    Q_OBJECT

private slots:
    void aChangeShadesTheNamesAndFollowsEdits()
    {
        WindowDriver ui;
        ui.show(planOf("A>B B>C D>C"));
        ui.trigger("impact");
        VERIFY_CONTAINS(ui.messages().value(0), "First select the activity");
        ui.click(0, -1);
        ui.trigger("impact");
        awaitAnswer(ui);
        QCOMPARE(ui.text("inquiry headline"), "A change to “A” could reach 2 activities within 4 steps.");
        VERIFY_CONTAINS(ui.text("inquiry details"), "default rework probability of 10% for 2 of 2");
        QCOMPARE(ui.cellText("reached", 1, 0), "C: through B");
        QCOMPARE(ui.grid().scene().chances, (std::vector<double>{0, 0.1, 0.1 * 0.1, 0}));
        ui.find<QTableView>("reached").selectRow(1);
        VERIFY_CONTAINS(ui.text("explanation"), "reaches C is 1%, most likely through B");

        ui.click(1, -1);
        ui.trigger("delete");
        awaitAnswer(ui);
        VERIFY_CONTAINS(ui.text("inquiry headline"), "No work needs “A”");
        ui.click(0, -1);
        ui.trigger("delete");
        QVERIFY(!ui.window().findChild<Inquiry*>("inquiry") && ui.grid().scene().chances.empty());
    }

    void combinedRiskColoursCellsWithoutMarksUntilItIsClosed()
    {
        WindowDriver ui;
        ui.show(planOf("A>B B>C"));
        ui.trigger("combined-risk");
        awaitAnswer(ui);
        VERIFY_CONTAINS(ui.text("inquiry headline"), "spread most from “A”, “B”");
        const auto cells = ui.grid().scene().colouredIn(2, {0, 2});
        QVERIFY(cells.size() == 2 && cells[0].step < cells[1].step);
        VERIFY_CONTAINS(ui.grid().scene().describeCell(2, 0), "a change to A reaches it: 1%");
        ui.expectExport(ui.path("risk.png"));
        ui.press("Export…");
        QVERIFY(!QImage(ui.path("risk.png")).isNull());

        ui.trigger("by-weight");
        QCOMPARE(ui.grid().scene().colouredIn(2, {0, 2}).size(), 1U);
    }

    void teamsArePreviewedAndAcceptedInOneStep()
    {
        WindowDriver ui;
        ui.show(pairsAcrossGroups());
        const Project before = ui.project(); // NOLINT(performance-unnecessary-copy-initialization): it is edited
        ui.trigger("teams");
        awaitAnswer(ui);
        QCOMPARE(ui.text("inquiry headline"), "2 teams keep 80% of the dependencies inside a team.");
        VERIFY_CONTAINS(ui.text("inquiry details"), "Your top groups keep 20% and score -0.320.");
        QCOMPARE(ui.cellText("crossings", 0, 0), "D (Team 2) needs C (Team 1)");
        QVERIFY(!ui.find<Chart>("team score").data().series[0].points.isEmpty());
        QCOMPARE(rowLabelsOf(ui.grid().scene()), "A|C|B|D");
        QCOMPARE(ui.grid().scene().teamBoxes, (std::vector<Range>{{0, 1}, {2, 3}}));
        QVERIFY(ui.project() == before);

        ui.press("Accept These Teams");
        ui.find<QAbstractButton>("close inquiry").click();
        QVERIFY(ui.project().order == before.order && ui.project().groups == before.groups);
        QCOMPARE(ui.grid().scene().tagAt(2), "Team 2");
        ui.click(3, -1);
        ui.trigger("earlier");
        VERIFY_CONTAINS(ui.messages().value(0), "gathered by team");

        ui.choose("rows", "Order of work");
        ui.trigger("by-team");
        const auto marks = ui.grid().scene().colouredIn(3, {0, 3});
        QVERIFY(marks[0].team == 1 && marks[1].team == Grouping::none);
        ui.trigger("undo");
        QVERIFY(ui.project() == before);
    }

    void teamsThatTheUserHasRenamedAreNotSuggestedAgain()
    {
        Project project = pairsAcrossGroups();
        setTeams(project, {{"Shell", "Fit-out"}, {0, 1, 0, 1}});
        WindowDriver ui;
        ui.show(project);
        ui.trigger("teams");
        awaitAnswer(ui);
        VERIFY_CONTAINS(ui.text("inquiry details"), "These are your teams.");
        QCOMPARE(ui.cellText("crossings", 0, 0), "D (Fit-out) needs C (Shell)");
    }

    void foldingShowsWhoNeedsWhom()
    {
        WindowDriver ui;
        ui.show(pairsAcrossGroups());
        ui.showPage("Matrix");
        const auto& parties = ui.find<MatrixView>("parties");
        ui.trigger("fold-by-group");
        QCOMPARE(rowLabelsOf(parties.scene()), "Early (2)|Late (2)");
        QCOMPARE(parties.scene().describeCell(0, 1), "Early (2) needs Late (2): holds feedback, weight 2");
        QVERIFY(parties.scene().weightAt(1, 1) == 1 && !parties.scene().isFeedback(1, 0));

        ui.trigger("fold-by-resource");
        QCOMPARE(rowLabelsOf(parties.scene()), "Fitter (2)|Crane (2)|No resource (1)");
        QVERIFY(parties.scene().weightAt(2, 1) == 2 && parties.scene().weightAt(2, 0) == 1);
        QVERIFY(parties.isVisible() && !ui.grid().isVisible());

        ui.trigger("fold-by-team");
        VERIFY_CONTAINS(ui.messages().value(0), "no teams to fold by");
        QVERIFY(ui.grid().isVisible());
    }
};

DAHA_TEST(InquiriesTest)
#include "inquiries_test.moc"
