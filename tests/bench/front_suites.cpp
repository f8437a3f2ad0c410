#include "core/schedule/player.h"
#include "tests/bench/bench.h"
#include "tests/bench/nsga.h"
#include "tests/support/fronts.h"

#include <ctime>

namespace daha::bench {
namespace {

constexpr int frontSeeds = 3;
constexpr double frontSeconds = 3;

SequenceResult balanced(const Project& project, int seed, std::optional<double> seconds)
{
    SettingTexts settings{{"objective", "balanced"}, {"threads", "2"}, {"seed", std::to_string(seed)}};
    if (seconds)
        settings["time"] = formatNumber(*seconds);
    return test::run(project, settings);
}

/// Afresh, by the general engine.
RatedOrder simulated(const Project& project, const Order& order)
{
    return {order, countAssumptions(project, order), test::simulatedDays(project, order)};
}

QString countAndDays(const RatedOrder& rated)
{
    return QString("%1: %2").arg(rated.assumptions).arg(fixed(rated.days, 0));
}

/// The days to reach, by count, for each plan.
std::map<std::string, std::map<int, double>> referenceFronts()
{
    std::map<std::string, std::map<int, double>> fronts;
    for (auto& row : test::records(test::publicData("fronts/days.csv"))) {
        if (row["order_of"] == "front")
            fronts[row["plan"]][std::stoi(row["assumptions"])] = std::stod(row["days"]);
    }
    return fronts;
}

/// How far a search's fronts lie above a reference, over several seeds.
class Gaps
{
public:
    void add(const Project& project, const std::vector<Order>& orders, const std::map<int, double>& reference)
    {
        std::vector<RatedOrder> found;
        found.reserve(orders.size());
        for (const Order& order : orders)
            found.push_back(simulated(project, order));
        std::vector<double> gaps;
        for (const auto& [count, days] : reference) {
            if (const double reached = test::daysWithin(found, count); reached < Network::never)
                gaps.push_back(100 * (reached / days - 1));
        }
        m_missed += countOf(reference) - countOf(gaps);
        m_means.push_back(summarise(gaps).mean);
    }

    [[nodiscard]] QString text() const
    {
        const Summary gaps = summarise(m_means);
        return QString("%1 (%2)").arg(fixed(gaps.mean), fixed(gaps.greatest))
               + (m_missed > 0 ? QString(", %1 missed").arg(m_missed) : QString());
    }

private:
    std::vector<double> m_means;
    int m_missed = 0; ///< Counts with fewer assumptions than any order found.
};

std::vector<Order> ordersOf(const SequenceResult& result)
{
    std::vector<Order> orders;
    for (const RatedOrder& choice : result.outlook->choices)
        orders.push_back(choice.order);
    return orders;
}

void frontsInDays()
{
    const Report report("Fronts: mean per cent above the reference (worst seed)",
                        {"Plan", "Counts", "DaHA, 3 s", "DaHA, Quick", "Quick's seconds", "NSGA-II, 3 s"});
    for (const auto& [plan, reference] : referenceFronts()) {
        const Project project = test::load(test::publicData("fronts/" + toQt(plan)));
        Gaps timed;
        Gaps quick;
        Gaps baseline;
        double slowest = 0;
        for (int seed = 1; seed <= frontSeeds; ++seed) {
            timed.add(project, ordersOf(balanced(project, seed, frontSeconds)), reference);
            const SequenceResult result = balanced(project, seed, {});
            quick.add(project, ordersOf(result), reference);
            slowest = std::max(slowest, result.seconds);
            baseline.add(project, nsga2(project, frontSeconds, seed), reference);
        }
        report.add({toQt(plan), QString::number(reference.size()), timed.text(), quick.text(), fixed(slowest, 1),
                    baseline.text()});
    }
}

void frontsInSteps()
{
    constexpr int seeds = 10;
    int runs = 0;
    int reached = 0;
    double slowest = 0;
    for (auto& row : test::records(test::publicData("fronts/steps.csv"))) {
        const Project project = test::load(test::publicData("dsms/" + toQt(row["matrix"])));
        for (int seed = 1; seed <= seeds; ++seed, ++runs) {
            const SequenceResult result = balanced(shuffled(project, seed), seed, {});
            const double steps = test::daysWithin(result.outlook->choices, std::stoi(row["most_assumptions"]));
            reached += steps == std::stod(row["fewest_steps"]) ? 1 : 0;
            slowest = std::max(slowest, result.seconds);
        }
    }
    Report("The proven fewest steps, with no time limit", {"Reached", "Slowest"})
        .add({QString("%1 of %2").arg(reached).arg(runs), fixed(slowest) + " s"});
}

double runsPerSecond(const Project& project, bool onQuickEngine)
{
    constexpr int draws = 200;
    constexpr double leastSeconds = 0.3;
    const Network network(project, *project.simulationSettings, Network::Need::Days);
    std::vector<Draw> luck(draws);
    for (int run = 0; run < draws; ++run)
        network.rework.draw(1, run, luck[run]);
    Player player(network, onQuickEngine);
    player.setOrder(project.order, Workflow(project.matrix(), project.order));
    const auto spent = [start = std::clock()] { return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC; };
    int runs = 0;
    for (; spent() < leastSeconds; runs += draws) {
        for (const Draw& draw : luck)
            player.run(draw);
    }
    return runs / spent();
}

} // namespace

void fronts(const Options& /*options*/)
{
    frontsInDays();
    frontsInSteps();
}

void largeFronts(const Options& /*options*/)
{
    const Report report("Invented plans: assumptions and mean days",
                        {"Plan", "Limit", "Seconds", "As it was", "scott", "Chosen", "First choice", "Last choice"});
    for (const auto& [size, seconds] : {std::pair<int, std::optional<double>>(150, {}), {1000, 10}}) {
        for (auto [name, project] :
             {std::pair("long reach", inventedPlan(size, 1)), {"short reach", test::inventedDevelopment(size, 1)}}) {
            // A user's order that breaks the rule against avoidable feedback may be beyond any goal's reach.
            precedenceOf(project, AvoidableFeedback::Forbid).repair(project.order);
            const SequenceResult result = balanced(project, 1, seconds);
            const SearchParameters scott{.threads = 2, .seconds = seconds};
            const auto rated = [&plan = project](const Order& order) { return countAndDays(simulated(plan, order)); };
            report.add({QString("%1, %2").arg(size).arg(name), seconds ? fixed(*seconds, 0) + " s" : "Quick",
                        fixed(result.seconds, 1), rated(project.order),
                        rated(findOrder(project, scott, RunControl({}, seconds)).order), rated(result.order),
                        rated(ordersOf(result).front()), rated(ordersOf(result).back())});
        }
    }
}

void engines(const Options& /*options*/)
{
    const Report report("Thousands of runs with rework, in a second of processor time",
                        {"Plan", "Engine", "QuickEngine", "Times as many"});
    const auto add = [&](const QString& name, const Project& project) {
        const double general = runsPerSecond(project, false);
        const double quick = runsPerSecond(project, true);
        report.add({name, fixed(general / 1000, 1), fixed(quick / 1000, 1), fixed(quick / general, 1)});
    };
    for (const auto& [plan, reference] : referenceFronts())
        add(toQt(plan), test::load(test::publicData("fronts/" + toQt(plan))));
    for (const int size : {150, 1000})
        add(QString("Invented, %1").arg(size), test::inventedDevelopment(size, 1));
}

} // namespace daha::bench
