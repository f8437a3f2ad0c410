#include "core/search/levelling/time_grid.h"

#include "core/search/levelling/tuning.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace daha {
namespace {

constexpr double mostUnits = 32'000; ///< Of one resource, so that they fit below its guard bit.
constexpr double rounding = 1e-9;

bool isWhole(double value)
{
    return std::abs(value - std::round(value)) <= rounding * std::max(1.0, std::abs(value));
}

/// The first of `scales` that makes every value whole, or else the last that is allowed.
double scaleFor(const std::vector<double>& values, std::initializer_list<double> scales, double largest)
{
    double chosen = std::min(largest, *scales.begin());
    for (const double scale : scales) {
        if (scale > largest)
            break;
        chosen = scale;
        if (std::ranges::all_of(values, [&](double value) { return isWhole(value * scale); }))
            break;
    }
    return chosen;
}

int unitsIn(const TimeGrid::Demand& demand, int resource)
{
    const int shift = resource % TimeGrid::resourcesPerWord * TimeGrid::bitsPerResource;
    return demand.word == resource / TimeGrid::resourcesPerWord ? static_cast<int>(demand.units >> shift & 0x7FFF) : 0;
}

} // namespace

TimeGrid::TimeGrid(const Network& network, const Order& order) : jobs(network.size()), isExact(network.hasOneClock())
{
    Timetable times(network, order, Timetable::Limits::Off);
    times.reset(network.rework.likely().durations);
    times.placeInTurn();
    unlimitedDays = network.daysAt(times.finish());
    packResources(network);

    std::vector<double> days;
    double totalDays = unlimitedDays;
    for (Index activity = 0; activity < size(); ++activity) {
        days.insert(days.end(), {network.daysAt(times.stintStart(activity)), network.daysAt(times[activity].finish)});
        totalDays += std::max(0.0, days.back() - *(days.end() - 2));
        for (const Network::TimedLink& link : network.linksInto(activity)) {
            days.push_back(network.hasOneClock() ? times.lagOf(link) / network.timePerDay() : 0);
            totalDays += std::abs(days.back());
        }
    }
    const double mostTicks = std::min(levellingTuning.grid.mostTicksPerJob * size(),
                                      levellingTuning.grid.mostCells / std::max(1, countOf(capacities)));
    daysPerTick = 1
                  / scaleFor(days, {1, 2, 4, 5, 8, 10, 16, 20, 24, 40, 48, 60, 80, 100, 480},
                             mostTicks / std::max(totalDays, rounding));

    for (const Index activity : order) {
        const Network::Node& node = network.nodes[activity];
        Job& job = jobs[activity];
        if (node.role == Network::Role::Idle)
            continue;
        const int finish = ticksOf(network.daysAt(times[activity].finish));
        const int start = std::min(finish, ticksOf(network.daysAt(times.stintStart(activity))));
        job.duration = finish - start;
        if (node.isPinned()) {
            job.release = start;
            for (const Demand& demand : std::exchange(job.demands, {}))
                bookings.push_back({start, finish, demand});
        } else {
            job.release = std::max(ticksOf(network.daysAt(node.start.earliest)),
                                   node.finish.earliest > -Network::never
                                       ? ticksOf(network.daysAt(node.finish.earliest)) - job.duration
                                       : 0);
            addGaps(network, times, activity);
        }
        const bool movesWithLinks =
            node.isPinned() && node.role != Network::Role::Manual && node.obeysLinks && node.timedLinks.size() > 0;
        isExact = isExact && !movesWithLinks && (node.isPinned() || !node.hasOverridingDate());
    }

    heads.resize(size());
    tails.resize(size());
    for (const Index activity : order) {
        heads[activity] = jobs[activity].release;
        int longestWait = 0;
        for (const auto& [other, gap] : jobs[activity].gaps[0]) {
            heads[activity] = std::max(heads[activity], heads[other] + gap);
            longestWait = std::max(longestWait, gap - jobs[other].duration);
        }
        horizon += jobs[activity].duration + longestWait;
    }
    for (const Index activity : Order(order.rbegin(), order.rend())) {
        const Job& job = jobs[activity];
        int longestWait = 0;
        for (const auto& [other, gap] : job.gaps[1]) {
            tails[activity] = std::max(tails[activity], tails[other] - jobs[other].duration + gap);
            longestWait = std::max(longestWait, gap - jobs[other].duration);
        }
        tails[activity] += job.duration;
        horizon += longestWait;
    }
    horizon += std::ranges::max(heads) + 1;
}

int TimeGrid::ticksOf(double days)
{
    isExact = isExact && isWhole(days / daysPerTick);
    return static_cast<int>(std::lround(std::clamp(days / daysPerTick, 0.0, levellingTuning.grid.mostCells)));
}

/// Leaves out the resources of which there is enough for all at once.
void TimeGrid::packResources(const Network& network)
{
    std::vector<std::vector<double>> amounts(network.capacities.size());
    for (const auto& [resource, units] : network.demands)
        amounts[resource].push_back(units);
    std::vector<std::pair<int, double>> placeAndScale(amounts.size(), {-1, 0});
    for (int place = 0, resource = 0; resource < countOf(amounts); ++resource) {
        const double capacity = network.capacities[resource];
        if (std::accumulate(amounts[resource].begin(), amounts[resource].end(), 0.0) <= capacity)
            continue;
        const double scale = scaleFor(amounts[resource], {1, 12, 100, 1200, 10'000}, mostUnits / capacity);
        isExact =
            isExact && std::ranges::all_of(amounts[resource], [&](double units) { return isWhole(units * scale); });
        capacities.resize(place / resourcesPerWord + 1, guards);
        capacities.back() += static_cast<std::uint64_t>((capacity + unitsTolerance) * scale)
                             << (place % resourcesPerWord * bitsPerResource);
        placeAndScale[resource] = {place++, scale};
    }
    for (Index activity = 0; activity < size(); ++activity) {
        std::map<int, std::uint64_t> words;
        for (const auto& [resource, units] : network.demandsOf(activity)) {
            if (const auto [place, scale] = placeAndScale[resource]; place >= 0)
                words[place / resourcesPerWord] += static_cast<std::uint64_t>((units + unitsTolerance) * scale)
                                                   << (place % resourcesPerWord * bitsPerResource);
        }
        for (const auto& [word, units] : words)
            jobs[activity].demands.push_back({word, units});
    }
}

void TimeGrid::addGaps(const Network& network, const Timetable& times, Index activity)
{
    for (const Network::TimedLink& link : network.linksInto(activity)) {
        const double lag = network.daysAt(times.timeOf(link)) - network.daysAt(times.originOf(link, link.fromStart));
        const int lagTicks = lag < 0 ? -ticksOf(-lag) : ticksOf(lag);
        // From a group's start only the earliest of its activities counts, and a share of its length can grow.
        const bool isLoose = link.sources.size() > 1 && (link.fromStart || link.lagIsShare);
        isExact = isExact && !isLoose;
        for (const auto& [supplier, mark] : network.sourcesOf(link)) {
            const double begun =
                link.fromStart && network.nodes[supplier].isPinned()
                    ? network.daysAt(times.stintStart(supplier)) - network.daysAt(times[supplier].start)
                    : 0;
            const int gap = lagTicks + (link.fromStart ? -ticksOf(begun) : jobs[supplier].duration)
                            - (link.toFinish ? jobs[activity].duration : 0);
            if (link.fromStart && times.startForLinks(supplier) > times.originOf(link, true))
                continue;
            jobs[activity].gaps[0].push_back({supplier, gap});
            jobs[supplier].gaps[1].push_back({activity, gap + jobs[activity].duration - jobs[supplier].duration});
        }
    }
}

/// Some jobs cannot start before a head, nor end later than a tail before the end. Between the two, their work must
/// fit the capacity; and those that take more than half of it cannot overlap at all.
int TimeGrid::lowerBound() const
{
    int bound = 0;
    for (Index job = 0; job < size(); ++job)
        bound = std::max(bound, heads[job] + tails[job]);
    for (int resource = 0; resource < resourcesPerWord * countOf(capacities); ++resource) {
        const int capacity = unitsIn({resource / resourcesPerWord, capacities[resource / resourcesPerWord]}, resource);
        std::vector<std::pair<Index, int>> users;
        for (Index job = 0; job < size(); ++job) {
            for (const Demand& demand : jobs[job].demands) {
                if (unitsIn(demand, resource) > 0 && jobs[job].duration > 0)
                    users.emplace_back(job, unitsIn(demand, resource));
            }
        }
        const auto timeAfter = [&](const std::pair<Index, int>& user) {
            return tails[user.first] - jobs[user.first].duration;
        };
        std::ranges::sort(users, std::greater(), timeAfter);
        for (int i = 0; i <= countOf(users); i += countOf(users) / levellingTuning.mostHeads + 1) {
            const int head = i == 0 ? 0 : heads[users[i - 1].first];
            std::int64_t work = 0;
            int alone = 0;
            for (const auto& user : users) {
                if (heads[user.first] < head)
                    continue;
                work += std::int64_t{user.second} * jobs[user.first].duration;
                alone += 2 * user.second > capacity ? jobs[user.first].duration : 0;
                bound = std::max(bound, head + std::max(alone, static_cast<int>((work + capacity - 1) / capacity))
                                            + timeAfter(user));
            }
        }
    }
    return bound;
}

} // namespace daha
