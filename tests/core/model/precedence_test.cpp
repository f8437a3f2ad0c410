#include "core/model/precedence.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class PrecedenceTest : public QObject
{
    Q_OBJECT

private slots:
    void repairAndFreedomAgreeWithTheDefinitions()
    {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            Project project = randomPlan(random, 2 + random.below(9), 0.2);
            constrainAtRandom(project, random);
            const bool unconstrained = random.chance(0.5);
            const Precedence precedence =
                precedenceOf(project, unconstrained ? AvoidableFeedback::Allow : AvoidableFeedback::Forbid);
            Order order = random.order(project.size());
            QCOMPARE(precedence.allows(order), obeysConstraints(project, order, unconstrained));
            precedence.repair(order);
            QVERIFY(obeysConstraints(project, order, unconstrained));
            const int first = random.below(project.size());
            const Range run{first, first + random.below(project.size() - first)};
            const Range allowed = precedence.freedom(run, order, positionsOf(order));
            for (int to = 0; to + run.size() <= project.size(); ++to)
                QCOMPARE(allowed.contains(to),
                         precedence.allows(gathered(order, run, to > first ? to + run.size() : to)));
            QVERIFY(precedence.freedom(order[first], positionsOf(order))
                    == precedence.freedom(Range{first, first}, order, positionsOf(order)));
        }
    }

    void contradictionsNameTheirChain()
    {
        Project project = planOf("A>B B>C C>A");
        const auto complaint = [&] { return errorOf([&] { precedenceOf(project, AvoidableFeedback::Forbid); }); };
        setMarks(project, {{1, 0, 1, true}, {2, 1, 1, true}});
        QCOMPARE(complaint(), "");
        project.activities[2].pin = Pin::First;
        VERIFY_CONTAINS(complaint(), "C needs B as a hard dependency, but C is kept first");
        project.activities[2].pin = Pin::None;
        setMarks(project, {{0, 2, 1, true}});
        VERIFY_CONTAINS(complaint(), "A needs C, which needs B, which needs A");
    }
};

DAHA_TEST(PrecedenceTest)
#include "precedence_test.moc"
