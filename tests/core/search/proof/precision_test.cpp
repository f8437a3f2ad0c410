#include "core/model/random_project.h"
#include "core/objective/catalogue.h"
#include "tests/support/plans.h"

#include <QTest>
#include <boost/multiprecision/cpp_int.hpp>

using namespace daha;
using namespace daha::test;

namespace {

using Exact = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// In units so small that every double is a whole number of them.
Exact exactly(double value)
{
    constexpr int digits = std::numeric_limits<double>::digits;
    int exponent = 0;
    const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), digits));
    return Exact(mantissa) << (exponent + 1100);
}

/// What a mark of weight 1 in row i and column j adds, from the definitions.
int factorOf(const std::string& measure, int i, int j, int n)
{
    const int reach = std::max(0, j - i);
    if (measure == "scott")
        return (j + n - i) * (j + n - i) * (i < j ? 100 : 1);
    if (measure == "todd")
        return j + n - i + reach;
    return measure == "length" ? reach : std::min(reach, 1);
}

Exact exactScore(const Project& project, const Order& order, const std::string& measure)
{
    const std::vector<int> positions = positionsOf(order);
    Exact total = 0;
    for (const Dependency& d : project.dependencies())
        total +=
            exactly(d.weight) * factorOf(measure, positions[d.consumer] + 1, positions[d.supplier] + 1, project.size());
    return total;
}

Exact exactOptimum(const Project& project, const std::string& measure)
{
    Order order = identityOrder(project.size());
    Exact least = exactScore(project, order, measure);
    while (std::ranges::next_permutation(order).found)
        least = std::min(least, exactScore(project, order, measure));
    return least;
}

} // namespace

class PrecisionTest : public QObject
{
    Q_OBJECT

private slots:
    void oneHugeWeightInEachLoopHidesNoSmallOne()
    {
        Random random(1);
        std::vector<Dependency> all;
        Exact optimum = 0;
        for (int loop = 0; loop < 21; ++loop) {
            Project block = randomProject({5, 0.5, random.bits() >> 12});
            std::vector<Dependency> own = block.dependencies().list();
            for (Index i = 0; i < 5; ++i)
                own.push_back({i, (i + 1) % 5, i == 0 ? 1e17 : 1 + random.below(9)});
            replaceMarks(block, own);
            optimum += exactOptimum(block, "length");
            for (const Dependency& dependency : block.dependencies())
                all.push_back({5 * loop + dependency.consumer, 5 * loop + dependency.supplier, dependency.weight});
        }
        Project project = randomProject({105, 0});
        replaceMarks(project, all);
        const SequenceResult result = run(project, {{"objective", "length"}});
        QVERIFY(result.optimal);
        QVERIFY(exactScore(project, result.order, "length") == optimum);
    }

    void everyProofAndBoundHoldsInExactArithmetic()
    {
        const std::vector<std::vector<double>> palettes{{1, 2, 3, 1e17},
                                                        {1e17, 1e17 + 16, 2e17 + 32, 3e17},
                                                        {1, 1 + 0x1p-44, 1 + 0x1p-50},
                                                        {0x1p-900, 1, 0x1p300},
                                                        {0x1p-1074, 0x1p-1070, 0x1p-1000},
                                                        {1e12, 1e12 + 1, 7},
                                                        {0x1p330, 0x1p331, 0x1p-3},
                                                        {0.25, 0.5, 1e6}};
        Random random(2);
        int proofs = 0;
        for (int trial = 0; trial < 160; ++trial) {
            Project project = randomProject({3 + random.below(3), 0.7, random.bits() >> 12});
            const std::vector<double>& palette = palettes[trial / 4 % palettes.size()];
            std::vector<Dependency> weighted = project.dependencies().list();
            for (Dependency& dependency : weighted)
                dependency.weight = palette[random.below(countOf(palette))];
            replaceMarks(project, weighted);

            const std::string measure = std::array{"weight", "length", "todd", "scott"}[trial % 4];
            const SequenceResult result = run(project, {{"objective", measure}, {"unconstrained", "true"}});
            const Exact optimum = exactOptimum(project, measure);
            const std::string about = measure + ": " + linksOf(project).toStdString();
            if (result.optimal)
                QVERIFY2(exactScore(project, result.order, measure) == optimum, about.c_str());
            else
                QVERIFY2(exactly(result.lowerBound.value_or(0)) <= optimum, about.c_str());
            proofs += result.optimal ? 1 : 0;
        }
        QVERIFY(proofs > 20);
    }

    void aProofThatRoundingBlursIsWordedSo()
    {
        const SequenceResult result = run(planOf("A>B:1e17 B>A:1e17 B>C C>B:2"), {{"objective", "weight"}});
        QVERIFY(!result.optimal);
        QCOMPARE(describeProof(result, Goal::Weight), "the best possible, to within one part in a billion");
    }
};

DAHA_TEST(PrecisionTest)
#include "precision_test.moc"
