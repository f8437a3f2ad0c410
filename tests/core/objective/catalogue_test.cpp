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

    void matchTheListedValuesOfTheGeneratedMatrices()
    {
        const std::map<QString, std::vector<double>> listed{
            {"random50_cd09.csv", {49'531'826, 106, 106, 1829, 12'824, 184.4}},
            {"random100_cd03.csv", {233'879'982, 136, 136, 3992, 32'058, 298.5}},
            {"random100_cd09.csv", {819'282'618, 447, 447, 14'913, 103'644, 1412.6}}};
        for (const auto& [file, values] : listed) {
            const Project project = load(testFile(file));
            const Graph graph(project.size(), project.dependencies());
            for (auto value = values.begin();
                 const char* name : {"scott", "marks", "weight", "length", "todd", "crossovers"}) {
                const double expected = *value++;
                VERIFY_NEAR(measureNamed(name).make(graph)->score(project.order), expected, 1e-12);
            }
        }
    }
};

DAHA_TEST(CatalogueTest)
#include "catalogue_test.moc"
