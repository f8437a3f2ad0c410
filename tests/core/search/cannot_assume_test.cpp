#include "core/model/edit.h"
#include "core/model/register.h"
#include "core/search/cannot_assume.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

Project afterRefusing(const Project& project, const Reordering& reordering)
{
    return Edit(project, [&](Project& edited) { reordering.applyTo(edited); }).done(project);
}

bool keepsAll(const Order& order, const std::vector<Dependency>& marks)
{
    const std::vector<int> positions = positionsOf(order);
    return std::ranges::all_of(
        marks, [&](const Dependency& mark) { return positions[mark.consumer] < positions[mark.supplier]; });
}

/// The fewest marks of any allowed order that assumes all of `marks`; infinite if there is none.
double fewestKeeping(const Project& project, const std::vector<Dependency>& marks)
{
    double fewest = std::numeric_limits<double>::infinity();
    Order order = identityOrder(project.size());
    do {
        if (keepsAll(order, marks) && obeysConstraints(project, order, false))
            fewest = std::min(fewest, scoreByDefinition(project, order, "marks"));
    } while (std::ranges::next_permutation(order).found);
    return fewest;
}

} // namespace

class CannotAssumeTest : public QObject
{
    Q_OBJECT

private slots:
    void anotherIsAssumedInItsPlaceAtAStatedPrice()
    {
        // Check then goes first, on an assumption that never fails, so the day that rework cost is saved.
        const Project project = layoutAndCheck();
        const Reordering reordering = withoutAssuming(project, 0, 1, {.objective = Goal::Balanced, .effort = 0.02});
        const Project after = afterRefusing(project, reordering);
        QCOMPARE(namesOf(after), "Check|Layout");
        QVERIFY(markNamed(after, "Layout", "Check").hard);
        QCOMPARE(reordering.added, std::vector{markNamed(after, "Check", "Layout")});
        QCOMPARE(reordering.before->duration, simulatedDays(project, project.order));
        QCOMPARE(reordering.after->duration, 14);
        QCOMPARE(simulatedDays(after, after.order), 14);
    }

    void aLoopOfWhichNothingCanBeAssumedIsNamed()
    {
        Project project = planOf("A>B B>C C>A");
        setMarks(project,
                 {{.consumer = 1, .supplier = 0, .hard = true}, {.consumer = 2, .supplier = 1, .logic = true}});
        const QString message = errorOf([&] { withoutAssuming(project, 0, 2, {}); });
        VERIFY_CONTAINS(message, "A needs C, which needs B, which needs A");
        VERIFY_CONTAINS(message, "Split one of these activities");
        VERIFY_CONTAINS(message, "do them together");
    }

    void workThatHasStartedCannotWait()
    {
        Project project = layoutAndCheck();
        project.activities[0].actuals.share = 0.5;
        VERIFY_CONTAINS(errorOf([&] { withoutAssuming(project, 0, 1, {}); }), "has already started");
    }

    void whatWasAgreedStaysWhereverAnyOrderAllows()
    {
        Random random(1);
        int withDropped = 0;
        for (int trial = 0; trial < trials(60); ++trial) {
            Project project = randomPlan(random, 3 + random.below(3), 0.6);
            addEstimates(project, random);
            project.simulationSettings.set(&SimulationParameters::runs, 20);
            precedenceOf(project, AvoidableFeedback::Forbid).repair(project.order);
            std::vector<Dependency> agreed = registerOf(project);
            if (agreed.empty())
                continue;
            const Dependency refused = agreed[random.below(countOf(agreed))];
            std::erase_if(agreed, [&](const Dependency& mark) { return mark == refused || random.chance(0.2); });
            for (Dependency& mark : agreed)
                mark.state = AssumptionState::Agreed;
            setMarks(project, agreed);

            const Goal goal =
                std::array{Goal::Marks, Goal::Marks, Goal::Scott, Goal::Marks, Goal::Balanced, Goal::Duration}.at(trial
                                                                                                                  % 6);
            const Reordering reordering =
                withoutAssuming(project, refused.consumer, refused.supplier, {.objective = goal, .effort = 0.01});
            const Project after = afterRefusing(project, reordering);
            QVERIFY(obeysConstraints(after, after.order, false));
            std::erase_if(agreed,
                          [&](const Dependency& mark) { return std::ranges::count(reordering.dropped, mark) > 0; });
            QVERIFY(keepsAll(after.order, agreed));
            if (goal == Goal::Marks)
                QCOMPARE(reordering.assumptionsAfter, fewestKeeping(after, agreed));
            for (const Dependency& dropped : reordering.dropped) {
                std::vector<Dependency> withIt = agreed;
                withIt.push_back(dropped);
                QVERIFY(std::isinf(fewestKeeping(after, withIt)));
                ++withDropped;
            }
        }
        QVERIFY(withDropped > 0);
    }
};

DAHA_TEST(CannotAssumeTest)
#include "cannot_assume_test.moc"
