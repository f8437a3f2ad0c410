#include "tests/support/plans.h"
#include "ui/export/report_summary.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class ReportSummaryTest : public QObject
{
    Q_OBJECT

    /// As the command leaves it.
    static Project officeMoveAfter(const std::string& goal)
    {
        Project project = load(":/examples/office-move.daha");
        project.simulationSettings.set(&SimulationParameters::runs, 400);
        keepLoadedOrder(project);
        const auto settings = SearchSettings::from({{"objective", goal}});
        project.order = findOrder(project, *settings, RunControl()).order;
        project.snapshots.push_back(snapshotOfRun(project, project.order, settings));
        return project;
    }

private slots:
    void aLaterFinishComesFirstWithTheBetterOrder()
    {
        const Project project = officeMoveAfter("scott");
        const QString html = summaryHtml(project, ReportFacts::of(project, nullptr, {}));
        VERIFY_CONTAINS(html.left(html.indexOf("When it will finish")), "working days later: in");
        VERIFY_CONTAINS(html, "Another order takes");
    }

    void theChoicesAreFoundAgainAndAgreeWithTheForecast()
    {
        const Project project = officeMoveAfter("balanced");
        const ReportFacts facts = ReportFacts::of(project, nullptr, {});
        QVERIFY(facts.finishes->choices().size() > 1);
        QCOMPARE(facts.finishes->find(project.order)->days, facts.risk->present.duration.mean);
    }

    void theGapIsThatOfTheForecastAndNotOfRoundedFigures()
    {
        Project project = planOf("A>B B>A");
        keepLoadedOrder(project);
        const Outlook outlook{{{0, 1}, 1, 223.52}, {{1, 0}, 1, 185.1}};
        Answer answer;
        QVERIFY(Finishes::ofRun(project, {}, outlook, {}).lead(answer, {1, 0}));
        QCOMPARE(answer.headline, "Finishes 38.4 working days sooner: in 185.1 on average, down from 223.5.");
    }

    void anOrderAsLoadedIsComparedWithNothing()
    {
        const Project project = load(":/examples/small-cafe-refit.daha");
        QVERIFY(!ReportFacts::of(project, nullptr, {}).finishes);
    }
};

DAHA_TEST(ReportSummaryTest)
#include "report_summary_test.moc"
