#include "core/io/text/qt_text.h"
#include "core/search/balanced/outlook_wording.h"
#include "tests/support/fronts.h"

using namespace daha;
using namespace daha::test;

namespace {

/// Two assumptions let all three start at once. With one, they work in turn.
Project sideBySide()
{
    Project project = parse("ID,Name,Duration,Cost,Predecessors\n1,C,10,5,2\n2,B,10,5,3\n3,A,10,5,1\n");
    project.simulationSettings = SimulationSettings::from({{"runs", "400"}});
    return project;
}

QString finishBetween(double before, double after, bool inSteps = false)
{
    return toQt(describeFinish({{{}, 0, before}, {{}, 0, after}, inSteps}));
}

} // namespace

class OutlookTest : public QObject
{
    Q_OBJECT

private slots:
    void anyGoalSaysWhenItIsLaterAndOffersBetter()
    {
        const Project project = sideBySide();
        const SequenceResult result = run(project, {{"objective", "marks"}});
        const Outlook& outlook = *result.outlook;
        VERIFY_NEAR(outlook.before.days, simulatedDays(project, project.order), 1e-9);
        VERIFY_NEAR(outlook.after.days, simulatedDays(project, result.order), 1e-9);
        QVERIFY(outlook.isLater() && outlook.better);
        VERIFY_NEAR(outlook.better->days, simulatedDays(project, outlook.better->order), 1e-9);
        QVERIFY(outlook.better->days <= outlook.before.days);
        VERIFY_CONTAINS(toQt(describeFinish(outlook)), "later");
        QVERIFY(!describeOffer(outlook).empty());
    }

    void thereIsNoneWhereTheOrderCannotBearOnDays()
    {
        QVERIFY(!run(planOf("A>B B>A"), {}).outlook);
        QVERIFY(!run(parse("ID,Name,Duration,Predecessors\n1,A,1,2\n2,B,1,\n"), {}).outlook);
    }

    void itSaysWhyTheEarlierOrderWasQuicker()
    {
        const Project project = load(testFile("claims/soonest_is_slower.daha"));
        const Outlook outlook = *run(project, {{"objective", "balanced"}}).outlook;
        QCOMPARE(toQt(describeFinish(outlook)).left(31), "Finishes 9.5 working days later");
        VERIFY_CONTAINS(toQt(describeWhyLater(outlook)), "ahead of 1 input that lies on no loop");
        QVERIFY(!outlook.better);
        QCOMPARE(run(project, {{"objective", "balanced"}, {"unconstrained", "true"}}).order, project.order);
    }

    void itBlamesNoRuleWhereAnAllowedOrderIsAsSoon()
    {
        Outlook outlook{{{}, 9, 58}, {{}, 3, 79}};
        outlook.avoidableBefore = 5;
        QVERIFY(!describeWhyLater(outlook).empty());
        outlook.better = RatedOrder{{}, 5, 57};
        QCOMPARE(describeWhyLater(outlook), "");
    }

    void itSaysWhetherTwiceTheDefaultsWouldChangeTheChoice()
    {
        Project project = sideBySide();
        const SettingTexts soonest{{"objective", "balanced"}, {"assumptions", "2"}};
        VERIFY_CONTAINS(toQt(describeDefaults(*run(project, soonest).outlook)), "would still be the one");

        // The second assumption saves five days, and risks nine.
        replaceMarks(project, {{.consumer = 1, .supplier = 2},
                               {.consumer = 0, .supplier = 1, .hard = true},
                               {.consumer = 2, .supplier = 0, .probability = 0}});
        project.activities[2].duration = Estimate::exactly(5);
        project.simulationSettings = SimulationSettings::from({{"runs", "400"}, {"default-probability", "0.5"}});
        project.order = {2, 1, 0};
        const Outlook outlook = *run(project, soonest).outlook;
        project.simulationSettings.apply({{"default-probability", "1"}, {"default-impact", "1"}});
        VERIFY_NEAR(outlook.doubled->after, simulatedDays(project, outlook.after.order), 1e-9);
        QCOMPARE(outlook.choices[*outlook.doubled->chosen].assumptions,
                 run(project, soonest).outlook->after.assumptions);

        Random random(1);
        addEstimates(project, random);
        QCOMPARE(describeDefaults(*run(project, soonest).outlook), "");
    }

    void theFinishIsToldSoThatItAddsUp()
    {
        QCOMPARE(finishBetween(58.4, 78.5), "Finishes 20.1 working days later: in 78.5 on average, up from 58.4.");
        QCOMPARE(finishBetween(58.4, 57.9), "Finishes 0.5 working days sooner: in 57.9 on average, down from 58.4.");
        QCOMPARE(finishBetween(58.4, 58.4), "Finishes in 58 working days on average, as before.");
        QCOMPARE(finishBetween(9, 8, true), "Finishes 1 step sooner: in 8, down from 9.");
        VERIFY_CONTAINS(finishBetween(Network::never, 8), "In the earlier order, rework never died out.");
    }

    void aTradeNamesTheAssumption()
    {
        const Project project = planOf("A>B B>C C>A");
        const RatedOrder one{{0, 1, 2}, 1, 40, 0, 10};
        const RatedOrder two{{1, 0, 2}, 2, 25, 0, 12};
        const RatedOrder other{{2, 1, 0}, 2, 39, 0, 10};
        const auto trade = [&](const RatedOrder& from, const RatedOrder& to) {
            return toQt(describeTrade(project, from, to, false));
        };
        QCOMPARE(trade(one, two),
                 R"(One more assumption, that "B" starts before "A", saves 15 days and costs 2 more.)");
        QCOMPARE(trade(two, one), R"(One assumption fewer, so that "B" waits for "A", adds 15 days and costs 2 less.)");
        QCOMPARE(trade(one, other), "One more assumption saves 1 day. The order makes 2 new assumptions, such as that "
                                    R"("C" starts before "B", and drops 1.)");
    }
};

DAHA_TEST(OutlookTest)
#include "outlook_test.moc"
