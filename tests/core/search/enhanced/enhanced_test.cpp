#include "core/objective/catalogue.h"
#include "core/search/dense/dense_annealer.h"
#include "core/search/enhanced/part_search.h"
#include "core/search/local/feedback_annealer.h"
#include "core/search/local/shift_annealer.h"
#include "tests/support/plans.h"
#include "tests/support/spare_threads.h"

#include <set>

#include <hwy/targets.h>

using namespace daha;
using namespace daha::test;

class EnhancedTest : public QObject
{
    Q_OBJECT

private slots:
    void matchesBruteForceUnderEveryGoal()
    {
        Random random(1);
        for (int trial = 0; trial < 72; ++trial) {
            Project project = randomPlan(random, 1 + random.below(7), 0.6 * random.unit());
            if (random.chance(0.6))
                constrainAtRandom(project, random);
            const std::string& measure = infoOf(measures()[trial % 6].goal).name;
            const bool unconstrained = random.chance(0.5);
            const SequenceResult result =
                run(project, {{"objective", measure}, {"unconstrained", unconstrained ? "true" : "false"}});
            QVERIFY(obeysConstraints(project, result.order, unconstrained));
            QVERIFY(result.optimal);
            QCOMPARE(result.lowerBound, std::optional(result.value));
            VERIFY_NEAR(result.value, scoreByDefinition(project, result.order, measure), 1e-9);
            VERIFY_NEAR(result.value, bestByBruteForce(project, measure, unconstrained), 1e-9);
        }
    }

    void localSearchesObeyConstraintsOnEveryInstructionSet()
    {
        Random random(2);
        const RunControl control;
        for (int trial = 0; trial < 12; ++trial) {
            Project project = randomPlan(random, 20 + random.below(25), 0.5 * random.unit());
            constrainAtRandom(project, random);
            const Problem problem{findMeasure(Goal::Weight)->make(Graph(project.size(), project.dependencies())),
                                  precedenceOf(project, AvoidableFeedback::Forbid), project.order};
            const Individual start = problem.admit(project.order);
            const auto improved = [&](Improver&& improver) {
                Order order = start.order;
                Random stream(trial);
                WorkMeter meter(control);
                std::move(improver).improve(order, {1, 30}, stream, meter);
                return order;
            };
            const DeltaScale scale(problem.objective->graph());
            const std::vector orders{
                improved(FeedbackAnnealer(problem)), improved(DenseAnnealer<NarrowDelta>(problem, scale)),
                improved(ShiftAnnealer(problem)), improved(DenseAnnealer<WideDelta>(problem, scale))};
            for (const Order& order : orders)
                QVERIFY(obeysConstraints(project, order, false));
            for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
                hwy::SetSupportedTargetsForTest(target);
                QCOMPARE(improved(FeedbackAnnealer(problem)), orders[0]);
                QCOMPARE(improved(DenseAnnealer<NarrowDelta>(problem, scale)), orders[1]);
                QCOMPARE(improved(DenseAnnealer<WideDelta>(problem, scale)), orders.back());
            }
            hwy::SetSupportedTargetsForTest(0);
        }
    }

    void everyLocalSearchUntanglesAShuffledChain()
    {
        // Each activity needs all those before it, so any order but one has a shift that improves it.
        constexpr int size = 12;
        std::vector<Arc> arcs;
        for (Index consumer = 0; consumer < size; ++consumer) {
            for (Index supplier = 0; supplier < consumer; ++supplier)
                arcs.push_back({consumer, supplier});
        }
        Random random(5);
        const Problem problem{findMeasure(Goal::Weight)->make(Graph(size, arcs)), Precedence(size), random.order(size)};
        const auto improved = [&](Improver&& improver, const Effort& effort) {
            Order order = problem.initial;
            const RunControl control;
            WorkMeter meter(control);
            std::move(improver).improve(order, effort, random, meter);
            return order;
        };
        QVERIFY(problem.initial != identityOrder(size));
        QCOMPARE(improved(FeedbackAnnealer(problem), {1, 100}), identityOrder(size));
        QCOMPARE(improved(DenseAnnealer<NarrowDelta>(problem, DeltaScale(problem.objective->graph())), {}),
                 identityOrder(size));
        QCOMPARE(improved(ShiftAnnealer(problem), {1, 100}), identityOrder(size));
    }

    void aSeedRepeatsOnAnyNumberOfThreads()
    {
        const SpareThreads spare;
        Random random(3);
        for (const auto& [measure, size, density] :
             {std::tuple("scott", 16, 0.2), {"marks", 40, 0.1}, {"weight", 32, 0.6}, {"crossovers", 11, 0.3}}) {
            const Project project = randomPlan(random, size, density);
            const SequenceResult alone = run(project, {{"objective", measure}, {"seed", "9"}, {"threads", "1"}});
            const SequenceResult together = run(project, {{"objective", measure}, {"seed", "9"}, {"threads", "4"}});
            QCOMPARE(together.order, alone.order);
            QCOMPARE(together.hybridisations, alone.hybridisations);
            QCOMPARE(together.work, alone.work); // small plans end on the same order from almost any draws
        }
    }

    void quickComesNearALongSearchOnRealPlans()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        const Project project = load(publicData("schedules/p6_airport.xer"));
        const SequenceResult quick = run(project, {});
        QCOMPARE(quick.ending, Ending::NoMoreGain);
        QVERIFY(quick.work < 0.5 * workPerSecond);
        QVERIFY(quick.value <= 1.001 * run(project, {{"time", "1"}, {"seed", "2"}}).value);
    }

    void aPlanWithoutLoopsGetsNoFeedbackUnlessAllowed()
    {
        Project project = load(testFile("acyclic_trap14.csv"));
        for (const char* measure : {"scott", "todd"}) {
            QCOMPARE(scoreByDefinition(project, run(project, {{"objective", measure}}).order, "marks"), 0.0);
            QCOMPARE(scoreByDefinition(project, run(project, {{"objective", measure}, {"unconstrained", "true"}}).order,
                                       "marks"),
                     1.0);
        }
        // Starting from that lower score, the rule still holds, and the user is told why the score rose.
        project.order = run(project, {{"unconstrained", "true"}}).order;
        const SequenceResult result = run(project, {});
        QCOMPARE(scoreByDefinition(project, result.order, "marks"), 0.0);
        QCOMPARE(result.warnings.size(), 1U);
    }

    void anOrderThatCannotBeBeatenStaysAsItIs()
    {
        Project project = planOf("A>B B>A C>D D>C E");
        project.order = {4, 3, 2, 1, 0};
        QCOMPARE(run(project, {{"objective", "marks"}}).order, project.order);
    }

    void aStopKeepsTheBestSoFar()
    {
        const Project project = load(testFile("random50_cd09.csv"));
        for (const char* method : {"enhanced", "paper"}) {
            std::stop_source stop;
            std::vector<double> bests;
            const SequenceResult result = sequence(project, SearchParameters::from({{"method", method}}),
                                                   RunControl(stop.get_token(), 1e9), [&](const Progress& progress) {
                                                       bests.push_back(progress.best.score);
                                                       if (progress.hybridisation == 2)
                                                           stop.request_stop();
                                                   });
            QCOMPARE(bests.size(), 2U);
            QVERIFY(result.value <= bests[1] && bests[1] <= bests[0] && bests[0] < result.initial);

            const SequenceResult atOnce =
                sequence(project, SearchParameters::from({{"method", method}}), RunControl(stop.get_token()));
            QVERIFY(obeysConstraints(project, atOnce.order, false));
            QVERIFY(!atOnce.optimal);
        }
    }

    void aTargetOrAProofEndsAnEndlessRun()
    {
        const Project project = load(testFile("random50_cd09.csv"));
        QVERIFY(run(project, {{"time", "1e9"}, {"target", "20000000"}}).value <= 20'000'000);
        const SequenceResult proven = run(project, {{"time", "1e9"}, {"objective", "marks"}});
        QVERIFY(proven.optimal);
        QCOMPARE(proven.value, 35.0);
    }

    void attemptsThatAgreeGetAVariedRestart()
    {
        // A de Bruijn graph, which is far from a proof.
        constexpr int size = 100;
        constexpr int degree = 6;
        std::vector<Arc> arcs;
        for (int arc = 0; arc < size * degree; ++arc) {
            if (arc % size != arc / degree)
                arcs.push_back({arc % size, arc / degree});
        }
        const Problem problem{findMeasure(Goal::Marks)->make(Graph(size, arcs)), Precedence(size), identityOrder(size)};
        const SearchParameters parameters;
        const RunControl control;
        PartSearch search(problem, parameters, 1, control);
        Random seeds(1);
        const auto attemptsInARun = [&] {
            int attempts = 0;
            search.run({1e7}, seeds, [&](const Round& round) {
                attempts += round.hybridisations == 1 ? 1 : 0;
                return true;
            });
            return attempts;
        };
        for (int run = 0; run < 20 && search.confirmations() < 2; ++run)
            QCOMPARE(attemptsInARun(), 1);
        QCOMPARE(attemptsInARun(), 2);
    }

    void survivorsKeepTheirDistance()
    {
        const std::vector<Individual> candidates{
            {{0, 1, 2, 3}, 1}, {{1, 0, 2, 3}, 2}, {{3, 2, 1, 0}, 9}, {{0, 1, 2, 3}, 1}};
        QCOMPARE(diverseSurvivors(candidates, 2, 4)[1].score, 9.0);
        QCOMPARE(diverseSurvivors(candidates, 2, 0)[1].score, 2.0);
    }

    void promisingSubPopulationsCanGrow()
    {
        Population population{{Random(1), {{{}, 5}}, 10}, {Random(2), {{{}, 1}}, 10}, {Random(3), {{{}, 3}}, 10}};
        growByPromise(population, 0.25);
        QCOMPARE((std::vector{population[0].places, population[1].places, population[2].places}),
                 (std::vector{7, 13, 10}));
    }

    void growthChangesTheSubPopulationsThatAreBred()
    {
        Random random(4);
        const Project project = randomPlan(random, 30, 0.3);
        const Problem problem{findMeasure(Goal::Scott)->make(Graph(30, project.dependencies())), Precedence(30),
                              project.order};
        const auto sizesAfterARound = [&](const char* growth) {
            const SearchParameters parameters = SearchParameters::from(
                {{"sizing", "given"}, {"sub-populations", "2"}, {"sub-population-size", "6"}, {"growth", growth}});
            const RunControl control;
            Improvers improvers(problem);
            MemeticStrategy strategy(problem, parameters, improvers, {4e6}, control);
            Population population{{Random(1)}, {Random(2)}};
            for (SubPopulation& each : population)
                strategy.initialise(each);
            strategy.hybridise(population);
            std::multiset<std::size_t> sizes;
            for (SubPopulation& each : population) {
                strategy.applyGa(each);
                sizes.insert(each.members.size());
            }
            return sizes;
        };
        QVERIFY((sizesAfterARound("0") == std::multiset<std::size_t>{6, 6}));
        QVERIFY((sizesAfterARound("0.5") == std::multiset<std::size_t>{3, 9}));
    }
};

DAHA_TEST(EnhancedTest)
#include "enhanced_test.moc"
