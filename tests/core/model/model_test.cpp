#include "core/model/outline_edits.h"
#include "core/model/random_project.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class ModelTest : public QObject
{
    Q_OBJECT

private slots:
    void removingActivitiesRenumbersEverything()
    {
        Project project = planOf("A>B B>C C>D D>A");
        project.order = {3, 1, 0, 2};
        project.started = 2;
        project.snapshots.push_back({"Kept", {0, 1, 2, 3}});
        removeActivities(project, Order{project.order[1]});
        QCOMPARE(namesOf(project), "D|A|C");
        QCOMPARE(linksOf(project), "C>D D>A");
        QCOMPARE(project.started, 1);
        QCOMPARE(project.snapshots.front().order, (Order{0, 1, 2}));
    }

    void gathersARun()
    {
        QCOMPARE(gathered({0, 1, 2, 3, 4}, {1, 2}, 5), (Order{0, 3, 4, 1, 2}));
        QCOMPARE(gathered({0, 1, 2, 3, 4}, {3, 4}, 1), (Order{0, 3, 4, 1, 2}));
        QCOMPARE(gathered({0, 1, 2, 3, 4}, {1, 2}, 2), (Order{0, 1, 2, 3, 4}));
    }

    void componentsHoldOnALongChain()
    {
        std::vector<Arc> ring;
        ring.reserve(20'000);
        for (Index i = 0; i < 20'000; ++i)
            ring.push_back({i, (i + 1) % 20'000});
        QCOMPARE(stronglyConnected(Graph(20'000, ring)).size(), 1U);
        ring.pop_back();
        QCOMPARE(stronglyConnected(Graph(20'000, ring)).front(), Order{19'999});
    }

    void randomMatricesHaveTheirDensity()
    {
        QCOMPARE(randomProject({100, 0.09, 1}).dependencies().size(), 891);
        QCOMPARE(randomProject({6, 1, 1}).dependencies().size(), 30);
        QCOMPARE(randomProject({1, 1, 1}).dependencies().size(), 0);
        QVERIFY(randomProject({30, 0.1, 2}) == randomProject({30, 0.1, 2}));
        QVERIFY(randomProject({30, 0.1, 2}) != randomProject({30, 0.1, 3}));
        VERIFY_CONTAINS(errorOf([] { randomProject({20'000, 0.5, 1}); }), "2,000,000");
    }

    void parametersAreCheckedAgainstTheirRange()
    {
        QCOMPARE(SearchParameters::from({{"elitism", "0.25"}}).elitism, 0.25);
        VERIFY_CONTAINS(errorOf([] { SearchParameters::from({{"elitism", "1.5"}}); }),
                        "elitism must be a number from 0 to 1");
        VERIFY_CONTAINS(errorOf([] { SearchParameters::from({{"seed", "1.5"}}); }), "whole number");
        VERIFY_CONTAINS(errorOf([] { SearchParameters::from({{"time", "nan"}}); }), "time");
        VERIFY_CONTAINS(errorOf([] { SearchParameters::from({{"colour", "red"}}); }), "colour");
        VERIFY_CONTAINS(errorOf([] { SearchParameters::from({{"objective", "todd"}, {"weights", "1,2"}}); }),
                        "takes 3 weights");
    }
};

DAHA_TEST(ModelTest)
#include "model_test.moc"
