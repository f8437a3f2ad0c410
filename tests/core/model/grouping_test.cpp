#include "core/io/formats/project_file.h"
#include "core/model/grouping.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class GroupingTest : public QObject
{
    Q_OBJECT

private slots:
    void teamsAreSavedAndListedByNumber()
    {
        Project project = planOf("A>B C>D");
        setTeams(project, {{"Team 10", "Team 2"}, {0, Grouping::none, 1, 0}});
        const Grouping teams = teamsOf(parse(writeProjectFile(project)));
        QVERIFY((teams == Grouping{{"Team 2", "Team 10"}, {1, Grouping::none, 0, 1}}));
        QCOMPARE(teams.gather({3, 1, 2, 0}), (Order{2, 3, 0, 1}));
    }

    void aGroupThatHoldsEverythingIsLookedThrough()
    {
        const Project project = parse("WBS,Name,Duration\n1,All,\n1.1,Hall,\n1.1.1,Paint,1\n1.2,Porch,\n"
                                      "1.2.1,Roof,1\n1.3,Move in,1\n");
        QVERIFY((topGroupsOf(project, Outline(project)) == Grouping{{"Hall", "Porch"}, {0, 1, Grouping::none}}));
        const Project withKickOff = parse("WBS,Name,Duration\n1,All,\n1.1,Kick off,1\n1.2,Hall,\n1.2.1,Paint,1\n");
        QVERIFY((topGroupsOf(withKickOff, Outline(withKickOff)) == Grouping{{"Hall"}, {Grouping::none, 0}}));
    }
};

DAHA_TEST(GroupingTest)
#include "grouping_test.moc"
