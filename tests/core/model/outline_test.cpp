#include "core/analysis/structure.h"
#include "core/analysis/tear_sets.h"
#include "core/io/text/qt_text.h"
#include "core/model/edit.h"
#include "core/model/folding.h"
#include "core/model/links.h"
#include "core/model/losses.h"
#include "core/model/outline_edits.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

Project house()
{
    return parse(
        "ID,Name,Outline Level,Predecessors\n1,Shell,1,\n2,Walls,2,\n3,Roof,2,2\n4,Fit,1,1\n5,Wire,2,\n6,Paint,2,\n");
}

} // namespace

class OutlineTest : public QObject
{
    Q_OBJECT

private slots:
    void siblingsFollowTheOrderOfWork()
    {
        Project project = house();
        QCOMPARE(outlineOf(project), "Shell(Walls Roof) Fit(Wire Paint)");
        project.order = {2, 1, 3, 0};
        QCOMPARE(outlineOf(project), "Fit(Wire Paint) Shell(Roof Walls)");
        QCOMPARE(visibleRows(Outline(project), foldedToFit(Outline(project), 5)), (std::vector{0, 3}));
    }

    void indentingMakesAGroupAndOutdentingUndoesIt()
    {
        Project project = planOf("A>D B C");
        indent(project, {1, 2});
        QCOMPARE(outlineOf(project), "A(B C) D");
        QCOMPARE(linksOf(project), "B>D C>D");
        outdent(project, {1, 2});
        QCOMPARE(outlineOf(project), "A B C D");
        QCOMPARE(linksOf(project), "A>D");
        VERIFY_CONTAINS(errorOf([&] { indent(project, {0, 0}); }), "no row above");
    }

    void whatAChangeOfOutlineWouldTakeIsNamed()
    {
        const auto lossesOf = [](const Project& before, const std::function<void(Project&)>& change) {
            return toQt(joined(outlineLosses(before, Edit(before, change).done(before)), " "));
        };
        const auto indentSecond = [](Project& project) { indent(project, {1, 1}); };
        Project plain = planOf("A>C B");
        QCOMPARE(lossesOf(plain, indentSecond), "");
        plain.activities[0].duration = Estimate::exactly(3);
        plain.activities[0].pin = Pin::First;
        VERIFY_CONTAINS(lossesOf(plain, indentSecond), "loses its own duration, scheduling choices.");
        VERIFY_CONTAINS(lossesOf(planOf("A>B"), indentSecond), "has no effect while one lies within the other");
        QCOMPARE(lossesOf(house(), [](Project& project) { removeActivities(project, Order{0}); }), "");
        VERIFY_CONTAINS(lossesOf(house(), [](Project& project) { removeActivities(project, Order{0, 1}); }),
                        "is left empty");
    }

    void aMarkOfAGroupsLinkGoesAloneOrWithTheLink()
    {
        const Project project = house();
        QCOMPARE(countGroupLinks(project), 1);
        const std::vector<Dependency> one{{2, 0}};
        QCOMPARE(groupLinksCutBy(project, one).size(), 1U);
        Project alone = project;
        removeMarks(alone, one, CutLinks::Split);
        QCOMPARE(linksOf(alone), "Walls>Roof Roof>Wire Walls>Paint Roof>Paint");
        Project whole = project;
        removeMarks(whole, one, CutLinks::Remove);
        QCOMPARE(linksOf(whole), "Walls>Roof");
    }

    void onlyInformationCanBeAnAssumption()
    {
        Project project = parse("ID,Name,Predecessors\n1,Plaster,2\n2,Wire,3\n3,Plan,2\n");
        QVERIFY(project.dependencies().find(0, 1)->logic && !project.dependencies().find(1, 2)->logic);
        const std::vector<Arc> assumed = assumptionsOf(project, project.order);
        QVERIFY(assumed.size() == 1 && assumed[0].consumer == 1 && assumed[0].supplier == 2);

        const std::vector<Dependency> both{{.consumer = 1, .supplier = 2, .logic = true},
                                           {.consumer = 2, .supplier = 1, .logic = true}};
        VERIFY_CONTAINS(errorOf([&] { Edit(project, [&](Project& edited) { setMarks(edited, both); }); }),
                        "Work would wait for itself");
    }

    void aSetOfTearsReachesTheSizeAndIsAsLightAsAnyOther()
    {
        Random random(3);
        for (int trial = 0; trial < 12; ++trial) {
            const Project project = randomPlan(random, 5, 0.45);
            const std::vector<Arc> arcs = Graph(project.size(), project.dependencies()).arcs();
            const int largest = 1 + random.below(3);
            const auto reaches = [&](const std::vector<Arc>& torn) {
                std::vector<Arc> kept = arcs;
                std::erase_if(kept, [&](const Arc& arc) {
                    return Graph(project.size(), torn).weight(arc.consumer, arc.supplier) > 0;
                });
                return countOf(std::ranges::max(stronglyConnected(Graph(project.size(), kept)), {}, &Order::size))
                       <= largest;
            };
            const std::vector<Arc> found = tearsDownTo(project, largest);
            QVERIFY(reaches(found));
            for (unsigned set = 0; set < 1U << arcs.size(); ++set) {
                std::vector<Arc> torn;
                for (std::size_t i = 0; i < arcs.size(); ++i)
                    torn.insert(torn.end(), set >> i & 1U, arcs[i]);
                QVERIFY(
                    !clearlyLess(Graph(project.size(), torn).totalWeight(), Graph(project.size(), found).totalWeight())
                    || !reaches(torn));
            }
        }
    }
};

DAHA_TEST(OutlineTest)
#include "outline_test.moc"
