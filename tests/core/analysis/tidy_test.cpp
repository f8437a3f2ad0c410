#include "core/analysis/structure.h"
#include "core/analysis/tidy.h"
#include "tests/support/schedules.h"

#include <algorithm>
#include <ctime>

using namespace daha;
using namespace daha::test;

namespace {

/// Each activity needs `needs` of the `reach` before it.
Precedence bandedPrecedence(Random& random, int size, int needs, int reach)
{
    std::vector<Arc> arcs;
    for (Index consumer = 1; consumer < size; ++consumer) {
        for (int need = 0; need < needs; ++need)
            arcs.push_back({consumer, consumer - 1 - random.below(std::min(consumer, reach))});
    }
    return Precedence(Graph(size, std::move(arcs)));
}

/// The largest matching of the pairs that are listed the wrong way round, by plain augmenting paths. Dilworth's theorem
/// makes that the fewest moves.
std::size_t fewestMovesByMatching(const Precedence& precedence, const Order& order)
{
    const int size = countOf(order);
    std::vector needs(size, std::vector<bool>(size));
    for (const Arc& arc : precedence.arcs().arcs()) {
        needs[arc.consumer][arc.supplier] = true;
        for (Index further = 0; further < arc.supplier; ++further)
            needs[arc.consumer][further] = needs[arc.consumer][further] || needs[arc.supplier][further];
    }
    std::vector<int> partners(size, -1);
    std::vector<bool> seen;
    const std::function<bool(int)> match = [&](int position) {
        for (int later = position + 1; later < size; ++later) {
            if (seen[later] || !needs[order[position]][order[later]])
                continue;
            seen[later] = true;
            if (partners[later] < 0 || match(partners[later])) {
                partners[later] = position;
                return true;
            }
        }
        return false;
    };
    std::size_t matched = 0;
    for (int position = 0; position < size; ++position) {
        seen.assign(size, false);
        matched += match(position) ? 1 : 0;
    }
    return matched;
}

std::size_t fewestMovesByBruteForce(const Project& project)
{
    const Precedence precedence = precedenceOf(project, AvoidableFeedback::Forbid);
    std::size_t fewest = project.size();
    Order order = identityOrder(project.size());
    do {
        if (precedence.allows(order))
            fewest = std::min(fewest, movedBetween(project.order, order).size());
    } while (std::ranges::next_permutation(order).found);
    return fewest;
}

} // namespace

class TidyTest : public QObject
{
    Q_OBJECT

private slots:
    void itMovesAsFewAsAnyOrderCould()
    {
        Random random(2);
        for (int trial = 0; trial < trials(200); ++trial) {
            const int size = 2 + random.below(6);
            const Project project = trial % 2 == 0 ? randomLogic(random, size) : randomPlan(random, size, 0.25);
            QVERIFY(obeysConstraints(project, tidied(project), false));
            QCOMPARE(movedBetween(project.order, tidied(project)).size(), fewestMovesByBruteForce(project));
        }
    }

    void itMovesTheFewestUnderConstraintsToo()
    {
        Random random(3);
        for (int trial = 0; trial < trials(400); ++trial) {
            Project project = randomPlan(random, 2 + random.below(6), 0.2);
            constrainAtRandom(project, random);
            QVERIFY(obeysConstraints(project, tidied(project), false));
            QCOMPARE(movedBetween(project.order, tidied(project)).size(), fewestMovesByBruteForce(project));
        }
    }

    void largerPlansAgreeWithAPlainMatching()
    {
        Random random(4);
        for (int trial = 0; trial < trials(40); ++trial) {
            const int size = 60 + random.below(140);
            const int needs = 1 + random.below(4);
            const Precedence precedence = bandedPrecedence(random, size, needs, 1 + random.below(size / 2));
            const Order order = random.order(size);
            const Order result = tidied(order, precedence);
            QVERIFY(isOrderOf(result, size) && precedence.allows(result));
            QCOMPARE(movedBetween(order, result).size(), fewestMovesByMatching(precedence, order));
        }
    }

    /// The bound leaves room for the sanitizers. The benchmark has the real figure.
    void theLargestPlanTakesLittleTime()
    {
        Random random(5);
        const Precedence precedence = bandedPrecedence(random, 20'000, 3, 20);
        const std::clock_t started = std::clock();
        QVERIFY(precedence.allows(tidied(random.order(20'000), precedence)));
        QVERIFY(std::clock() - started < 10 * CLOCKS_PER_SEC);
    }

    void itEndsAtAnyPointThatItIsToldTo()
    {
        Random random(6);
        constexpr int size = 1000;
        const Precedence precedence = bandedPrecedence(random, size, 3, 100);
        const Order order = random.order(size);
        int questions = 0;
        QCOMPARE(tidiedUnlessStopped(order, precedence, [&] { return ++questions < 0; }), tidied(order, precedence));
        QVERIFY(questions > size); // one for each activity, and then some while the matching grows
        for (const int last : {1, size / 2, questions}) {
            int asked = 0;
            QVERIFY(!tidiedUnlessStopped(order, precedence, [&] { return ++asked >= last; }));
            QCOMPARE(asked, last);
        }
    }
};

DAHA_TEST(TidyTest)
#include "tidy_test.moc"
