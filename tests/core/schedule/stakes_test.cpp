#include "core/model/register.h"
#include "core/schedule/follow_up.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

Simulation forecastFor(const Project& project)
{
    return simulate(project, project.order, *project.simulationSettings);
}

Project checkedAs(const Project& project, AssumptionState state)
{
    return withState(project, markNamed(project, "Layout", "Check"), state);
}

} // namespace

class StakesTest : public QObject
{
    Q_OBJECT

private slots:
    void theWorkedCaseFollowsItsState()
    {
        const Project open = layoutAndCheck();
        VERIFY_NEAR(forecastFor(open).duration.mean, 15, 0.005);
        QCOMPARE(forecastFor(checkedAs(open, AssumptionState::Agreed)).durations, forecastFor(open).durations);

        const Simulation confirmed = forecastFor(checkedAs(open, AssumptionState::Confirmed));
        QCOMPARE(confirmed.duration.greatest, 14);
        QCOMPARE(confirmed.cost.greatest, 1000);
        const Simulation wrong = forecastFor(checkedAs(open, AssumptionState::Wrong));
        QCOMPARE(wrong.duration.least, 19);
        QCOMPARE(wrong.duration.greatest, 19);
        QCOMPARE(wrong.cost.mean, 1500);
        QCOMPARE(wrong.tasks[0].reworkDays, 5);
        QCOMPARE(wrong.tasks[1].reworkDays, 0);
    }

    void whatProvedWrongIsCertainOnlyOnce()
    {
        // Check is always redone by half with Layout, which takes 7 days in all, and then tests it afresh. So there
        // are 1 / (1 - 0.2) rounds on average.
        Project project = checkedAs(layoutAndCheck(), AssumptionState::Wrong);
        setMarks(project, {{.consumer = 1, .supplier = 0, .probability = 1, .impact = 0.5}});
        const Simulation runs = forecastFor(project);
        QCOMPARE(runs.duration.least, 21);
        VERIFY_NEAR(runs.duration.mean, 14 + 7 / 0.8, 0.005);
    }

    void itIsCertainEvenIfNobodyThoughtItPossible()
    {
        Project project = layoutAndCheck();
        setMarks(project,
                 {{.consumer = 0, .supplier = 1, .state = AssumptionState::Wrong, .probability = 0, .impact = 0.5}});
        QCOMPARE(forecastFor(project).duration.mean, 19);
        project.simulationSettings.set(&SimulationParameters::noRework, true);
        QCOMPARE(forecastFor(project).duration.mean, 14);
    }

    void theReworkOfFinishedWorkStartsAtTheStatusDate()
    {
        Project project = layoutAndCheck();
        project.timing.start = at("2030-01-07T08:00");
        project.timing.statusDate = at("2030-02-04T08:00"); // 20 working days on
        project.activities[0].actuals = {at("2030-01-07T08:00"), at("2030-01-18T17:00"), {}, {}, 1};
        project.activities[1].actuals = {at("2030-01-21T08:00"), at("2030-01-24T17:00"), {}, {}, 1};
        QVERIFY(registerOf(project).empty());

        const Project agreed = checkedAs(project, AssumptionState::Agreed);
        QCOMPARE(forecastFor(agreed).duration.greatest, 14);
        const std::vector<Duty> duties = lookAhead(agreed, registerEntriesOf(agreed), 2);
        QCOMPARE(duties.size(), 1U);
        QVERIFY(duties[0].kind == Duty::Kind::Check && duties[0].isOverdue);

        const Simulation wrong = forecastFor(checkedAs(project, AssumptionState::Wrong));
        QCOMPARE(wrong.duration.least, 25);
        QCOMPARE(formatMoment(*wrong.finish.p95.date), "2030-02-08T17:00:00");
    }

    void aStateMeansNothingWhileWorkWaitsForTheMark()
    {
        Random random(1);
        for (int trial = 0; trial < trials(20); ++trial) {
            Project project = randomPlan(random, 8, 0.3);
            addEstimates(project, random);
            project.simulationSettings.set(&SimulationParameters::runs, 30);
            Project stated = project;
            addStates(stated, random);
            setMarks(stated, registerOf(project));
            QCOMPARE(errorOf([&] { QCOMPARE(forecastFor(stated).durations, forecastFor(project).durations); }),
                     errorOf([&] { forecastFor(project); }));
        }
    }

    void confirmingTakesOffExactlyWhatWasAtStake()
    {
        Random random(2);
        int weighed = 0;
        for (int trial = 0; trial < trials(40); ++trial) {
            Project project = randomMixedPlan(random, trial);
            addAssumptions(project, random);
            if (trial % 2 == 0)
                addStates(project, random);
            project.simulationSettings.set(&SimulationParameters::runs, 20);
            const Simulation before = forecastFor(project);
            const Stakes stakes = Stakes::of(project);
            QCOMPARE(stakes.runs(), 20);
            for (const Dependency& mark : registerOf(project)) {
                const Simulation after = forecastFor(withState(project, mark, AssumptionState::Confirmed));
                const Totals stake = stakes.at(mark.consumer, mark.supplier).value();
                VERIFY_NEAR(before.duration.mean - stake.duration, after.duration.mean, 1e-6);
                VERIFY_NEAR(before.cost.mean - stake.cost, after.cost.mean, 1e-6);
                weighed += stake.duration > 0 ? 1 : 0;
            }
        }
        QVERIFY(weighed > 0);
    }

    void theLookAheadListsEachNextDutyByOwner()
    {
        // Five tasks of a week in a row. B and D assume the next, and A assumes the last.
        Project project = parse("ID,Name,Group,Duration,Predecessors\n1,A,Yard,5,5\n2,B,Yard,5,\"1,3\"\n3,C,Yard,5,2\n"
                                "4,D,Dock,5,\"3,5\"\n5,E,Dock,5,4\n");
        project.timing.start = at("2030-01-07T08:00");
        const auto dutiesIn = [&](int weeks) {
            const std::vector<RegisterEntry> entries = registerEntriesOf(project);
            QStringList lines;
            for (const auto& [entry, kind, due, isOverdue] : lookAhead(project, entries, weeks))
                lines << QString::fromStdString(ownerOf(project, entries[entry].mark) + " "
                                                + project.nameOf(entries[entry].mark.consumer)
                                                + (kind == Duty::Kind::Agree ? " agree " : " check ")
                                                + formatDate(*due.date) + (isOverdue ? "!" : ""));
            return lines.join(", ");
        };
        QCOMPARE(dutiesIn(1), "Dock A agree 2030-01-07");
        QCOMPARE(dutiesIn(4), "Dock A agree 2030-01-07, Dock D agree 2030-01-28, Yard B agree 2030-01-14");
        project = withState(project, markNamed(project, "B", "C"), AssumptionState::Agreed);
        project = withState(project, markNamed(project, "D", "E"), AssumptionState::Confirmed);
        QCOMPARE(dutiesIn(2), "Dock A agree 2030-01-07");
        project.timing.statusDate = at("2030-01-14T08:00");
        QCOMPARE(dutiesIn(2), "Dock A agree 2030-01-07!, Yard B check 2030-01-25");
    }

    void aBareMatrixHasNoTimes()
    {
        std::vector<RegisterEntry> entries = registerEntriesOf(planOf("A>B B>A C>A:3 A>C"));
        sortRiskiestFirst(entries);
        QCOMPARE(entries.size(), 2U);
        QCOMPARE(entries[0].mark.weight, 3);
        QVERIFY(!entries[0].needed && !entries[0].known && !entries[0].stake);
    }
};

DAHA_TEST(StakesTest)
#include "stakes_test.moc"
