#include "core/io/text/qt_text.h"
#include "core/objective/catalogue.h"
#include "core/objective/crossovers.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class CatalogueTest : public QObject
{
    Q_OBJECT

private slots:
    void aWorkedExample()
    {
        // n = 3. Feedback at (1, 3) with weight 2, and feed-forward at (2, 1) and (3, 2).
        const Project project = planOf("C>A:2 A>B B>C");
        QCOMPARE(scoreAll(Graph(3, project.dependencies()), project.order),
                 (std::vector<double>{2 * 100 * 25 + 4 + 4, 1, 2, 4, 9 + 5 + 4, 0.9}));
    }

    void matchTheirDefinitions()
    {
        Random random(1);
        for (int trial = 0; trial < 150; ++trial) {
            const Project project = randomPlan(random, 1 + random.below(12), random.unit());
            const std::vector<double> weights{random.unit(), random.unit(), random.unit()};
            for (const Measure& measure : measures()) {
                const double score =
                    measure.make(Graph(project.size(), project.dependencies()), weights)->score(project.order);
                VERIFY_NEAR(score, scoreByDefinition(project, project.order, infoOf(measure.goal).name, weights),
                            1e-12);
            }
        }
    }

    void matchTheListedValues()
    {
        REQUIRE_PUBLIC_DATA();
        for (auto& expected : records(publicData("dsms/expected.csv"))) {
            const Project project = load(publicData("dsms/" + toQt(expected["name"]) + ".csv"));
            QCOMPARE(project.size(), std::stoi(expected["activities"]));
            QCOMPARE(project.dependencies().size(), std::stoi(expected["dependencies"]));
            const std::vector<double> scores = scoreAll(Graph(project.size(), project.dependencies()), project.order);
            for (std::size_t i = 0; i < scores.size(); ++i)
                QCOMPARE(formatNumber(scores[i]), expected["listed_" + infoOf(measures()[i].goal).name]);
        }
        const Project ucav = load(publicData("dsms/ucav14.csv"));
        QCOMPARE(countCrossings(Graph(ucav.size(), ucav.dependencies()), ucav.order), 2);
    }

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

DAHA_TEST(CatalogueTest)
#include "catalogue_test.moc"
