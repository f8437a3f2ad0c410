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
        REQUIRE_PUBLIC_DATA(Matrices);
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
};

DAHA_TEST(CatalogueTest)
#include "catalogue_test.moc"
