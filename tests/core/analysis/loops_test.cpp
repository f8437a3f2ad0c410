#include "core/analysis/loops.h"
#include "core/io/text/qt_text.h"
#include "core/model/random_project.h"
#include "tests/support/plans.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class LoopsTest : public QObject
{
    Q_OBJECT

private slots:
    void everyLoopIsRealAndAsShortAsAPlainSearchFinds()
    {
        Random random(1);
        for (int trial = 0; trial < 40; ++trial) {
            const Project project = randomPlan(random, 2 + random.below(40), 0.08);
            const Graph graph(project.size(), project.dependencies());
            LoopFinder finder(graph);
            for (const Arc& arc : graph.arcs()) {
                const Order loop = finder.loopThrough(arc.consumer, arc.supplier);
                const Order back = chainOfNeeds(graph, arc.supplier, arc.consumer);
                QCOMPARE(loop.size(), back.empty() ? 0 : back.size() + 1);
                QVERIFY(loop.empty() || (loop[0] == arc.consumer && loop[1] == arc.supplier && loop.back() == loop[0]));
                for (std::size_t i = 1; i < loop.size(); ++i)
                    QVERIFY(graph.weight(loop[i - 1], loop[i]) > 0);
            }
        }
    }

    void aLongLoopIsCutShortAndOneBeyondItsShareOfWorkIsStillCalledALoop()
    {
        constexpr int size = 3000;
        const Project project = randomProject({size, 0});
        std::vector<Arc> ring(size);
        for (Index i = 0; i < size; ++i)
            ring[i] = {i, (i + 1) % size};
        const Graph graph(size, ring);
        VERIFY_CONTAINS(toQt(LoopFinder(graph).describe(project, 0, 1)),
                        "which needs Activity 30, which leads through 2970 more activities back to Activity 1.");
        QCOMPARE(LoopFinder(graph, 1'000'000).describe(project, 0, 1),
                 "Activity 1 needs Activity 2. This lies on a loop through many other activities.");
    }
};

DAHA_TEST(LoopsTest)
#include "loops_test.moc"
