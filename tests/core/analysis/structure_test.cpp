#include "core/analysis/blocks.h"
#include "core/analysis/loops.h"
#include "core/analysis/structure.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

namespace {

using Closure = std::vector<std::vector<bool>>;

/// needs[a][b], directly or not, by Warshall's algorithm.
Closure closureOf(const Project& project)
{
    const int n = project.size();
    Closure needs(n, std::vector<bool>(n));
    for (const Dependency& dependency : project.dependencies())
        needs[dependency.consumer][dependency.supplier] = true;
    for (int via = 0; via < n; ++via) {
        for (int a = 0; a < n; ++a) {
            for (int b = 0; b < n; ++b)
                needs[a][b] = needs[a][b] || (needs[a][via] && needs[via][b]);
        }
    }
    return needs;
}

Order blockOf(const Closure& needs, Index activity)
{
    Order block = identityOrder(countOf(needs));
    std::erase_if(
        block, [&](Index other) { return other != activity && !(needs[activity][other] && needs[other][activity]); });
    return block;
}

} // namespace

class StructureTest : public QObject
{
    Q_OBJECT

private slots:
    void blocksAndInfluenceMatchTheClosure()
    {
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const Project project = randomPlan(random, 1 + random.below(10), 0.3 * random.unit());
            const Graph graph(project.size(), project.dependencies());
            const Closure needs = closureOf(project);
            for (Order block : blocksInOrder(graph, project.order)) {
                std::ranges::sort(block);
                QCOMPARE(block, blockOf(needs, block.front()));
            }
            const Order order = partitionOf(project);
            QVERIFY(obeysConstraints(project, order, false));
            QCOMPARE(partitioned(graph, order), order);

            const Influence influence = influenceOf(graph, 0);
            for (Index other = 1; other < project.size(); ++other) {
                const auto expected = [&](Index a, Index b) {
                    return project.dependencies().find(a, b) ? Reach::Direct
                           : needs[a][b]                     ? Reach::Indirect
                                                             : Reach::None;
                };
                QCOMPARE(influence.needed[other], expected(0, other));
                QCOMPARE(influence.needing[other], expected(other, 0));
            }
        }
    }

    void tearsMatchTryingEveryDependency()
    {
        Random random(2);
        for (int trial = 0; trial < 60; ++trial) {
            const Project project = randomPlan(random, 2 + random.below(8), 0.3);
            std::map<std::pair<Index, Index>, int> expected;
            for (const Dependency& dependency : project.dependencies()) {
                Project without = project;
                setMarks(without, {{dependency.consumer, dependency.supplier, 0}});
                const Order block = blockOf(closureOf(project), dependency.consumer);
                const Closure after = closureOf(without);
                int largest = 0;
                for (const Index member : block)
                    largest = std::max(largest, countOf(blockOf(after, member)));
                if (largest < countOf(block))
                    expected[{dependency.consumer, dependency.supplier}] = largest;
            }
            const std::vector<Tear> tears = tearingAdvice(project);
            std::map<std::pair<Index, Index>, int> advised;
            for (const Tear& tear : tears)
                advised[{tear.arc.consumer, tear.arc.supplier}] = tear.largestAfter;
            QCOMPARE(advised, expected);
            QVERIFY(
                std::ranges::is_sorted(tears, {}, [](const Tear& tear) { return tear.largestAfter - tear.blockSize; }));
        }
    }

    void bandsAreTheFewestIndependentRuns()
    {
        Random random(3);
        for (int trial = 0; trial < 60; ++trial) {
            const Project project = randomPlan(random, 1 + random.below(9), 0.25);
            const std::vector<int> positions = positionsOf(project.order);
            const auto separates = [&](unsigned cuts) { // bit p cuts after position p
                return std::ranges::all_of(project.dependencies(), [&](const Dependency& d) {
                    const int gap = positions[d.consumer] - positions[d.supplier];
                    return gap < 0 || (cuts >> positions[d.supplier] & ((1U << gap) - 1)) != 0;
                });
            };
            int fewest = project.size();
            for (unsigned cuts = 0; cuts < 1U << (project.size() - 1); ++cuts)
                fewest = separates(cuts) ? std::min(fewest, std::popcount(cuts) + 1) : fewest;
            unsigned found = 0;
            for (const Range band : bandsOf(Graph(project.size(), project.dependencies()), project.order))
                found |= 1U << band.last;
            QVERIFY(separates(found));
            QCOMPARE(std::popcount(found), fewest);
        }
    }

    void aLoopReadsInWords()
    {
        const Project project = planOf("Costing>Layout Drawings>Costing Layout>Drawings Brief>Layout");
        const Graph graph(project.size(), project.dependencies());
        QCOMPARE(toQt(LoopFinder(graph).describe(project, 3, 1)),
                 "Layout needs Costing, which needs Drawings, which needs Layout.");
        VERIFY_CONTAINS(toQt(LoopFinder(graph).describe(project, 3, 0)), "lies on no loop");
        QCOMPARE(assumptionsOf(project, project.order).size(), 2U);
    }

    void onlyThoseThatOvertookHaveMoved()
    {
        QCOMPARE(movedBetween({0, 1, 2, 3, 4}, {4, 0, 1, 2, 3}), Order{4});
        QCOMPARE(movedBetween({0, 1, 2}, {0, 1, 2}), Order{});
        QCOMPARE(movedBetween({0, 1, 2, 3}, {3, 2, 1, 0}).size(), 3U);
    }
};

DAHA_TEST(StructureTest)
#include "structure_test.moc"
