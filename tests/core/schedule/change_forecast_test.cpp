#include "core/schedule/change_forecast.h"
#include "core/schedule/engine.h"
#include "tests/support/schedules.h"

#include <numeric>

using namespace daha;
using namespace daha::test;

namespace {

/// Brief, then Draw and Price side by side, then Build. Each day costs 10.
Project diamondWithRework(double probability)
{
    Project project = parse("ID,Name,Duration,Cost,Predecessors\n1,Brief,2,20,\n2,Draw,10,100,1\n3,Price,4,40,1\n"
                            "4,Build,20,200,\"2,3\"\n");
    project.simulationSettings.set(&SimulationParameters::defaultProbability, probability);
    project.simulationSettings.set(&SimulationParameters::runs, 2000);
    return project;
}

ChangeForecast forecastOfChangeTo(const Project& project, Index source)
{
    return ChangeForecast::of(project, ChangeImpact::of(project, source));
}

} // namespace

class ChangeForecastTest : public QObject
{
    Q_OBJECT

private slots:
    void aCertainChangeAddsWhatLongerTasksWould()
    {
        Project project = diamondWithRework(1);
        const ChangeForecast forecast = forecastOfChangeTo(project, 0);
        // Half of Draw and of Price, and three quarters of Build, which both reach. Price has slack.
        VERIFY_NEAR(forecast.byReached.days.mean, 5 + 15, 1e-9);
        VERIFY_NEAR(forecast.byReached.cost.mean, 50 + 20 + 150, 1e-9);
        VERIFY_NEAR(forecast.withSource.days.mean, 2 + 5 + 15, 1e-9);

        project.activities[3].learning = 0.2;
        VERIFY_NEAR(forecastOfChangeTo(project, 2).byReached.days.mean, 2, 1e-9);
    }

    void theMeanCostIsThatOfTheCombinedRisks()
    {
        const Project project = diamondWithRework(0.4);
        double expected = 0;
        for (const Exposure& exposure : ChangeImpact::of(project, 0).reached)
            expected += exposure.risk * project.activities[exposure.activity].cost->likely;
        const Interval cost = forecastOfChangeTo(project, 0).byReached.cost;
        QVERIFY(std::abs(cost.mean - expected) < 2 * cost.margin && cost.margin < 0.05 * expected);
    }

    void finishedWorkIsTakenUpAgainAtTheStatusDate()
    {
        Project project = diamondWithRework(1);
        project.timing.start = at("2030-01-07T08:00");
        const Schedule planned = scheduleOf(project);
        for (const Index done : {0, 1, 2}) {
            project.activities[done].actuals.start = planned.activities[done].dates->start;
            project.activities[done].actuals.finish = planned.activities[done].dates->finish;
        }
        project.timing.statusDate = planned.activities[3].dates->start;
        // Price had six days of slack, but they have gone by.
        const ChangeForecast forecast = forecastOfChangeTo(project, 2);
        VERIFY_NEAR(forecast.byReached.days.mean, 10, 1e-6);
        VERIFY_NEAR(forecast.withSource.days.mean, 4 + 10, 1e-6);
        VERIFY_NEAR(forecastOfChangeTo(project, 0).withSource.days.mean, 2 + 5 + 15, 1e-6);
    }

    void anAssumptionIsNotStruckTwiceByOneChange()
    {
        Project project = planOf("B>A");
        for (Activity& activity : project.activities)
            activity.duration = activity.cost = Estimate::exactly(10);
        project.simulationSettings.set(&SimulationParameters::defaultProbability, 1.0);
        project.simulationSettings.set(&SimulationParameters::runs, 10);
        VERIFY_NEAR(forecastOfChangeTo(project, 1).withSource.cost.mean, 10 + 5, 1e-9);
    }

    void anyPlanPlaysOutAsBeforeWithoutAChangeAndPaysForOne()
    {
        Random random(2);
        for (int trial = 0; trial < trials(200); ++trial) {
            const Project project = randomMixedPlan(random, trial);
            const Network network(project, *project.simulationSettings, Network::Need::Days);
            Engine engine(network, project.order);
            Draw draw = network.rework.likely();
            const Totals before = engine.run(draw).value();
            draw.redone.resize(project.size());
            VERIFY_NEAR(engine.run(draw).value().duration, before.duration, 1e-6);
            for (Index activity = 0; activity < project.size(); ++activity)
                draw.redone[activity] = project.activities[activity].drivesNothing() ? 0 : 0.5 * random.below(3);
            std::ranges::fill(draw.costs, 1);
            const double cost = network.rework.fixedCost + project.size()
                                + std::accumulate(draw.redone.begin(), draw.redone.end(), 0.0);
            VERIFY_NEAR(engine.run(draw).value().cost, cost, 1e-6);
        }
    }
};

DAHA_TEST(ChangeForecastTest)
#include "change_forecast_test.moc"
