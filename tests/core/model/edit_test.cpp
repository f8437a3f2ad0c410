#include "core/io/formats/project_file.h"
#include "core/model/edit.h"
#include "core/model/outline_edits.h"
#include "tests/support/marks.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

Dependency randomTerms(Random& random, Index consumer, Index supplier)
{
    const auto share = [&] { return random.chance(0.3) ? std::optional(random.unit()) : std::nullopt; };
    return {consumer,
            supplier,
            1.0 + random.below(3),
            random.chance(0.1),
            assumptionStates.at(random.below(countOf(assumptionStates))),
            share(),
            share(),
            random.chance(0.3)};
}

Range randomRows(const Project& project, Random& random)
{
    const int rows = Outline(project).size();
    const int first = random.below(rows);
    return {first, std::min(rows - 1, first + random.below(3))};
}

/// With groups, links on them, exceptions to those and loops.
Project tangledPlan(Random& random)
{
    Project project = randomLogic(random, 3 + random.below(8));
    for (int count = random.below(8); count > 0; --count)
        setMarks(project, {randomTerms(random, random.below(project.size()), random.below(project.size()))});
    keepLoadedOrder(project);
    return project;
}

void changeAtRandom(Project& project, Random& random)
{
    const Index first = random.below(project.size());
    const Index second = random.below(project.size());
    const Outline outline(project);
    const auto anyTask = [&] { return outline[random.below(outline.size())].uid; };
    const std::vector<std::function<void()>> changes{
        [&] { insertActivities(project, first, {Activity::named("New")}); },
        [&] { removeActivities(project, Order{first}); },
        [&] { indent(project, randomRows(project, random)); },
        [&] { outdent(project, randomRows(project, random)); },
        [&] { project.activities[first].parent = project.activities[second].parent; },
        [&] { project.activities[first].name += "!"; },
        [&] { setMarks(project, {randomTerms(random, first, second)}); },
        [&] { removeMarks(project, std::array{Dependency{first, second}}, static_cast<CutLinks>(random.chance(0.5))); },
        [&] { setPredecessors(project, {{anyTask(), {{anyTask(), {LinkType::StartStart, 1}}, {anyTask()}}}}); },
        [&] { transpose(project); },
        [&] { shift(project.order, first, second); },
        [&] { project.started = first; },
        [&] { project.snapshots.push_back({"Run", random.order(project.size())}); },
        [&] { addResources(project, random, 1); },
        [&] { project.timing.calendars.push_back(randomCalendar(random)); },
        [&] { project.title += "?"; }};
    changes[random.below(countOf(changes))]();
}

} // namespace

class EditTest : public QObject
{
    Q_OBJECT

private slots:
    void anyRunOfEditsKeepsTheMatrixTrueAndCanBeUndone()
    {
        Random random(1);
        int made = 0;
        for (int trial = 0; trial < trials(80); ++trial) {
            std::vector<Project> states{tangledPlan(random)};
            std::vector<Edit> edits;
            for (int step = 0; step < 12; ++step) {
                if (!errorOf([&] {
                         edits.emplace_back(states.back(), [&](Project& project) { changeAtRandom(project, random); });
                     }).isEmpty())
                    continue;
                states.push_back(edits.back().done(states.back()));
                QVERIFY(states.back().dependencies().list() == marksByDefinition(states.back()));
            }
            made += countOf(edits);
            Project project = states.back();
            QVERIFY(readProjectFile(writeProjectFile(project)) == project);
            for (int step = countOf(edits) - 1; step >= 0; --step) {
                project = edits[step].undone(project);
                QVERIFY(project == states[step] && project.dependencies() == states[step].dependencies());
            }
            for (int step = 0; step < countOf(edits); ++step) {
                project = edits[step].done(project);
                QVERIFY(project == states[step + 1] && project.dependencies() == states[step + 1].dependencies());
            }
        }
        QVERIFY(made > 8 * trials(80));
    }

    void indentingAndOutdentingKeepEveryFieldOfEveryLink()
    {
        Random random(2);
        for (int trial = 0; trial < trials(100); ++trial) {
            const Project before = tangledPlan(random);
            Project project = before;
            for (int step = 0; step < 6; ++step) {
                std::ignore =
                    errorOf([&] { (random.chance(0.6) ? indent : outdent)(project, randomRows(project, random)); });
                QVERIFY(project.links == before.links);
            }
        }
    }

    void aLoopOfInformationStaysOneOnAGroup()
    {
        Project project = planOf("A>C:2 C>A:3 A>B:4");
        indent(project, {1, 1});
        QCOMPARE(linksOf(project), "C>B:3 B>C:2");
        QVERIFY(std::ranges::none_of(project.dependencies(), &Dependency::isLogic));
        outdent(project, {1, 1});
        QCOMPARE(linksOf(project), "C>A:3 A>B:4 A>C:2");
    }

    void settingMarksChangesThoseAndNoOthers()
    {
        Random random(3);
        for (int trial = 0; trial < trials(300); ++trial) {
            Project project = tangledPlan(random);
            std::map<std::pair<Index, Index>, Dependency> expected;
            for (const Dependency& mark : project.dependencies())
                expected[mark.cell()] = mark;
            const Outline outline(project);
            Dependency terms = randomTerms(random, 0, 0);
            terms.weight *= random.chance(0.3) ? 0 : 1;
            std::vector<Dependency> changes;
            const std::span<const Index> suppliers = outline.leavesOf(random.below(outline.size()));
            for (const Index consumer : outline.leavesOf(random.below(outline.size()))) {
                for (const Index supplier : suppliers) {
                    std::tie(terms.consumer, terms.supplier) = std::pair(consumer, supplier);
                    changes.push_back(expected[terms.cell()] = terms);
                }
            }
            setMarks(project, changes);
            std::vector<Dependency> marks;
            for (const auto& [cell, mark] : expected)
                marks.insert(marks.end(), mark.weight > 0 && cell.first != cell.second ? 1 : 0, mark);
            QVERIFY2(project.dependencies().list() == marks, qPrintable(QString::number(trial)));
        }
    }

    void aLinkOnAGroupTakesTheTermsOfAllItsMarks()
    {
        Project project = parse("ID,Name,Outline Level,Predecessors\n1,Shell,1,\n2,Walls,2,\n3,Roof,2,\n4,Fit,1,1\n");
        setMarks(project, {{2, 0, 5}, {2, 1, 5}});
        QVERIFY(project.links.size() == 1 && project.links[0].weight == 5 && !project.links[0].logic);
        setMarks(project, {{2, 0, 7}});
        QVERIFY(project.links.size() == 2 && project.links[1].isException());
        setMarks(project, {{2, 0, 5}});
        QCOMPARE(project.links.size(), 1);
    }

    void retypingPredecessorsKeepsTheLinksThatStay()
    {
        Project project = planOf("A>C:2 B>C:3");
        const Id id = project.links[1].id;
        setPredecessors(project, {{3, {{2, {LinkType::StartStart, 1}}}}});
        QCOMPARE(linksOf(project), "B>C:3/SS+1d");
        QCOMPARE(project.links[0].id, id);
    }

    void noIdIsGivenTwice()
    {
        Project project = planOf("A>B B>C");
        const auto idsAfterAdding = [](Project plan) {
            insertActivities(plan, 0, {Activity::named("New")});
            setMarks(plan, {{0, plan.size() - 1}});
            return std::pair(plan.activities.back().uid, plan.links.list().back().id);
        };
        removeActivities(project, Order{2});
        QCOMPARE(idsAfterAdding(project), std::pair(4, 3));
        QCOMPARE(idsAfterAdding(readProjectFile(writeProjectFile(project))), std::pair(4, 3));
        Edit edit(project, [](Project& plan) { setMarks(plan, {{0, 1}}); });
        QCOMPARE(idsAfterAdding(edit.undone(edit.done(project))), std::pair(4, 4));
    }

    void resourcesAndCalendarsKeepTheirIdsAndNoneIsGivenTwice()
    {
        Project project = planOf("A>B");
        const auto change = [&](const std::function<void(Project&)>& edit) {
            project = readProjectFile(writeProjectFile(Edit(project, edit).done(project)));
        };
        change([](Project& plan) {
            plan.resources = {{"Crane"}, {"Fitter"}, {"Hoist"}};
            plan.timing.calendars = {Calendar::standard(), Calendar::standard(6), Calendar::standard(4)};
        });
        change([](Project& plan) {
            plan.resources = {plan.resources[1]};
            plan.timing.calendars.pop_back();
        });
        change([](Project& plan) {
            plan.resources.push_back({"Pump"});
            plan.timing.calendars.push_back(Calendar::standard(10));
            plan.activities[0].assignments = {{1}};
            plan.activities[0].calendar = 2;
        });
        QCOMPARE(std::pair(project.resources[0].id, project.resources[1].id), std::pair(2, 4));
        QCOMPARE(project.timing.calendars[2].id, 4);
        QCOMPARE(project.resources[project.activities[0].assignments[0].resource].name, "Pump");
        QCOMPARE(project.hoursPerDayOf(0), 10.0);
    }
};

DAHA_TEST(EditTest)
#include "edit_test.moc"
