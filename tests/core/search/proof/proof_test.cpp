#include "core/io/text/qt_text.h"
#include "core/model/parallel.h"
#include "core/objective/catalogue.h"
#include "core/search/enhanced/decomposition.h"
#include "core/search/local/cut_rotation.h"
#include "core/search/proof/chord_prover.h"
#include "core/search/proof/cycle_prover.h"
#include "core/search/proof/exact.h"
#include "core/search/proof/parity_cuts.h"
#include "core/search/proof/precision.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

namespace {

Problem problemOf(const Project& project, const std::string& measure, bool unconstrained)
{
    return {measureNamed(measure).make(Graph(project.size(), project.dependencies())),
            precedenceOf(project, unconstrained ? AvoidableFeedback::Allow : AvoidableFeedback::Forbid), project.order};
}

/// The least feedback weight by recursion over subsets, which reaches sizes where the prover has to branch.
double leastFeedbackWeight(const Graph& graph)
{
    std::vector<double> best(std::size_t{1} << graph.size(), std::numeric_limits<double>::infinity());
    best[0] = 0;
    for (std::size_t placed = 0; placed + 1 < best.size(); ++placed) {
        for (Index next = 0; next < graph.size(); ++next) {
            double cost = best[placed];
            for (const Neighbour& supplier : graph.suppliers(next))
                cost += (placed >> supplier.activity & 1) == 0 ? supplier.weight : 0;
            double& after = best[placed | std::size_t{1} << next];
            after = (placed >> next & 1) == 0 ? std::min(after, cost) : after;
        }
    }
    return best.back();
}

Graph randomTournament(Random& random, int size)
{
    std::vector<Arc> arcs;
    const int heaviest = 1 + random.below(3);
    for (Index a = 0; a < size; ++a) {
        for (Index b = 0; b < a; ++b) {
            const double weight = 1 + random.below(heaviest);
            arcs.push_back(random.chance(0.5) ? Arc{a, b, weight} : Arc{b, a, weight});
        }
    }
    return {size, arcs};
}

} // namespace

class ProofTest : public QObject
{
    Q_OBJECT

private slots:
    void decompositionKeepsTheOptimum()
    {
        Random random(1);
        const RunControl control;
        for (int trial = 0; trial < 150; ++trial) {
            Project project = randomPlan(random, 2 + random.below(6), 0.15 + 0.4 * random.unit());
            if (trial % 2 == 0)
                constrainAtRandom(project, random);
            const std::string measure = std::array{"marks", "weight", "length"}[trial % 3];
            const bool unconstrained = random.chance(0.5);
            const Problem problem = problemOf(project, measure, unconstrained);
            Decomposition decomposition = decompose(problem, control);
            for (const Part& part : decomposition.parts) {
                WorkMeter meter(control);
                part.place(solveExactly(part.problem, meter).value_or(Individual{}).order, decomposition.frame);
            }
            QVERIFY(obeysConstraints(project, decomposition.frame, unconstrained));
            VERIFY_NEAR(problem.objective->score(decomposition.frame),
                        bestByBruteForce(project, measure, unconstrained), 1e-9);
        }
    }

    void subsetsMatchBruteForce()
    {
        Random random(2);
        const RunControl control;
        for (int trial = 0; trial < 60; ++trial) {
            Project project = randomPlan(random, 1 + random.below(7), 0.4);
            if (trial % 3 != 0)
                constrainAtRandom(project, random);
            const std::string measure = trial % 2 == 0 ? "length" : "todd";
            WorkMeter meter(control);
            const Individual best = solveExactly(problemOf(project, measure, false), meter).value_or(Individual{});
            QVERIFY(obeysConstraints(project, best.order, false));
            VERIFY_NEAR(best.score, bestByBruteForce(project, measure, false), 1e-9);
        }
    }

    void subsetsAgreeWithAPlainRecursionAcrossChunks()
    {
        Random random(3);
        const RunControl control;
        for (int trial = 0; trial < 6; ++trial) {
            const Project project = randomPlan(random, 12, 0.3);
            std::vector<double> best(1U << 12);
            for (unsigned set = 1; set < best.size(); ++set) {
                best[set] = std::numeric_limits<double>::infinity();
                for (unsigned rest = set; rest != 0; rest &= rest - 1)
                    best[set] = std::min(best[set], best[set ^ 1U << std::countr_zero(rest)]);
                for (const Dependency& d : project.dependencies())
                    best[set] += (set >> d.consumer & 1) > (set >> d.supplier & 1) ? d.weight : 0;
            }
            WorkMeter meter(control);
            VERIFY_NEAR(solveExactly(problemOf(project, "length", true), meter).value_or(Individual{}).score,
                        best.back(), 1e-9);
        }
    }

    void theProverNeverOverstatesAndEndsOnTheOptimum()
    {
        Random random(4);
        const RunControl control;
        for (int trial = 0; trial < 24; ++trial) {
            const Graph graph =
                trial % 2 == 0 ? randomTournament(random, 14) : Graph(12, randomPlan(random, 12, 0.4).dependencies());
            const double optimum = leastFeedbackWeight(graph);
            const Problem problem{findMeasure(Goal::Weight)->make(graph), Precedence(graph.size()),
                                  identityOrder(graph.size())};
            CycleProver prover(problem, grainOf(graph));
            Individual best = problem.admit(problem.initial);
            for (WorkMeter meter(control); prover.hasWork(); prover.advance(best, meter))
                QVERIFY(std::min(prover.bound(), best.score) <= optimum + 1e-9);
            QVERIFY(prover.proves(best.score));
            VERIFY_NEAR(best.score, optimum, 1e-9);
        }
    }

    void theProverObeysHardDependencies()
    {
        Random random(5);
        const RunControl control;
        for (int trial = 0; trial < 40; ++trial) {
            Project project = randomPlan(random, 7, 0.5);
            constrainAtRandom(project, random);
            project.started = 0;
            for (Activity& activity : project.activities)
                activity.pin = Pin::None;
            const Problem problem = problemOf(project, "weight", true);
            CycleProver prover(problem, grainOf(problem.objective->graph()));
            Individual best = problem.admit(problem.initial);
            for (WorkMeter meter(control); prover.hasWork();)
                prover.advance(best, meter);
            QVERIFY(prover.proves(best.score));
            VERIFY_NEAR(best.score, bestByBruteForce(project, "weight", true), 1e-9);
        }
    }

    void threeLoopsThatShareArcsNeedTwoCuts()
    {
        const std::vector<CoverRow> rows{{{{0}, {1}}}, {{{1}, {2}}}, {{{0}, {2}}}};
        const RunControl control;
        WorkMeter meter(control);
        QVERIFY(parityCuts(rows, std::vector(3, 0.5), meter) == (std::vector<CoverRow>{{{{0}, {1}, {2}}, 2}}));
    }

    void findsTheGrainOfDecimalWeights()
    {
        QCOMPARE(grainOf(Graph(3, planOf("A>B:0.75 B>C:1.5").dependencies())), 0.75);
        QCOMPARE(grainOf(Graph(3, planOf("A>B:0.1234567891234 B>C").dependencies())), 2e-13);
        QCOMPARE(grainOf(Graph(3, planOf("A>B:6e99 B>C:1e100").dependencies())), 2e99);
    }

    void provesThePublicMatrices()
    {
        REQUIRE_PUBLIC_DATA(Matrices);
        for (auto& expected : records(publicData("dsms/expected.csv"))) {
            const Project project = load(publicData("dsms/" + toQt(expected["name"]) + ".csv"));
            for (const std::string measure : {"marks", "weight", "length"}) {
                if (expected["proven"].find(measure) == std::string::npos
                    || (measure == "length" && project.size() > 19))
                    continue;
                const SequenceResult result = run(project, {{"objective", measure}});
                QVERIFY2(result.optimal, (expected["name"] + " " + measure).c_str());
                QCOMPARE(formatNumber(result.value), expected["best_" + measure]);
            }
        }
    }

    void saysOnlyWhatIsProven()
    {
        SequenceResult result;
        result.value = 34;
        QCOMPARE(describeProof(result, Goal::Marks), "");
        result.lowerBound = 32;
        QCOMPARE(describeProof(result, Goal::Marks), "at most 2 above the best possible");
        result.optimal = true;
        QCOMPARE(describeProof(result, Goal::Marks), "the fewest possible");
    }

    void chordsProveWhatBruteForceFinds()
    {
        Random random(11);
        const RunControl control;
        for (int trial = 0; trial < 120; ++trial) {
            Project project = randomPlan(random, 2 + random.below(6), 0.5 * random.unit());
            if (trial % 2 == 0)
                constrainAtRandom(project, random);
            const bool unconstrained = random.chance(0.5);
            const Problem problem = problemOf(project, "scott", unconstrained);
            WorkMeter meter(control);
            const ChordProof proof = proveByChords(problem, problem.admit(problem.initial), 1e9, meter);
            QVERIFY(proof.isComplete && obeysConstraints(project, proof.best.order, unconstrained));
            VERIFY_NEAR(proof.best.score, bestByBruteForce(project, "scott", unconstrained), 1e-11);
            QVERIFY(proof.bound <= proof.best.score * (1 + 1e-11));
        }
    }

    void chordsProvePlansLargerThanOneChunk()
    {
        Random random(12);
        const RunControl control;
        for (int trial = 0; trial < 30; ++trial) {
            // Constraints leave few enough orders to try them all.
            Project project = randomPlan(random, 11 + random.below(2), 0.1 + 0.3 * random.unit());
            const Order chains = random.order(project.size());
            std::vector<Arc> binding;
            for (int i = 2; i < project.size(); ++i)
                binding.push_back({chains[i], chains[i - 2]});
            const Problem problem{problemOf(project, "scott", true).objective,
                                  Precedence(Graph(project.size(), binding)), chains};
            double least = std::numeric_limits<double>::infinity();
            std::vector<int> turns(project.size() / 2, 1);
            turns.insert(turns.begin(), (project.size() + 1) / 2, 0);
            do {
                Order order;
                std::array next{0, 1};
                for (const int chain : turns)
                    order.push_back(chains[std::exchange(next[chain], next[chain] + 2)]);
                least = std::min(least, problem.objective->score(order));
            } while (std::ranges::next_permutation(turns).found);
            WorkMeter meter(control);
            const ChordProof proof = proveByChords(problem, problem.admit(chains), 1e9, meter);
            QVERIFY(proof.isComplete && proof.bound <= least * (1 + 1e-11));
            VERIFY_NEAR(proof.best.score, least, 1e-11);
        }
    }

    void theDefaultGoalIsProvenOnTheSmallPublicMatrices()
    {
        REQUIRE_PUBLIC_DATA(Matrices);
        for (auto& row : records(publicData("dsms/expected.csv"))) {
            const Project project = load(publicData("dsms/" + toQt(row["name"]) + ".csv"));
            if (project.size() > 16)
                continue;
            const SequenceResult result = run(project, {{"unconstrained", "true"}});
            QVERIFY2(result.optimal, row["name"].c_str());
            VERIFY_NEAR(result.value, std::stod(row["best_scott"]), 1e-6);
        }
    }

    void aRingTooLargeToProveStillGetsABound()
    {
        // One mark must be feedback, and it costs 100 (n + 1)² at least.
        constexpr int size = 30;
        std::vector<Dependency> ring(size);
        for (Index i = 0; i < size; ++i)
            ring[i] = {i, (i + 1) % size};
        const SequenceResult result = run(Project::of(std::vector<Activity>(size), ring), {{"time", "1"}});
        QVERIFY(!result.optimal);
        QVERIFY(result.lowerBound.value_or(0) > 0.999 * 100 * (size + 1) * (size + 1));
        QVERIFY(result.lowerBound <= result.value);
    }

    void rotationKeepsConstraintsAndNeverAddsFeedback()
    {
        Random random(13);
        const RunControl control;
        WorkMeter meter(control);
        int gains = 0;
        for (int trial = 0; trial < 200; ++trial) {
            Project project = randomPlan(random, 2 + random.below(25), 0.15 * random.unit());
            if (trial % 2 == 0)
                constrainAtRandom(project, random);
            const Problem problem = problemOf(project, "weight", trial % 4 < 2);
            const Individual before = problem.admit(problem.initial);
            Order order = before.order;
            rotateAtCut(problem, order, random.unit(), random, meter);
            QVERIFY(problem.precedence.allows(order));
            QVERIFY(!clearlyLess(before.score, problem.objective->score(order)));
            gains += clearlyLess(problem.objective->score(order), before.score) ? 1 : 0;
        }
        QVERIFY(gains > 30);
    }
};

DAHA_TEST(ProofTest)
#include "proof_test.moc"
