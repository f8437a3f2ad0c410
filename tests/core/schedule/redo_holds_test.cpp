#include "core/io/text/qt_text.h"
#include "core/schedule/simulation.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

namespace {

/// By consumer and supplier: whether the one waits for the other, directly or not.
std::vector<std::vector<bool>> chainsOfWaiting(const Project& project)
{
    const Workflow workflow(project.matrix(), project.order);
    std::vector leads(project.size(), std::vector<bool>(project.size()));
    for (const Dependency& d : project.dependencies())
        leads[d.consumer][d.supplier] = !workflow.skips(d) && !project.activities[d.supplier].drivesNothing();
    for (Index via = 0; via < project.size(); ++via) {
        for (std::vector<bool>& row : leads) {
            for (Index supplier = 0; supplier < project.size() && row[via]; ++supplier)
                row[supplier] = row[supplier] || leads[via][supplier];
        }
    }
    return leads;
}

} // namespace

class RedoHoldsTest : public QObject
{
    Q_OBJECT

    /// `places` gives an order as places in the plan's list, or is empty for the order as listed.
    static void compareMean(const Project& project, std::string_view places, int assumptions, double meanDays)
    {
        Order order = project.order;
        if (!places.empty())
            std::ranges::transform(split(places, ' '), order.begin(),
                                   [](std::string_view place) { return static_cast<Index>(*parseNumber(place)); });
        QCOMPARE(countAssumptions(project, order), assumptions);
        SimulationParameters parameters = *project.simulationSettings;
        parameters.runs = std::max(1000, trials(1000)); // fewer would only test luck
        const Summary days = simulate(project, order, parameters, {}, {}, Detail::Totals).duration;
        const double luck = 2 * days.sd / std::sqrt(parameters.runs) / days.mean;
        VERIFY_NEAR(days.mean, meanDays, std::max(0.01, luck));
    }

private slots:
    void aLaunchWaitsForTheRedesignThatItRestsOn()
    {
        const Project project = load(testFile("claims/launch_before_rework.daha"));
        const Simulation result = simulate(project, project.order, {});
        QCOMPARE(result.duration.least, 28.0);
        QCOMPARE(result.duration.greatest, 34.0);
        VERIFY_NEAR(result.duration.mean, 31, 0.005);
        QCOMPARE(result.milestones.front().second.p80.days, 26.0);
        QCOMPARE(result.tasks[0].criticality, 1.0);
    }

    void aTypedProbabilityCountsOnAHardDependency()
    {
        Project project = load(testFile("claims/hard_stops_knock_on.daha"));
        QCOMPARE(simulate(project, project.order, {}).duration.p80, 34.0);
        setMarks(project, {{.consumer = 1, .supplier = 0, .hard = true}});
        QCOMPARE(simulate(project, project.order, {}).duration.p80, 26.0);
    }

    void reworkOnCriticalWorkOfARealPlanMovesItsFinish()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        Project project = load(publicData("schedules/project_software.xml"));
        const auto named = [&](const char* name) {
            return static_cast<Index>(std::ranges::find(project.activities, name, &Activity::name)
                                      - project.activities.begin());
        };
        setMarks(project, {{.consumer = named("Develop code"),
                            .supplier = named("Test module integration"),
                            .probability = 0.5,
                            .impact = 0.8}});
        const Simulation result = simulate(project, project.order, {.runs = 100});
        QCOMPARE(result.duration.least, scheduleOf(project).length);
        VERIFY_NEAR(result.duration.greatest - result.duration.least, 0.8 * 15, 1e-9);
    }

    void workUnderWayPausesOnlyForItsOwnSuppliers()
    {
        // The check ends on day 4 and has the design redone until day 6. The long job began on day 3.
        Project project = parse("ID,Name,Duration,Predecessors\n1,Design,2,\n2,Build,1,1\n3,Check,1,2\n4,Long,9,2\n");
        setMarks(project, {{.consumer = 0, .supplier = 2, .probability = 1, .impact = 1}});
        QCOMPARE(simulate(project, project.order, {.runs = 1}).duration.mean, 12.0);
    }

    void nothingBeginsWhileWorkThatLeadsToItIsBeingRedone()
    {
        Random random(1);
        int redos = 0;
        for (int trial = 0; trial < trials(200); ++trial) {
            Project project = randomLogic(random, 2 + random.below(16));
            addAssumptions(project, random);
            if (trial % 2 == 0)
                addDates(project, random);
            addResources(project, random, 2);
            const Network network(project, {.level = trial % 3 == 0, .uncertainty = Uncertainty{0.8, 1.5}},
                                  Network::Need::Days);
            const auto leads = chainsOfWaiting(project);
            Engine engine(network, project.order);
            Draw draw;
            network.rework.draw(1, trial, draw);
            QVERIFY(engine.run(draw));
            for (const auto& [redone, from, to] : engine.redos()) {
                ++redos;
                for (Index activity = 0; activity < project.size(); ++activity) {
                    const Activity& own = project.activities[activity];
                    const double start = engine.times()[activity].start;
                    const bool isFree = own.actuals.start || own.drivesNothing();
                    QVERIFY2(isFree || !leads[activity][redone] || start <= from + 0.01 || start >= to - 0.01,
                             qPrintable(QString("trial %1, %2").arg(trial).arg(toQt(own.name))));
                }
            }
        }
        QVERIFY(redos > trials(100));
    }

    void meansAgreeWithAnIndependentSimulator()
    {
        REQUIRE_PUBLIC_DATA(Fronts);
        for (auto& row : records(publicData("fronts/days.csv"))) {
            if (row["order_of"] != "listed" && row["order_of"] != "front")
                continue;
            compareMean(load(publicData("fronts/" + toQt(row["plan"]))), row["order"], std::stoi(row["assumptions"]),
                        std::stod(row["days"]));
        }
    }

    void meansOfAnInventedPlanAgreeWithItToo()
    {
        const Project project = load(testFile("invented45.daha"));
        compareMean(project, "", 13, 137.21);
        compareMean(project,
                    "16 10 17 21 19 0 18 1 2 5 3 14 36 28 4 27 30 25 22 24 6 26 9 34 29 32 11 38 7 33 37 35 42 43 8 31 "
                    "39 44 13 12 41 15 20 23 40",
                    16, 84.02);
    }
};

DAHA_TEST(RedoHoldsTest)
#include "redo_holds_test.moc"
