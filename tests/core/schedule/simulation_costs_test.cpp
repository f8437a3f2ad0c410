#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "core/schedule/simulation.h"
#include "tests/support/schedules.h"

using namespace daha;
using namespace daha::test;

class SimulationCostsTest : public QObject
{
    Q_OBJECT

private slots:
    void peoplePaidByTheDayCostMoreWhenTheWorkTakesLonger()
    {
        Project project = load(testFile("claims/day_rate.daha"));
        const Simulation result = simulate(project, project.order, {});
        VERIFY_NEAR(result.cost.mean, 2700, 0.005);
        QCOMPARE(shareWithin(result.costs, 2000), 0.0);

        project.resources.push_back({"Bricks", std::nullopt});
        project.activities[0].assignments = {{1, 1, Quote{500}}};
        QCOMPARE(simulate(project, project.order, {}).cost.greatest, 500.0);
    }

    void onePersonWhoDoesEverythingCostsTheRateTimesTheDays()
    {
        Random random(1);
        for (int trial = 0; trial < trials(40); ++trial) {
            Project project = randomLogic(random, 2 + random.below(10));
            std::vector<Dependency> links = project.dependencies().list();
            for (Dependency& link : links)
                link = {.consumer = link.consumer, .supplier = link.supplier, .probability = 0.3};
            replaceMarks(project, links);
            const double rate = 50.0 * (1 + random.below(9));
            project.resources = {{"Fitter", 1, rate}};
            for (Activity& activity : project.activities) {
                activity.duration = Estimate{1, 2.0 + random.below(3), 9};
                activity.assignments = {{0, 1}};
            }
            // Rework can leave the fitter idle for a while, which is not paid for.
            const SimulationParameters parameters{.runs = 50, .level = true, .noRework = trial % 2 == 0};
            const Simulation result = simulate(project, project.order, parameters);
            const Network network(project, parameters, Network::Need::Days);
            double daysWorked = 0;
            for (int run = 0; run < parameters.runs; ++run) {
                Engine engine(network, project.order);
                Draw draw;
                network.rework.draw(parameters.seed, run, draw);
                QVERIFY(engine.run(draw));
                for (const double days : draw.durations)
                    daysWorked += days;
                for (const Engine::Rework& rework : engine.reworks())
                    daysWorked += rework.caused.duration;
            }
            VERIFY_NEAR(result.cost.mean, rate * daysWorked / parameters.runs, 1e-9);
            if (parameters.noRework)
                VERIFY_NEAR(result.cost.mean, rate * result.duration.mean, 1e-9);
        }
    }

    void onlyWhatRemainsOfWorkUnderWayVaries()
    {
        Project project = load(testFile("claims/day_rate.daha"));
        project.timing.start = at("2030-01-07T08:00");
        project.activities[0].actuals = {project.timing.start, {}, {}, 5, 0.75};
        const Simulation result = simulate(project, project.order, {});
        VERIFY_NEAR(result.cost.mean, 100 * result.duration.mean, 1e-9);
        VERIFY_NEAR(result.cost.mean, 2175, 0.005);
    }

    void supervisionCostsForAsLongAsTheWorkLasts()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Build,10,\n2,Supervise,10,\"1SS,1FF\"\n");
        project.resources = {{"Foreman", 1, 300}};
        project.activities[0].duration = Estimate{10, 10, 25};
        project.activities[1].mode = Mode::LevelOfEffort;
        project.activities[1].assignments = {{0, 1}};
        QCOMPARE(scheduleOf(project).cost, 3000.0);
        const Simulation result = simulate(project, project.order, {.runs = 100});
        VERIFY_NEAR(result.cost.mean, 300 * result.duration.mean, 1e-9);
    }

    void aCostFromAFileFollowsTheDurationTheUnitsAndTheRate()
    {
        Project project = load(testFile("claims/stale_cost.daha"));
        const auto costOnceSaved = [&] { return scheduleOf(parse(writeProjectFile(project))).cost; };
        QCOMPARE(costOnceSaved(), 520.0);
        project.activities[0].duration = Estimate::exactly(20);
        QCOMPARE(costOnceSaved(), 1040.0);
        project.activities[0].assignments[0].units = 0.5;
        QCOMPARE(costOnceSaved(), 520.0);
        project.resources[0].rate = 80;
        QCOMPARE(costOnceSaved(), 800.0);
    }

    void workStaysWorkWhenItsLimitIsLifted()
    {
        Project project =
            parse(toQt(readBytes(testFile("claims/stale_cost.daha"))).remove(",\"rate\":50").toStdString());
        project.resources[0].capacity.reset();
        project.activities[0].duration = Estimate::exactly(5);
        QCOMPARE(scheduleOf(project).cost, 260.0);
    }
};

DAHA_TEST(SimulationCostsTest)
#include "simulation_costs_test.moc"
