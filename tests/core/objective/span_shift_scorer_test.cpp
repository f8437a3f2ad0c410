#include "core/objective/catalogue.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class SpanShiftScorerTest : public QObject
{
    Q_OBJECT

private slots:
    void everyShiftMatchesTheFullScore()
    {
        Random random(2);
        for (int trial = 0; trial < 60; ++trial) {
            const Project project = randomPlan(random, 2 + random.below(11), random.unit());
            for (const Measure& measure : measures()) {
                const auto objective = measure.make(Graph(project.size(), project.dependencies()),
                                                    {0.5 + random.unit(), random.unit(), random.unit()});
                const auto scorer = objective->shiftScorer();
                scorer->reset(project.order);
                std::vector<double> changes(project.size());
                for (int step = 0; step < 8; ++step) { // with no reset between, so the running sums must keep up
                    const int from = random.below(project.size());
                    const Range targets{random.below(from + 1), from + random.below(project.size() - from)};
                    const Order before = scorer->order();
                    scorer->scoreShifts(from, targets, changes);
                    QCOMPARE(scorer->order(), before);
                    for (int to = targets.first; to <= targets.last; ++to) {
                        Order shifted = before;
                        shift(shifted, from, to);
                        VERIFY_NEAR(objective->score(before) + changes[to], objective->score(shifted), 1e-9);
                    }
                    scorer->shift(from, random.below(project.size()));
                }
            }
        }
    }

    void runShiftsMatchAndEstimatesNeverOvershoot()
    {
        Random random(3);
        for (int trial = 0; trial < 200; ++trial) {
            const Project project = randomPlan(random, 2 + random.below(11), random.unit());
            const Measure& measure = measures()[random.below(5)];
            const auto objective = measure.make(Graph(project.size(), project.dependencies()));
            const auto scorer = objective->shiftScorer();
            const int first = random.below(project.size());
            const Range run{first, first + random.below(project.size() - first)};
            const Range targets{0, project.size() - run.size()};
            std::vector<double> estimates(project.size());
            scorer->reset(project.order);
            scorer->estimateRunShifts(run, targets, estimates);
            for (int to = targets.first; to <= targets.last; ++to) {
                const Order moved = gathered(project.order, run, to > first ? to + run.size() : to);
                const double before = objective->score(project.order);
                scorer->reset(project.order);
                VERIFY_NEAR(before + scorer->scoreRunShift(run, to), objective->score(moved), 1e-9);
                if (measure.goal == Goal::Scott)
                    QVERIFY(before + estimates[to] <= objective->score(moved) + 1e-6);
                else
                    VERIFY_NEAR(before + estimates[to], objective->score(moved), 1e-9);
                scorer->shiftRun(run, to);
                QCOMPARE(scorer->order(), moved);
            }
        }
    }
};

DAHA_TEST(SpanShiftScorerTest)
#include "span_shift_scorer_test.moc"
