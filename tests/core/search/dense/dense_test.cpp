#include "core/objective/catalogue.h"
#include "core/search/dense/dense_annealer.h"
#include "tests/support/plans.h"

#include <set>

#include <hwy/targets.h>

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
    return {findMeasure(Goal::Weight)->make(graph), Precedence(graph.size()), identityOrder(graph.size())};
}

Order annealed(const Problem& problem, Order order, int steps)
{
    Random random(1);
    const RunControl control;
    WorkMeter meter(control);
    makeDenseAnnealer(problem)->improve(order, {0, steps}, random, meter);
    return order;
}

/// The weights span so many powers of two, which swap deltas of this width must hold exactly.
template <typename Delta>
void checkDescentLeavesNoShiftThatGains(int powers)
{
    Random random(6);
    const RunControl control;
    for (int trial = 0; trial < 12; ++trial) {
        const int size = 2 + random.below(70);
        const Problem problem = feedbackProblem(
            completeGraph(size, [&](Index, Index) { return std::exp2(random.below(powers) + 60 * (trial - 6)); }));
        const SwapDeltaTable<Delta> deltas{DeltaScale(problem.objective->graph())};
        DenseDescent descent(deltas, problem.precedence);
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
                pairs += deltas.delta(order[later], order[earlier]);
        }
        QCOMPARE(weight, pairs / 2);
    }
}

/// Moves every activity to its place in a donor, and holds each move gain against the costs by their definition.
template <typename Delta>
void checkGains(const Graph& graph, Random& random)
{
    const int size = graph.size();
    const SwapDeltaTable<Delta> deltas{DeltaScale(graph)};
    Transfer<Delta> transfer(deltas.batches());
    const Order own = random.order(size);
    const Order donor = random.order(size);
    for (Index activity = 0; activity < size; ++activity) {
        laneOf(transfer.places, activity) = static_cast<Delta>(2 * own[activity]);
        laneOf(transfer.donorPlaces, activity) = static_cast<Delta>(2 * donor[activity] + 1);
    }
    const auto costOfMoving = [&](Index mover) {
        double cost = 0;
        for (Index other = 0; other < size; ++other) {
            const auto deltaAt = [&](Delta place) {
                return laneOf(transfer.places, other) < place ? deltas.delta(mover, other) : 0;
            };
            cost += deltaAt(laneOf(transfer.donorPlaces, mover)) - deltaAt(laneOf(transfer.places, mover));
        }
        return cost;
    };
    std::map<Index, double> firstCosts;
    for (Index activity = 0; activity < size; ++activity)
        firstCosts[activity] = costOfMoving(activity);
    for (const Index mover : random.order(size)) {
        const Index next =
            SwapDeltaKernels<Delta>::forThisProcessor().moveToDonor(deltas.toPass(mover), mover, transfer);
        firstCosts[mover] = 0;
        for (const auto& [activity, firstCost] : firstCosts) {
            const double gain = laneOf(transfer.gains, activity);
            QCOMPARE(Transfer<Delta>::deltasPerGain * gain, firstCost - costOfMoving(activity));
            QVERIFY(activity < next ? gain < laneOf(transfer.gains, next) : gain <= laneOf(transfer.gains, next));
        }
    }
}

} // namespace

class DenseTest : public QObject
{
    Q_OBJECT

private slots:
    void aDescentLeavesNoShiftThatGains()
    {
        checkDescentLeavesNoShiftThatGains<NarrowDelta>(8);
        checkDescentLeavesNoShiftThatGains<WideDelta>(20);
    }

    void swapDeltasThatAllRoundUpCannotOverflow()
    {
        // The first activity needs all others, whose weights come to just under the greatest narrow swap delta.
        constexpr int size = 101;
        const Graph graph = completeGraph(size, [](Index consumer, Index) { return consumer == 0 ? 327.6 : 0; });
        const SwapDeltaTable<NarrowDelta> deltas{DeltaScale(graph)};
        int sum = 0;
        for (Index passed = 0; passed < size; ++passed)
            sum += deltas.delta(passed, 0);
        QVERIFY(sum > 0 && sum <= std::numeric_limits<NarrowDelta>::max());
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
            QCOMPARE(DeltaScale(graph).suitsNarrowDeltas(), huge <= 1e2);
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

    void aMoveGainIsWhatOthersMovesHaveSavedOnEveryInstructionSet()
    {
        Random random(8);
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            const Graph graph = completeGraph(33 + random.below(20), [&](Index, Index) { return random.below(100); });
            checkGains<NarrowDelta>(graph, random);
            checkGains<WideDelta>(graph, random);
        }
        hwy::SetSupportedTargetsForTest(0);
    }

    void aChildTakesAWholeClusterFromOneParent()
    {
        // Many chains of three interleave. Each parent has every chain in order, in its own half of the positions.
        constexpr int chains = 40;
        constexpr int length = 3;
        constexpr int size = chains * length;
        const Problem problem = feedbackProblem(completeGraph(size, [](Index consumer, Index supplier) {
            const double weight =
                consumer < length ? 1e6 : 1; // one heavy chain must not make the others count for nothing
            return consumer / length == supplier / length && supplier < consumer ? weight : 0;
        }));
        Random random(9);
        Order first;
        for (const int half : {0, 1}) {
            for (int step = 0; step < length; ++step) {
                for (const int chain : random.order(chains / 2))
                    first.push_back((half * chains / 2 + chain) * length + step);
            }
        }
        Order second = first;
        std::ranges::rotate(second, second.begin() + size / 2);

        const auto annealer = makeDenseAnnealer(problem);
        const RunControl control;
        WorkMeter meter(control);
        std::set<Order> children;
        for (int trial = 0; trial < 50; ++trial) {
            const Order child = annealer->cross(first, second, random, meter).value();
            QVERIFY(isOrderOf(child, size));
            QVERIFY(child != first && child != second);
            QCOMPARE(problem.objective->score(child), 0.0);
            children.insert(child);
        }
        QVERIFY(children.size() > chains / 4);
        QCOMPARE(annealer->cross(first, first, random, meter), first);
    }
};

DAHA_TEST(DenseTest)
#include "dense_test.moc"
