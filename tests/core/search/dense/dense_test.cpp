#include "core/objective/catalogue.h"
#include "core/search/dense/dense_annealer.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

namespace {

/// Each activity needs each other one, with `weightOf(consumer, supplier)`.
Graph completeGraph(int size, const std::function<double(Index, Index)>& weightOf)
{
    std::vector<Arc> arcs;
    for (Index consumer = 0; consumer < size; ++consumer) {
        for (Index supplier = 0; supplier < size; ++supplier) {
            if (const double weight = consumer == supplier ? 0 : weightOf(consumer, supplier); weight > 0)
                arcs.push_back({consumer, supplier, weight});
        }
    }
    return {size, arcs};
}

Problem feedbackProblem(const Graph& graph)
{
    return {findMeasure("weight")->make(graph), Precedence(graph.size()), identityOrder(graph.size())};
}

Order annealed(const Problem& problem, Order order, int steps)
{
    Random random(1);
    const RunControl control;
    WorkMeter meter(control);
    makeDenseAnnealer(problem)->improve(order, {0, steps}, random, meter);
    return order;
}

/// The weights span so many powers of two, which tolls of this width must hold exactly.
template <typename Toll>
void checkDescentLeavesNoShiftThatGains(int powers)
{
    Random random(6);
    const RunControl control;
    for (int trial = 0; trial < 12; ++trial) {
        const int size = 2 + random.below(70);
        const Problem problem = feedbackProblem(
            completeGraph(size, [&](Index, Index) { return std::exp2(random.below(powers) + 60 * (trial - 6)); }));
        const TollTable<Toll> tolls(problem.objective->graph());
        DenseDescent descent(tolls, problem.precedence);
        Order order = random.order(size);
        WorkMeter meter(control);
        const double weight = descent.descend(order, 1e18, random, meter).value();
        const double score = problem.objective->score(order);
        for (int move = 0; move < size * size; ++move) {
            Order shifted = order;
            shift(shifted, move / size, move % size);
            QVERIFY(problem.objective->score(shifted) >= score);
        }
        double pairs = 0;
        for (int later = 0; later < size; ++later) {
            for (int earlier = 0; earlier < later; ++earlier)
                pairs += tolls.toll(order[later], order[earlier]);
        }
        QCOMPARE(weight, pairs / 2);
    }
}

} // namespace

class DenseTest : public QObject
{
    Q_OBJECT

private slots:
    void aDescentLeavesNoShiftThatGains()
    {
        checkDescentLeavesNoShiftThatGains<NarrowToll>(8);
        checkDescentLeavesNoShiftThatGains<WideToll>(20);
    }

    void tollsThatAllRoundUpCannotOverflow()
    {
        // The first activity needs all others, whose weights come to just under the greatest narrow toll.
        constexpr int size = 101;
        const Graph graph = completeGraph(size, [](Index consumer, Index) { return consumer == 0 ? 327.6 : 0; });
        const TollTable<NarrowToll> tolls(graph);
        int sum = 0;
        for (Index passed = 0; passed < size; ++passed)
            sum += tolls.toll(passed, 0);
        QVERIFY(sum > 0 && sum <= std::numeric_limits<NarrowToll>::max());
    }

    void aFewHugeWeightsDoNotHideTheLightOnes()
    {
        // Only the listed order has no feedback, whatever the weights.
        constexpr int size = 40;
        Random random(7);
        for (const double huge : {1.0, 1e2, 1e4, 1e6, 1e8}) {
            const Graph graph = completeGraph(size, [&](Index consumer, Index supplier) {
                return consumer < supplier ? 0 : consumer == 1 ? huge : 1;
            });
            QCOMPARE(suitsNarrowTolls(graph), huge <= 1e2);
            QCOMPARE(annealed(feedbackProblem(graph), random.order(size), 0), identityOrder(size));
        }
    }

    void aStepMovesAClusterThatNoShiftCan()
    {
        // Two chains, each knit by heavy marks, stand the wrong way round.
        const Problem problem =
            feedbackProblem({6, std::vector<Arc>{{1, 0, 50}, {2, 1, 50}, {4, 3, 50}, {5, 4, 50}, {0, 5, 30}}});
        QCOMPARE(problem.objective->score(annealed(problem, problem.initial, 0)), 30.0);
        QCOMPARE(problem.objective->score(annealed(problem, problem.initial, 20)), 0.0);
    }
};

DAHA_TEST(DenseTest)
#include "dense_test.moc"
