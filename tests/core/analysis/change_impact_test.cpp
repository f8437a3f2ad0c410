#include "core/analysis/change_impact.h"
#include "core/io/side_tables.h"
#include "core/model/random_project.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

/// The value of the tree of paths that go on from `path` to one target, straight from the definition.
struct PathTree {
    const Project& project;
    Index target;
    bool isRisk;
    double likeliest = 0;
    int fewestSteps = std::numeric_limits<int>::max();

    double value(const Order& path, int stepsLeft, double chanceSoFar = 1)
    {
        double spared = 1;
        for (const Dependency& mark : project.dependencies()) {
            const double chance = mark.probability.value_or(0.1);
            if (mark.supplier != path.back() || std::ranges::count(path, mark.consumer) > 0 || chance == 0)
                continue;
            Order longer = path;
            longer.push_back(mark.consumer);
            if (mark.consumer == target) {
                spared *= 1 - chance * (isRisk ? mark.impact.value_or(0.5) : 1);
                likeliest = std::max(likeliest, chanceSoFar * chance);
                fewestSteps = std::min(fewestSteps, countOf(path));
            } else if (stepsLeft > 1) {
                spared *= 1 - chance * value(longer, stepsLeft - 1, chanceSoFar * chance);
            }
        }
        return 1 - spared;
    }
};

Project planWithChances(Random& random)
{
    Project project = randomPlan(random, 2 + random.below(6), 0.4);
    std::vector<Dependency> marks = project.dependencies().list();
    for (Dependency& mark : marks) {
        if (random.chance(0.8))
            mark.probability = random.below(11) / 10.0;
        if (random.chance(0.8))
            mark.impact = random.below(11) / 10.0;
    }
    replaceMarks(project, marks);
    return project;
}

double chanceOfPath(const Project& project, const Order& path)
{
    double chance = 1;
    for (std::size_t step = 1; step < path.size(); ++step)
        chance *= project.matrix().find(path[step], path[step - 1]).value().probability.value_or(0.1);
    return chance;
}

} // namespace

class ChangeImpactTest : public QObject
{
    Q_OBJECT

private slots:
    void smallPlansFollowTheDefinition()
    {
        Random random(1);
        for (int trial = 0; trial < trials(120); ++trial) {
            const Project project = planWithChances(random);
            const ImpactParameters parameters{.steps = 1 + random.below(7)};
            const Index source = random.below(project.size());
            const ChangeImpact impact = ChangeImpact::of(project, source, parameters);
            const CombinedRisk all = CombinedRisk::of(project, parameters);
            QVERIFY(impact.depth.taken == parameters.steps && all.depth.taken == parameters.steps);
            QVERIFY(std::ranges::is_sorted(impact.reached, std::greater(), &Exposure::likelihood));
            double spread = 0;
            for (Index target = 0; target < project.size(); ++target) {
                PathTree tree{project, target, false};
                const double likelihood = tree.value({source}, parameters.steps);
                const double risk = PathTree{project, target, true}.value({source}, parameters.steps);
                spread += risk;
                VERIFY_NEAR(all.at(target, source).risk, risk, 1e-12);
                const auto reached = std::ranges::find(impact.reached, target, &Exposure::activity);
                QCOMPARE(reached != impact.reached.end(), likelihood > 0);
                if (likelihood == 0)
                    continue;
                VERIFY_NEAR(reached->likelihood, likelihood, 1e-12);
                VERIFY_NEAR(reached->risk, risk, 1e-12);
                VERIFY_NEAR(chanceOfPath(project, reached->path), tree.likeliest, 1e-12);
                QVERIFY(reached->path.front() == source && reached->path.back() == target);
                QVERIFY(countOf(reached->path) <= parameters.steps + 1);
                QCOMPARE(reached->steps, tree.fewestSteps);
            }
            VERIFY_NEAR(all.spread[source], spread, 1e-12);
        }
    }

    void thePublishedExampleIsReproduced()
    {
        REQUIRE_PUBLIC_DATA(Impact);
        Project project = load(publicData("impact/likelihood.csv"));
        joinSideTable(project, SideTable::Probability, publicData("impact/likelihood.csv"), {});
        joinSideTable(project, SideTable::Impact, publicData("impact/impact.csv"), {});
        const CombinedRisk all = CombinedRisk::of(project);
        const auto likelihoods = records(publicData("impact/combined_likelihood.csv"));
        const auto risks = records(publicData("impact/combined_risk.csv"));
        QCOMPARE(project.size(), 8);
        for (Index target = 0; target < project.size(); ++target) {
            for (Index source = 0; source < project.size(); ++source) {
                const auto cellOf = [&](auto rows) {
                    return parseNumber(rows[target][project.nameOf(source)]).value_or(0);
                };
                VERIFY_NEAR(all.at(target, source).likelihood, cellOf(likelihoods), 1e-12);
                QVERIFY(std::abs(all.at(target, source).risk - cellOf(risks)) <= 0.0005 + 1e-12);
            }
        }
    }

    void tooMuchWorkOrAStopLeavesTheResultOfFewerSteps()
    {
        const Project dense = randomProject({12, 1});
        const ChangeImpact cut = ChangeImpact::of(dense, 0, {.steps = 9, .mostWorkForOne = 5000});
        QVERIFY(cut.depth.taken == 3 && cut.depth.wanted == 9 && !cut.depth.wasStopped);
        QCOMPARE(cut.reached[0].likelihood, ChangeImpact::of(dense, 0, {.steps = 3}).reached[0].likelihood);
        QCOMPARE(CombinedRisk::of(dense, {.mostWorkForAll = 5000}).depth.taken, 2);
        QCOMPARE(CombinedRisk::of(planOf("A>B B>C C>D"), {.mostCells = 5}).depth.taken, 2);

        std::stop_source stop;
        stop.request_stop();
        const CombinedRisk stopped = CombinedRisk::of(dense, {}, stop.get_token());
        QVERIFY(stopped.depth.taken == 1 && stopped.depth.wasStopped);
        QCOMPARE(stopped.at(1, 0).likelihood, 0.1);
    }

    void onlyTheDefaultsWithinReachAreCounted()
    {
        Project project = planOf("A>B B>C C>D E>B");
        setMarks(project, {{.consumer = 1, .supplier = 0, .probability = 0.3}});
        const DefaultsUsed near = ChangeImpact::of(project, 0, {.steps = 1}).defaults;
        QVERIFY(near.dependencies == 1 && near.probabilities == 0 && near.impacts == 1);
        QCOMPARE(ChangeImpact::of(project, 0).defaults.probabilities, 2);
        project.activities[2].mode = Mode::Inactive;
        QCOMPARE(ChangeImpact::of(project, 0).reached.size(), 1U);
    }
};

DAHA_TEST(ChangeImpactTest)
#include "change_impact_test.moc"
