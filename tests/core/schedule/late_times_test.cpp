#include "core/schedule/late_times.h"
#include "core/schedule/planning.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class LateTimesTest : public QObject
{
    Q_OBJECT

private slots:
    void aLinkToTheFinishOfLevelledWorkLetsItsSupplierSlipWithIt()
    {
        Project project =
            parse("ID,Name,Duration,Predecessors,Resources\n1,Pour,2,,\n2,Lift,2,1FF,Crane\n3,Pave,10,,\n");
        project.resources.front().capacity = 1;
        const Network network(project, {.level = true}, Network::Need::Finish);
        Timetable times(network, project.order);
        placeEarly(times, network.rework.likely().durations);
        QCOMPARE(latestStints(times, Caution::Safe), (std::vector<double>{8, 8, 0}));
    }
};

DAHA_TEST(LateTimesTest)
#include "late_times_test.moc"
