#include "core/model/edit.h"
#include "core/model/links.h"
#include "core/model/outline_edits.h"
#include "tests/support/plans.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

namespace {

void editAtRandom(Project& project, Random& random)
{
    const int first = random.below(project.size());
    const int second = random.below(project.size());
    const std::vector<std::function<void()>> edits{
        [&] { insertActivities(project, first, {Activity::named("New")}); },
        [&] { removeActivities(project, Order{project.order[first]}); },
        [&] { project.activities[first].name += "!"; },
        [&] { setMarks(project, {{first, second, 1.0 * random.below(3)}}); },
        [&] { shift(project.order, first, second); },
        [&] { transpose(project); },
        [&] { project.started = first; },
        [&] { project.snapshots.push_back({"Run", random.order(project.size())}); },
        [&] { project.snapshots.resize(std::min(countOf(project.snapshots), first % 2)); },
        [&] { project.searchSettings.set(&SearchParameters::seed, first); }};
    edits[random.below(countOf(edits))]();
}

} // namespace

class PatchTest : public QObject
{
    Q_OBJECT

private slots:
    void aPatchLeadsThereAndItsReverseLeadsBack()
    {
        Random random(1);
        for (int trial = 0; trial < 300; ++trial) {
            Project before = randomPlan(random, 6 + random.below(10), 0.2);
            keepLoadedOrder(before);
            Project after = before;
            for (int edits = random.below(5); edits > 0; --edits)
                editAtRandom(after, random);
            QVERIFY(Patch(before, after).appliedTo(before) == after);
            QVERIFY(Patch(after, before).appliedTo(after) == before);
            QCOMPARE(Patch(before, after).touched().anything(), before != after);
        }
    }

    void aPatchHoldsOnlyWhatChanged()
    {
        Random random(2);
        Project before = randomPlan(random, 500, 0.02);
        before.snapshots = {{"As loaded", random.order(500)}};
        const std::size_t marks = Graph(500, before.dependencies()).neighbours(before.order[7]).size();

        Project after = before;
        removeActivities(after, Order{after.order[7]});
        QCOMPARE(Patch(before, after).size(), 1 + marks);
        QCOMPARE(Patch(after, before).size(), 3 + marks); // the activity, its place in two orders, and its links

        after = before;
        shift(after.order, 3, 400);
        QCOMPARE(Patch(before, after).size(), 2U);
        QVERIFY(!Patch(before, after).touched().plan);
    }

    void copiesShareTheirTasksUntilOneChanges()
    {
        const Project original = planOf("A>B B>C");
        Edit reorder(original, [](Project& project) { shift(project.order, 0, 2); });
        Project copy = reorder.done(original);
        QVERIFY(copy.activities.sharesStorageWith(original.activities));
        QVERIFY(reorder.undone(copy).activities.sharesStorageWith(original.activities));
        copy.find(1)->name = "Z";
        QCOMPARE(namesOf(original) + " " + namesOf(copy), "A|B|C B|C|Z");
    }

    void anEditRefusesAPlanThatIsNotWhole()
    {
        const Project plan = planOf("A>B");
        const auto refusal = [&](const std::function<void(Project&)>& change) {
            return errorOf([&] { Edit(plan, change); });
        };
        VERIFY_CONTAINS(refusal([](Project& p) { p.activities[1].learning = 2; }), "learning factor of");
        VERIFY_CONTAINS(refusal([](Project& p) { p.activities[1].parent = 77; }), "no such group");
        VERIFY_CONTAINS(refusal([](Project& p) { p.activities[1].assignments = {{0}}; }), "does not have");
        VERIFY_CONTAINS(refusal([](Project& p) { p.resources = {{"Crane", -1}}; }), "capacity of");
        VERIFY_CONTAINS(refusal([](Project& p) { p.order = {0, 0}; }), "exactly once");
        VERIFY_CONTAINS(refusal([](Project& p) { p.overhead = -1; }), "as a whole");
        VERIFY_CONTAINS(refusal([](Project& p) { removeActivities(p, Order{0, 1}); }), "at least one activity");
    }

    void changingACopyLeavesTheOriginalAlone()
    {
        const Project original = planOf("A>B B>C");
        Project copy = original;
        setMarks(copy, {{1, 0, 5}});
        setMarks(copy, {{2, 1, 7}});
        QCOMPARE(linksOf(original) + " | " + linksOf(copy), "A>B B>C | A>B:5 B>C:7");
    }
};

DAHA_TEST(PatchTest)
#include "patch_test.moc"
