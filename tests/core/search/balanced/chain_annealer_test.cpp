#include "core/search/balanced/chain_annealer.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class ChainAnnealerTest : public QObject
{
    Q_OBJECT

private slots:
    void itProposesMoreAssumptionsOnlyForNoMoreSteps()
    {
        constexpr double work = 3e5;
        Random random(1);
        int comparisons = 0;
        for (int trial = 0; trial < 100; ++trial) {
            const Project project = randomPlan(random, 14, 0.2);
            const FrontProblem problem(project, precedenceOf(project, AvoidableFeedback::Allow), {}, true);
            const auto stepsIn = [&](const Order& order) {
                return stepsOf(project.dependencies(), Workflow(project.matrix(), order));
            };
            const Candidate start{project.order, countAssumptions(project, project.order),
                                  static_cast<double>(stepsIn(project.order))};
            const RunControl control;
            WorkMeter meter(control);
            const std::vector<Order> orders =
                ChainAnnealer(problem).anneal(start, {start.assumptions, 1, work}, random, meter);
            for (std::size_t next = 1; next < orders.size(); ++next, ++comparisons) {
                QVERIFY(countAssumptions(project, orders[next]) > countAssumptions(project, orders[next - 1]));
                QVERIFY(stepsIn(orders[next]) <= stepsIn(orders[next - 1]));
            }
        }
        QVERIFY(comparisons > 100);
    }
};

DAHA_TEST(ChainAnnealerTest)
#include "chain_annealer_test.moc"
