#include "core/analysis/blocks.h"
#include "core/analysis/structure.h"
#include "core/model/outline_edits.h"
#include "core/objective/catalogue.h"
#include "core/schedule/drivers.h"
#include "core/schedule/late_times.h"
#include "tests/support/marks.h"
#include "tests/support/schedules.h"
#include "ui/rendering/matrix_scene.h"

using namespace daha;
using namespace daha::test;

namespace {

/// Phases large enough for bundles, two of them with a part as large, and links of every sort among all these.
Project planOfLargeGroups(Random& random)
{
    constexpr int part = 18;
    Project project = Project::of(std::vector(5 * part, Activity::named("Task")), {});
    const auto addGroup = [&](Uid parent) {
        Group group;
        group.uid = project.unusedUid();
        group.parent = parent;
        project.groups.push_back(group);
        return group.uid;
    };
    const std::array phases{addGroup(noUid), addGroup(noUid), addGroup(noUid)};
    const std::array parents{phases[0], addGroup(phases[0]), phases[1], addGroup(phases[1]), phases[2]};
    for (Index index = 0; index < project.size(); ++index) {
        project.activities[index].parent = parents.at(index / part);
        project.activities[index].duration = Estimate::exactly(random.below(7));
    }
    std::vector<Link> links;
    const auto add = [&](Uid consumer, Uid supplier, bool logic) {
        links.push_back(
            {.consumer = consumer, .supplier = supplier, .logic = logic, .weight = random.below(5) == 4 ? 2.0 : 1.0});
        if (random.chance(0.5))
            links.back().setTiming(LinkTiming{static_cast<LinkType>(random.below(4)), 1.0 * random.below(3)});
    };
    for (int count = 1 + random.below(4); count > 0; --count) {
        const int later = 2 + random.below(3);
        add(parents.at(later), parents.at(random.below(later - later % 2)), true);
    }
    for (int count = 40; count > 0; --count) {
        const int later = 1 + random.below(project.size() - 1);
        add(later + 1, 1 + random.below(later), !random.chance(0.02));
    }
    for (int count = 3; count > 0; --count) {
        const int first = random.below(project.size() - 2);
        add(first + 1, first + 2, false);
        add(first + 2, first + 1, false);
    }
    setListedLinks(project, std::move(links));
    if (random.chance(0.6))
        project.order = random.order(project.size());
    return project;
}

/// The same marks, each on a link of its own.
Project withMarksApart(Project project)
{
    replaceMarks(project, project.dependencies().list());
    return project;
}

} // namespace

class BundlesTest : public QObject
{
    Q_OBJECT

private slots:
    void aBundleMeansWhatItsMarksWould()
    {
        Random random(1);
        int bundled = 0;
        for (int trial = 0; trial < trials(24); ++trial) {
            const Project project = planOfLargeGroups(random);
            bundled += project.matrix().bundles().list().empty() ? 0 : 1;
            QVERIFY(project.dependencies().list() == marksByDefinition(project));
            QCOMPARE(project.matrix().markCount(), project.dependencies().size());

            const Project apart = withMarksApart(project);
            const Order& order = project.order;
            const Graph& graph = project.matrix().graph();
            QCOMPARE(countLateLogic(project, order), countLateLogic(apart, order));
            QCOMPARE(countAssumptions(project, order), countAssumptions(apart, order));
            QCOMPARE(partitioned(graph, order), partitioned(apart.matrix().graph(), order));
            QVERIFY(bandsOf(graph, order) == bandsOf(apart.matrix().graph(), order));
            const Index chosen = random.below(project.size());
            QVERIFY(influenceOf(graph, chosen).needed == influenceOf(apart.matrix().graph(), chosen).needed);
            QVERIFY(influenceOf(graph, chosen).needing == influenceOf(apart.matrix().graph(), chosen).needing);
        }
        QVERIFY(bundled > trials(24) / 3);
    }

    void aBundleIsDrawnAsItsMarksWouldBe()
    {
        Random random(2);
        for (int trial = 0; trial < trials(16); ++trial) {
            const Project project = planOfLargeGroups(random);
            ViewOptions options{.feedbackBelow = trial % 2 == 0, .outline = trial % 4 > 0};
            for (const Group& group : project.groups) {
                if (random.chance(0.5))
                    options.folded.insert(group.uid);
            }
            const MatrixScene scene(project, project.order, options);
            const MatrixScene apart(withMarksApart(project), project.order, options);
            for (int row = 0; row < scene.size(); ++row) {
                const auto marks = scene.marksIn(row, {0, scene.size() - 1});
                const auto expected = apart.marksIn(row, {0, scene.size() - 1});
                QVERIFY(
                    std::ranges::equal(marks, expected, {}, &MatrixScene::Mark::column, &MatrixScene::Mark::column));
                for (const MatrixScene::Mark& mark : marks)
                    QCOMPARE(scene.weightAt(row, mark.column), apart.weightAt(row, mark.column));
            }
        }
    }

    void aBundleIsScheduledAsItsMarksWouldBe()
    {
        Random random(3);
        for (int trial = 0; trial < trials(16); ++trial) {
            Project project = planOfLargeGroups(random);
            if (trial % 3 > 0)
                addDates(project, random);
            if (trial % 2 > 0)
                addFinerPoints(project, random);
            addResources(project, random, 3);
            const SimulationParameters parameters{.level = trial % 4 == 3, .noRework = true};
            const auto figuresBy = [&](Network::Marks marks) {
                const Network network(project, parameters, Network::Need::Dates, marks);
                Engine engine(network, project.order);
                std::vector<double> figures{engine.run(network.rework.likely()).value().duration};
                DriverTally tally(network, 0);
                tally.add(engine, network.rework.likely(), 0);
                const std::vector<TaskRisk> risks = tally.taskRisks();
                const std::vector<double> safe = latestStints(engine.times(), Caution::Safe);
                const std::vector<double> hopeful = latestStints(engine.times(), Caution::Hopeful);
                for (Index index = 0; index < project.size(); ++index)
                    figures.insert(figures.end(), {engine.times()[index].start, engine.times()[index].finish,
                                                   risks[index].criticality, safe[index], hopeful[index]});
                return figures;
            };
            QVERIFY2(figuresBy(Network::Marks::FewestNeeded) == figuresBy(Network::Marks::Every),
                     qPrintable(QString::number(trial)));
        }
    }

    void aLargeBundleIsScoredAsItsMarksWouldBe()
    {
        constexpr int phase = 340;
        Random random(4);
        Project project = Project::of(std::vector(2 * phase, Activity::named("Task")), {});
        std::vector<std::string> names(phase, "Design");
        names.resize(project.size(), "Build");
        groupByName(project, names);
        setPredecessors(project, {{project.groups[1].uid, {{project.groups[0].uid}}}});
        for (int moves = 0; moves < 20; ++moves)
            shift(project.order, random.below(project.size()), random.below(project.size()));
        QCOMPARE(scoreAll(project.matrix(), project.order, Goal::Scott, {}),
                 scoreAll(project.matrix().graphOfEveryMark(), project.order, Goal::Scott, {}));
    }
};

DAHA_TEST(BundlesTest)
#include "bundles_test.moc"
