#include "core/schedule/simulation.h"

#include "core/analysis/loops.h"
#include "core/model/costs.h"
#include "core/model/limits.h"
#include "core/model/matrix.h"
#include "core/model/parallel.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

// Sizes count activities and dependencies.
constexpr int mostLanes = 32;
constexpr int sizeOfAllLanes = 160'000;
constexpr int sizePerTurn = 60'000; ///< What a lane plays out between two looks at the stop token.
constexpr int mostRunsPerTurn = 50;
constexpr std::size_t mostDrivers = 12;

/// Runs are dealt to lanes by number, not to threads as they come, so that the sums repeat on any machine.
struct Lane {
    Engine engine;
    std::optional<DriverTally> tally{};
    std::optional<FixedDateTally> dates{};
    std::unordered_map<int, Totals> blame{}; ///< By mark, over all of the lane's runs.
    Draw draw{};
    bool endless = false;
};

std::vector<CostlyLoop> costliestLoops(const ReworkModel& model, const std::vector<Lane>& lanes, int runs)
{
    constexpr std::size_t mostListed = 10;
    std::map<int, Totals> byMark;
    for (const Lane& lane : lanes) {
        for (const auto& [mark, caused] : lane.blame) {
            byMark[mark].duration += caused.duration / runs;
            byMark[mark].cost += caused.cost / runs;
        }
    }
    std::vector<CostlyLoop> loops;
    for (const auto& [mark, caused] : byMark) {
        if (caused.duration > 0 || caused.cost > 0)
            loops.push_back({model.termsByMark[mark].consumer, model.termsByMark[mark].supplier, caused});
    }
    std::ranges::stable_sort(loops, std::greater(),
                             [](const CostlyLoop& loop) { return std::pair(loop.caused.duration, loop.caused.cost); });
    loops.resize(std::min(loops.size(), mostListed));
    return loops;
}

/// The times at which the plan and its milestones are done, run by run.
class Arrivals
{
public:
    Arrivals(const Project& project, const Order& order, int runs, Detail detail)
    {
        constexpr int mostTimes = 10'000'000; // beyond this many, the first runs speak for all
        for (const Index activity : detail == Detail::Drivers ? order : Order()) {
            if (project.activities[activity].isMilestone() && !project.activities[activity].actuals.finish)
                m_milestones.push_back(activity);
        }
        m_milestoneTimes.assign(m_milestones.size(),
                                std::vector<double>(std::min(runs, mostTimes / std::max(1, countOf(m_milestones)))));
    }

    void makeRoom(int runs) { m_finishes.resize(runs); }

    /// Threads may record different runs at once.
    void record(int run, const Engine& engine)
    {
        m_finishes[run] = engine.finishTime();
        for (std::size_t i = 0; i < m_milestones.size() && run < countOf(m_milestoneTimes[i]); ++i)
            m_milestoneTimes[i][run] = engine.times()[m_milestones[i]].finish;
    }

    [[nodiscard]] std::span<const double> finishes() const { return m_finishes; }

    void report(Simulation& result, const Project& project, const Network& network)
    {
        const auto forecastOf = [&](std::vector<double> times, bool marksStart) {
            times.resize(std::min(times.size(), m_finishes.size()));
            const Summary summary = summarise(times);
            const auto point = [&](double time) {
                const double lean = marksStart && network.hasOneClock() ? network.tolerance : 0; // into the next shift
                Forecast::Point made{network.daysAt(time), std::nullopt};
                if (project.timing.start)
                    made.date = network.momentAt(time + lean);
                const double end =
                    made.date ? network.timeOf(Moment(dateOf(*made.date)) + std::chrono::minutes(minutesInDay - 1))
                              : made.roundedUp();
                made.chance = shareWithin(times, std::max(time, end + (lean > 0 ? -lean : network.tolerance)));
                return made;
            };
            if (project.timing.start
                && !(network.daysAt(summary.p95) <= network.daysAt(Moment(*makeDate(limits::lastYear, 12, 31)))))
                throw Error(
                    Text::tr("The plan would run past the year %1, which is the limit. Its longest task is %2.")
                        .arg(limits::lastYear, inQuotes(std::ranges::max(project.activities, {}, [](const Activity& a) {
                                                            return a.duration.value_or(Estimate{}).worst;
                                                        }).name)));
            return Forecast{point(summary.p50), point(summary.p80), point(summary.p95)};
        };
        result.finish = forecastOf(m_finishes, false);
        result.finishVaries = std::ranges::max(m_finishes) > std::ranges::min(m_finishes) + network.tolerance;
        for (std::size_t i = 0; i < m_milestones.size(); ++i)
            result.milestones.emplace_back(
                m_milestones[i],
                forecastOf(std::move(m_milestoneTimes[i]), project.activities[m_milestones[i]].isStartMilestone));
    }

private:
    std::vector<double> m_finishes;
    Order m_milestones;
    std::vector<std::vector<double>> m_milestoneTimes;
};

std::optional<double> deadlineOf(const Project& project, const Network& network, const SimulationParameters& parameters)
{
    if (parameters.deadlineDate && !project.timing.start)
        throw Error(Text::tr(
            "The deadline is a date, but the plan has no start. Give it one, or give the deadline in working days."));
    return parameters.deadlineDate ? network.daysAt(*parameters.deadlineDate) : parameters.deadline;
}

/// Of a cost, or with no currency given, of days.
std::string describeChange(const Interval& change, const char* lower, const char* higher, const char* unclear,
                           const std::optional<std::string>& currency = {})
{
    // An interval that rounds to one figure would look like none.
    const bool isNarrow = formatRounded(change.low()) == formatRounded(change.high());
    const auto text = [&](double value) -> std::string {
        return currency ? withCurrency(formatRounded(value), *currency)
                        : Text::plural("%n days", "%n day", roundedToTell(value));
    };
    const auto edge = [&](double value) {
        return withCurrency(formatNumber(isNarrow ? std::round(value * 100) / 100 : roundedToTell(value)),
                            currency.value_or(""));
    };
    if (change.high() < 0)
        return Text::tr(lower).arg(text(-change.mean), edge(-change.high()), edge(-change.low()));
    return Text::tr(change.low() > 0 ? higher : unclear)
        .arg(text(change.mean), edge(change.low()), edge(change.high()));
}

} // namespace

void refuseEndlessRework(const Project& project, const Engine& engine)
{
    std::map<int, int> strikes;
    for (const Engine::Rework& rework : engine.reworks())
        ++strikes[rework.mark];
    const int busiest = std::ranges::max_element(strikes, {}, &std::pair<const int, int>::second)->first;
    const Dependency& mark = engine.times().network().dependencies.list()[busiest];
    throw Error(
        Text::tr("Rework never dies out. The busiest loop is this one: %1 Lower the rework probabilities on it.")
            .arg(LoopFinder(project.matrix().graph()).describe(project, mark.consumer, mark.supplier)));
}

double Forecast::Point::roundedUp() const
{
    const double scale = days < 10 ? 10 : 1;
    return std::ceil(days * scale - 1e-6) / scale + 0.0;
}

Simulation simulate(const Project& project, const Order& order, const SimulationParameters& parameters,
                    const std::stop_token& stop, const std::function<void(double)>& progress, Detail detail)
{
    const Network network(project, parameters, Network::Need::Days, Network::Marks::FewestNeeded);
    const int size =
        project.size() + std::max(network.dependencies.size(), network.bundleCount > 0 ? network.linkWork() : 0);
    const int laneCount = std::min(std::clamp(sizeOfAllLanes / size, 2, mostLanes), parameters.runs);
    const int runsPerTurn = laneCount * std::clamp(sizePerTurn / size, 1, mostRunsPerTurn);
    Lane model{Engine(network, order)};
    if (detail == Detail::Drivers) {
        model.tally.emplace(network, model.engine.run(network.rework.likely()).value_or(Totals{}).duration);
        model.dates.emplace(project, network);
    }
    std::vector<Lane> lanes(laneCount, model);
    Arrivals arrivals(project, order, parameters.runs, detail);

    Simulation result;
    result.deadline = deadlineOf(project, network, parameters);
    result.deadlineDate = parameters.deadlineDate;
    result.currency = project.currency;
    if (const Calendar& calendar = project.timing.calendar(0); project.timing.start) {
        const WorkClock clock(calendar);
        result.axis = {clock, clock.workAt(minutesOf(network.momentAfter(0))), 60 * calendar.hoursPerDay};
    }
    withThreads(parameters.threads, [&] {
        do {
            const int first = result.runs();
            result.durations.resize(std::min(first + runsPerTurn, parameters.runs));
            result.costs.resize(result.durations.size());
            arrivals.makeRoom(result.runs());
            parallelFor(laneCount, [&](int number) {
                Lane& lane = lanes[number];
                for (int run = first + number; run < result.runs() && !lane.endless; run += laneCount) {
                    network.rework.draw(parameters.seed, run, lane.draw);
                    const auto totals = lane.engine.run(lane.draw);
                    lane.endless = !totals;
                    for (const auto& [mark, caused, redone] : lane.engine.reworks()) {
                        lane.blame[mark].duration += caused.duration;
                        lane.blame[mark].cost += caused.cost;
                    }
                    result.durations[run] = totals.value_or(Totals{}).duration;
                    result.costs[run] = totals.value_or(Totals{}).cost;
                    arrivals.record(run, lane.engine);
                    if (lane.tally)
                        lane.tally->add(lane.engine, lane.draw, result.durations[run]);
                    if (lane.dates)
                        lane.dates->add(lane.engine.times());
                }
            });
            if (const auto endless = std::ranges::find_if(lanes, &Lane::endless); endless != lanes.end())
                refuseEndlessRework(project, endless->engine);
            if (progress)
                progress(static_cast<double>(result.runs()) / parameters.runs);
        } while (result.runs() < parameters.runs && !stop.stop_requested());
    });
    result.duration = summarise(result.durations);
    result.cost = summarise(result.costs);
    result.loops = costliestLoops(network.rework, lanes, result.runs());
    arrivals.report(result, project, network);
    if (parameters.deadlineDate)
        result.deadlineChance =
            shareWithin(arrivals.finishes(), network.timeOf(*parameters.deadlineDate) + network.tolerance);
    else if (result.deadline)
        result.deadlineChance = shareWithin(result.durations, *result.deadline);
    if (model.tally) {
        for (const Lane& lane : lanes) {
            model.tally->merge(*lane.tally);
            model.dates->merge(*lane.dates);
        }
        result.fixedDates = model.dates->chances(result.runs());
        result.tasks = model.tally->taskRisks();
        result.drivers = model.tally->drivers(mostDrivers);
    }
    return result;
}

std::string describeDifference(const Simulation& before, const Simulation& after)
{
    if (std::min(before.runs(), after.runs()) < 2)
        return Text::tr("There are too few runs to compare the orders.");
    const Interval change = pairedDifference(before.durations, after.durations);
    const Interval dearer = pairedDifference(before.costs, after.costs);
    if (change.mean == 0 && change.margin == 0 && dearer.mean == 0)
        return Text::tr("The new order is no better: it makes no difference to the finish or the cost.");
    std::string text = describeChange(
        change, Text::noop("The new order finishes %1 sooner on average (95% confidence interval: %2 to %3)."),
        Text::noop("The new order is no better: it finishes %1 later on average (95% confidence interval: %2 to %3)."),
        Text::noop("The new order is no better as far as these runs show: the finish changes by %1 (95% "
                   "confidence interval: %2 to %3)."));
    if (before.cost.greatest > 0 && dearer.mean == 0 && dearer.margin == 0) {
        text += " " + std::string(Text::tr("It costs the same."));
    } else if (before.cost.greatest > 0) {
        text += " "
                + describeChange(dearer, Text::noop("It costs %1 less (%2 to %3)."),
                                 Text::noop("It costs %1 more (%2 to %3)."),
                                 Text::noop("Its cost is about the same (%2 to %3)."), after.currency);
    }
    return text;
}

} // namespace daha
