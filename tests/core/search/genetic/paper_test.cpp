#include "core/analysis/structure.h"
#include "core/objective/catalogue.h"
#include "core/search/genetic/operators.h"
#include "core/search/genetic/paper_strategy.h"
#include "core/search/study.h"
#include "tests/support/plans.h"
#include "tests/support/spare_threads.h"

using namespace daha;
using namespace daha::test;

namespace {

const SettingTexts small{{"method", "paper"},
                         {"sub-populations", "4"},
                         {"sub-population-size", "10"},
                         {"max-hybridisations", "5"},
                         {"max-generations", "30"}};

SettingTexts with(SettingTexts settings, const SettingTexts& more)
{
    for (const auto& [name, value] : more)
        settings[name] = value;
    return settings;
}

SubPopulation scored(const std::vector<double>& scores)
{
    SubPopulation subPopulation{Random(1)};
    for (const double score : scores)
        subPopulation.members.push_back({{}, score});
    return subPopulation;
}

std::vector<double> scoresOf(const SubPopulation& subPopulation)
{
    std::vector<double> scores(subPopulation.members.size());
    std::ranges::transform(subPopulation.members, scores.begin(), &Individual::score);
    return scores;
}

} // namespace

class PaperTest : public QObject
{
    Q_OBJECT

private slots:
    void convergenceFollowsEquation2()
    {
        QCOMPARE(scored({2, 3, 5, 10}).convergence(), 4.0 * 2 / 20);
        QCOMPARE(scored({0, 0}).convergence(), 1.0);
    }

    void selectionFollowsEquations5And6()
    {
        constexpr int x = 40;
        constexpr double m = 0.5;
        constexpr double l = 0.2;
        double denominator = 0;
        for (int i = 1; i <= x; ++i)
            denominator += std::pow(i - 1, m);
        const auto q = [&](int i) { return std::pow(x - i, m) / denominator; };
        const std::vector<double> chances = multiplierProbabilities(x, m, l);
        for (int i = 1; i <= x; ++i)
            VERIFY_NEAR(chances[i - 1], (q(i) + q(1) * l) / (1 + x * q(1) * l), 1e-14);
        QCOMPARE(multiplierProbabilities(4, 0, 0.2), std::vector(4, 0.25));
    }

    void rivalSelectionsFollowEquations3And4()
    {
        QCOMPARE(tournamentProbabilities(3, 3), (std::vector{0.8, 0.2, 0.0}));
        QCOMPARE(rouletteProbabilities(scored({1, 2, 2}).members), (std::vector{0.5, 0.25, 0.25}));
        const std::vector<Individual> twinsAndLoner{{{0, 1, 2, 3}, 1}, {{0, 1, 2, 3}, 1}, {{3, 2, 1, 0}, 1}};
        QCOMPARE(sharedAmongNiches({1, 1, 1}, twinsAndLoner, 0.1), (std::vector{0.25, 0.25, 0.5}));
    }

    void theSamplerDrawsByThoseChances()
    {
        const std::vector<double> chances = multiplierProbabilities(6, 2, 0);
        const RankSampler sampler(chances);
        Random random(1);
        std::vector<double> shares(6);
        for (int draw = 0; draw < 100'000; ++draw)
            shares[sampler.draw(random)] += 1e-5;
        for (std::size_t rank = 0; rank < shares.size(); ++rank)
            VERIFY_NEAR(shares[rank], chances[rank], 0.006);
        QCOMPARE(shares.back(), 0.0);
    }

    void hybridisationFollowsAlgorithm1()
    {
        Population population{scored({11, 12, 13, 14, 15}), scored({21, 22, 23, 24, 25}), scored({31, 32, 33, 34, 35})};
        hybridise(population);
        QCOMPARE(scoresOf(population[0]), (std::vector<double>{11, 21, 13, 24, 15}));
        QCOMPARE(scoresOf(population[1]), (std::vector<double>{21, 31, 23, 34, 25}));
        QCOMPARE(scoresOf(population[2]), (std::vector<double>{31, 11, 33, 14, 35}));
    }

    void crossoverKeepsPositionsAndFillsInOrder()
    {
        Order child;
        positionBasedCrossover({0, 1, 2, 3, 4, 5}, {5, 3, 1, 4, 2, 0}, std::array<std::uint64_t, 1>{0b010010}, child);
        QCOMPARE(child, (Order{5, 1, 3, 2, 4, 0}));
    }

    void operatorsKeepOrdersWhole()
    {
        Random random(2);
        for (const int size : {1, 2, 7, 64, 65, 130}) {
            const Order first = random.order(size);
            const Order second = random.order(size);
            Order child;
            positionBasedCrossover(first, second, random, child);
            QVERIFY(isOrderOf(child, size));
            cycleCrossover(first, second, random, child);
            segmentMutation(child, random);
            QVERIFY(isOrderOf(child, size));

            Order shifted = first;
            shiftMutation(shifted, random);
            QCOMPARE(countOf(movedBetween(first, shifted)), size > 1 ? 1 : 0);
            Order swapped = first;
            orderMutation(swapped, random);
            QCOMPARE(
                std::transform_reduce(first.begin(), first.end(), swapped.begin(), 0, std::plus(), std::not_equal_to()),
                size > 1 ? 2 : 0);
        }
    }

    void theEliteSurviveUnaltered()
    {
        Random random(3);
        const Project project = randomPlan(random, 20, 0.2);
        const Problem problem{findMeasure(Goal::Scott)->make(Graph(20, project.dependencies())), Precedence(20),
                              project.order};
        const SearchParameters parameters = SearchParameters::from({{"mutation-probability", "1"}});
        const RunControl control;
        PaperStrategy strategy(problem, parameters, control);
        SubPopulation subPopulation{Random(4)};
        strategy.initialise(subPopulation);
        const std::vector<Individual> parents = subPopulation.members;
        std::vector<Individual> spare;
        strategy.breed(subPopulation, spare);
        QCOMPARE(subPopulation.members.size(), 40U);
        QCOMPARE(subPopulation.work, 40.0 + 36);
        for (const Individual& elite : std::span(parents).first(4))
            QVERIFY(std::ranges::find(subPopulation.members, elite.order, &Individual::order)
                    != subPopulation.members.end());
    }

    void endsOnConvergenceOrAtTheMost()
    {
        const Project project = load(testFile("random50_cd09.csv"));
        QCOMPARE(run(project, with(small, {{"convergence-threshold", "1"}})).hybridisations, 5);
        QCOMPARE(run(project, with(small, {{"convergence-threshold", "0"}})).hybridisations, 1);
    }

    void endsInALocalOptimum()
    {
        Random random(5);
        const Project project = randomPlan(random, 14, 0.2);
        const SequenceResult result = run(project, with(small, {{"unconstrained", "true"}, {"max-generations", "1"}}));
        for (int from = 0; from < 14; ++from) {
            for (int to = 0; to < 14; ++to) {
                Order shifted = result.order;
                shift(shifted, from, to);
                QVERIFY(scoreByDefinition(project, shifted, "scott") >= result.value * (1 - 1e-10));
            }
        }
    }

    void everyVariantObeysConstraintsAndRepeatsOnAnyThreads()
    {
        const SpareThreads spare;
        Random random(6);
        for (const SettingTexts& variant :
             std::vector<SettingTexts>{{},
                                       {{"selection", "tournament"}},
                                       {{"selection", "roulette"}},
                                       {{"mutation", "order"}},
                                       {{"niching", "sharing"}},
                                       {{"niching", "none"}},
                                       {{"elitism", "1"}},
                                       {{"elitism", "0"}},
                                       {{"sub-populations", "1"}, {"sub-population-size", "2"}},
                                       {{"objective", "crossovers"}}}) {
            Project project = randomPlan(random, 18, 0.12);
            constrainAtRandom(project, random);
            const SequenceResult result = run(project, with(with(small, variant), {{"threads", "1"}}));
            QVERIFY(obeysConstraints(project, result.order, false));
            QCOMPARE(run(project, with(with(small, variant), {{"threads", "4"}})).order, result.order);
        }
    }

    void anEvaluationBudgetIsSpentAlikeByEveryNiching()
    {
        const Project project = load(testFile("random50_cd09.csv"));
        for (const char* niching : {"hybridisation", "sharing", "none"})
            VERIFY_NEAR(run(project, with(small, {{"niching", niching}, {"evaluations", "8000"}})).work, 8000, 0.02);
    }

    void theDefaultsReachTheKnownValues()
    {
        REQUIRE_PUBLIC_DATA(Matrices);
        QCOMPARE(run(load(publicData("dsms/ucav14.csv")), {{"method", "paper"}}).value, 187'528.0);
        QVERIFY(run(load(publicData("dsms/ford_hood44.csv")), {{"method", "paper"}}).value <= 1.02 * 36'217'074);
    }

    void aStudyRepeatsSingleRuns()
    {
        Random random(7);
        const Project project = randomPlan(random, 20, 0.2);
        SettingTexts base = with(small, {{"seed", "10"}});
        base.erase("method");
        const Study study = runStudy(project, StudyPlan(SearchSettings::from(base), "multiplier", "0, 3", 3));
        QCOMPARE(study.rows.size(), 2U);
        QCOMPARE(study.rows[1].scores.size(), 3U);
        QCOMPARE(study.rows[1].scores[2], run(project, with(small, {{"seed", "12"}, {"multiplier", "3"}})).value);
    }

    void aStoppedStudyKeepsItsFinishedRuns()
    {
        std::stop_source stop;
        const Study study =
            runStudy(load(testFile("acyclic_trap14.csv")),
                     StudyPlan(SearchSettings::from(with(small, {{"threads", "1"}})), "elitism", "0.1,0.2", 50),
                     stop.get_token(), [&](double done) {
                         if (done >= 0.03)
                             stop.request_stop();
                     });
        QCOMPARE(study.rows[0].scores.size(), 2U);
        QCOMPARE(study.rows[1].scores.size(), 1U);
    }

    void aWrongStudyIsRefusedAtOnce()
    {
        VERIFY_CONTAINS(errorOf([] { StudyPlan({}, "colour", "1", 1); }), "colour");
        VERIFY_CONTAINS(errorOf([] { StudyPlan({}, "elitism", "0.1,7", 1); }), "from 0 to 1");
        VERIFY_CONTAINS(errorOf([] { StudyPlan(SearchSettings::from({{"method", "enhanced"}}), "elitism", "0.1", 1); }),
                        "ignores elitism");
    }
};

DAHA_TEST(PaperTest)
#include "paper_test.moc"
