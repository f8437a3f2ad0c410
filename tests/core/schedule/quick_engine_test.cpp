#include "core/schedule/quick_engine.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

/// Where the two engines differ on some draws of the project's order; empty if nowhere.
QString disagreementOn(const Project& project, const Network& network)
{
    constexpr int draws = 12;
    Engine general(network, project.order);
    QuickEngine quick(network);
    quick.setOrder(Workflow(project.matrix(), identityOrder(project.size()))); // it must leave nothing behind
    quick.setOrder(Workflow(project.matrix(), project.order));
    Draw draw;
    for (int run = 0; run < draws; ++run) {
        network.rework.draw(1, run, draw);
        const Totals expected = general.run(draw).value_or(Totals{-1, -1});
        const Totals found = quick.run(draw).value_or(Totals{-1, -1});
        if (!near(found.duration, expected.duration) || !near(found.cost, expected.cost))
            return QString("run %1: %2 days for %3, not %4 for %5")
                .arg(run)
                .arg(found.duration)
                .arg(found.cost)
                .arg(expected.duration)
                .arg(expected.cost);
    }
    return {};
}

} // namespace

class QuickEngineTest : public QObject
{
    Q_OBJECT

private slots:
    void itAgreesWithTheEngineDrawByDraw()
    {
        Random random(1);
        for (int trial = 0; trial < trials(300); ++trial) {
            const int size = 2 + random.below(trial % 10 == 0 ? 140 : 20);
            Project project = randomPlan(random, size, std::min(0.5, 2.5 / size));
            addEstimates(project, random, trial % 3 != 0);
            if (trial % 2 == 0)
                addStates(project, random);
            if (trial % 4 == 0)
                constrainAtRandom(project, random);
            if (trial % 5 == 0)
                addResources(project, random, 2);
            if (trial % 7 == 0)
                project.timing.start = at("2030-01-07T08:00");
            const Network network(project, {.noRework = trial % 11 == 0}, Network::Need::Days);
            QVERIFY(QuickEngine::suits(project, network));
            const QString fault = disagreementOn(project, network);
            QVERIFY2(fault.isEmpty(), qPrintable(QString("trial %1, %2").arg(trial).arg(fault)));
        }
    }

    void itTakesOnlyThePlansThatItGetsRight()
    {
        Random random(2);
        int taken = 0;
        for (int trial = 0; trial < trials(600); ++trial) {
            Project project = randomLogic(random, 2 + random.below(4));
            addAssumptions(project, random);
            if (trial % 2 == 0)
                addDates(project, random);
            addResources(project, random, 1);
            const Network network(
                project, {.policy = trial % 5 == 0 ? WorkPolicy::InOrder : WorkPolicy::Ready, .level = trial % 7 == 0},
                Network::Need::Days);
            if (!QuickEngine::suits(project, network))
                continue;
            ++taken;
            const QString fault = disagreementOn(project, network);
            QVERIFY2(fault.isEmpty(), qPrintable(QString("trial %1, %2").arg(trial).arg(fault)));
        }
        QVERIFY(taken > 10);
    }

    void itGivesUpOnEndlessRework()
    {
        Project project = planOf("A>B B>A");
        const Network network(project, {.defaultProbability = 1}, Network::Need::Days);
        QuickEngine quick(network);
        quick.setOrder(Workflow(project.matrix(), project.order));
        QVERIFY(!quick.run(network.rework.likely()));
    }
};

DAHA_TEST(QuickEngineTest)
#include "quick_engine_test.moc"
