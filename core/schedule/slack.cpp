#include "core/schedule/slack.h"

#include "core/model/parallel.h"
#include "core/schedule/drivers.h"
#include "core/schedule/late_times.h"
#include "core/schedule/planning.h"
#include "core/schedule/slack_horizons.h"
#include "core/schedule/slip_trial.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace daha {
namespace {

/// What all trials may place between them, counted in activities and links: a fraction of a second.
constexpr int mostPlacements = 3'000'000;
constexpr int fewestTrialsOfUse = 4;

bool canSlip(const Network::Node& node)
{
    return node.role != Network::Role::Done && node.role != Network::Role::Idle && !node.passesLinksOn;
}

/// Under limits a slip is sure to be harmless if nobody else notices it: the resources are free for longer, and nobody
/// is waiting for the time that it leaves, since whoever took that time would upset all that follows.
class UnnoticedSlips
{
public:
    explicit UnnoticedSlips(const Timetable& times)
        : m_times(times), m_network(times.network()), m_bookings(m_network),
          m_waiting(m_network.capacities.size(), ResourceUse(m_network.tolerance))
    {
        for (Index activity = 0; activity < m_network.size(); ++activity) {
            const Timetable::Slot& slot = times[activity];
            const WorkClock& clock = *m_network.nodes[activity].clock;
            m_bookings.take(activity, times.stintStart(activity), slot.finish);
            if (const double kept = times.keptStint(activity); kept < slot.stint)
                m_bookings.take(activity, clock.startAt(kept), clock.finishAt(kept + slot.left));
            for (const Network::Demand& demand : m_network.demandsOf(activity))
                m_waiting[demand.resource].add(clock.startAt(slot.linkedWork), times.stintStart(activity), 1);
            m_hasReservations =
                m_hasReservations
                || (times.keptStint(activity) < Network::never && !m_network.nodes[activity].isPinned());
        }
    }

    double operator()(Index activity, double latest)
    {
        const Timetable::Slot& slot = m_times[activity];
        const WorkClock& clock = *m_network.nodes[activity].clock;
        if (latest <= slot.stint || m_hasReservations)
            return std::min(latest, slot.stint);
        if (m_network.nodes[activity].demands.size() == 0 || !canSlip(m_network.nodes[activity]))
            return latest;
        // From its start, since work under way may be part of an overload, and would wait its turn once it moved.
        const double start = m_times.stintStart(activity);
        m_bookings.giveBack(activity, start, slot.finish);
        latest =
            std::min(latest, clock.workAt(m_bookings.roomUntil(activity, start, clock.finishAt(latest + slot.left)))
                                 - slot.left);
        for (const Network::Demand& demand : m_network.demandsOf(activity)) {
            const auto wanted = m_waiting[demand.resource].firstAbove(start, slot.finish, 0);
            latest = wanted ? std::min(latest, clock.lastStartBy(wanted->from)) : latest;
        }
        latest = std::max(latest, slot.stint);
        m_bookings.take(activity, start, std::max(slot.finish, clock.finishAt(latest + slot.left)));
        return latest;
    }

private:
    const Timetable& m_times;
    const Network& m_network;
    Bookings m_bookings;
    std::vector<ResourceUse> m_waiting; ///< How many activities wait that need each resource.
    bool m_hasReservations = false;
};

/// By activity: how many times as far as itself a longer duration can move other work; never where there is no telling.
std::vector<double> leverageOfDurations(const Timetable& times, const std::vector<bool>& setsFinish)
{
    const Network& network = times.network();
    std::vector<double> leverage(network.size(), 1);
    // Taking longer can make some work sooner, which may bring the finish forward, or change who gets a resource.
    const auto isGroupStart = [](const Network::TimedLink& link) { return link.fromStart && link.sources.size() > 1; };
    const bool anyMayUpset = network.levels || network.policy == WorkPolicy::InOrder
                             || std::ranges::any_of(network.timedLinks, isGroupStart);
    const auto mayUpset = [&](Index activity) { return anyMayUpset || setsFinish[activity]; };
    for (Index activity = 0; activity < network.size(); ++activity) {
        const Timetable::Slot& slot = times[activity];
        bool startsSooner =
            network.nodes[activity].finish.earliest > -Network::never || times.keptStint(activity) < slot.stint;
        for (const Network::TimedLink& link : network.linksInto(activity)) {
            startsSooner =
                startsSooner || (link.toFinish && times.boundOf(link) >= slot.linkedWork - network.tolerance);
            if (!link.lagIsShare)
                continue;
            const Index supplier = network.sourcesOf(link).front().supplier;
            const bool isPlain = network.hasOneCalendar && !link.fromStart && !(link.lag < 0 && mayUpset(supplier));
            leverage[supplier] = std::max(leverage[supplier], isPlain ? 1 + std::abs(link.lag) : Network::never);
        }
        if (startsSooner && mayUpset(activity))
            leverage[activity] = Network::never;
    }
    return leverage;
}

/// By activity: whether it lies on a chain of work that sets the finish.
std::vector<bool> chainToFinish(const Engine& engine, const Draw& likely)
{
    DriverTally tally(engine.times().network(), 0);
    tally.add(engine, likely, 0);
    std::vector<bool> isOnChain;
    for (const TaskRisk& risk : tally.taskRisks())
        isOnChain.push_back(risk.criticality > 0);
    return isOnChain;
}

/// A time on one clock can be read to no finer than this.
double withoutNoise(const Network& network, double latest, double stint)
{
    return std::abs(latest - stint) > network.tolerance + 1e-12 * std::abs(latest) ? latest - stint : 0;
}

/// What the backward pass can tell of a schedule in which everything is as early as it can be.
std::vector<SlackBounds> boundsOf(const Timetable& early, const std::vector<bool>& setsFinish)
{
    const Network& network = early.network();
    const std::vector<double> hopeful = latestStints(early, Caution::Hopeful);
    const std::vector<double> safe =
        latestStints(early, Caution::Safe, network.levels ? LatestLimit(UnnoticedSlips(early)) : LatestLimit());
    const std::vector<double> leverage = leverageOfDurations(early, setsFinish);
    std::vector<SlackBounds> all;
    for (Index activity = 0; activity < network.size(); ++activity) {
        const double most = withoutNoise(network, hopeful[activity], early[activity].stint);
        const double sure = withoutNoise(network, safe[activity], early[activity].stint);
        if (!canSlip(network.nodes[activity]))
            all.push_back({activity, 0, 0});
        else if (most <= 0 || sure < 0)
            all.push_back({activity, std::min(sure, 0.0), std::min(sure, 0.0), true});
        else if (leverage[activity] == 1 && sure >= most - network.tolerance)
            all.push_back({activity, sure, sure});
        else // until a trial says otherwise
            all.push_back({activity, sure / leverage[activity], most, sure == 0 && setsFinish[activity]});
    }
    return all;
}

/// By activity: how much later it can be while all else stays where it is.
std::vector<double> freeWorkOf(const Timetable& times)
{
    const Network& network = times.network();
    const LatestLimit unnoticed = network.levels ? LatestLimit(UnnoticedSlips(times)) : LatestLimit();
    const std::vector<double> leverage = leverageOfDurations(times, std::vector(network.size(), false));
    std::vector<double> freeWork(network.size());
    latestStints(times, Caution::Safe, [&](Index activity, double allowed) {
        const double stint = times[activity].stint;
        freeWork[activity] =
            withoutNoise(network, unnoticed ? unnoticed(activity, allowed) : allowed, stint) / leverage[activity];
        return stint;
    });
    return freeWork;
}

/// Shares the trials out evenly, and again whatever is left over. In a plan too large for that, slack stays the part
/// that is sure.
void settleByTrial(std::vector<SlackBounds>& all, const Timetable& early, std::span<const double> durations)
{
    const Network& network = early.network();
    Order open = identityOrder(network.size());
    const auto dropSettled = [&] { std::erase_if(open, [&](Index activity) { return all[activity].isSettled(); }); };
    dropSettled();
    if (open.empty())
        return;
    const SlipTrials trials(early, durations);
    int trialsLeft = mostPlacements / (network.size() + network.linkWork() + countOf(network.demands));
    for (; !open.empty() && trialsLeft >= fewestTrialsOfUse * countOf(open); dropSettled()) {
        const int share = trialsLeft / countOf(open);
        std::vector<int> taken(open.size());
        parallelFor(countOf(open), [&](int place) { taken[place] = trials.narrow(all[open[place]], share); });
        trialsLeft -= std::accumulate(taken.begin(), taken.end(), 0);
    }
}

/// By activity: its slack as the plan's rules count it. They are a scheduler's, for dates that no limit has moved.
std::vector<double> slackByRules(const Project& project, const Timetable& early, const std::vector<SlackBounds>& all)
{
    const Network& network = early.network();
    std::vector<double> slack;
    std::ranges::transform(all, std::back_inserter(slack), &SlackBounds::sure);
    if (network.levels || !hasOwnWayOfCountingSlack(project.timing))
        return slack;
    const std::vector<double> plain = latestStints(early, Caution::Safe);
    const std::vector<double> ruled = latestStintsBy(early, slackHorizonsOf(project, early));
    const std::vector<double> leverage = leverageOfDurations(early, std::vector(network.size(), false));
    for (Index activity = 0; activity < network.size(); ++activity) {
        const double change = withoutNoise(network, ruled[activity], plain[activity]);
        const double counted = withoutNoise(network, ruled[activity], early[activity].stint);
        double& own = slack[activity];
        if (canSlip(network.nodes[activity]) && change > 0)
            own = std::max(own, counted > 0 ? counted / leverage[activity] : counted);
        else if (canSlip(network.nodes[activity]) && change < 0) // only a missed date makes it negative
            own = std::min(own, own < 0 ? counted : std::max(0.0, counted));
    }
    return slack;
}

} // namespace

std::vector<Slack> slackOf(const Project& project, const Engine& engine, const Order& listed)
{
    const Network& network = engine.times().network();
    const Draw likely = network.rework.likely();
    Timetable early(network, listed);
    placeEarly(early, likely.durations);
    const std::vector<bool> setsFinish = chainToFinish(engine, likely);
    std::vector<SlackBounds> all = boundsOf(early, setsFinish);
    settleByTrial(all, early, likely.durations);
    const std::vector<double> ruled = slackByRules(project, early, all);

    const std::vector<double> freeWork = freeWorkOf(engine.times());
    const SlackRules& rules = project.timing.slack;
    const double criticalWork = rules.criticalUpTo * network.timePerDay();
    const bool goesBySlackAlone = criticalWork > 0 || (!network.levels && hasOwnWayOfCountingSlack(project.timing));
    std::vector<Slack> slack;
    for (const auto& [activity, sure, most, isCritical] : all) {
        // Work that is late by choice has spent its slack. It is not critical for that, as it would simply start
        // sooner.
        const double stint = engine.times()[activity].stint;
        const bool isLateByChoice = withoutNoise(network, stint, early[activity].stint) > 0;
        const auto unspent = [&, soonest = early[activity].stint](double whole) {
            return isLateByChoice && whole > 0 ? std::max(0.0, withoutNoise(network, soonest + whole, stint)) : whole;
        };
        const double work = unspent(ruled[activity]);
        const double toFinish = unspent(sure);
        const bool bySlack = work <= criticalWork + network.tolerance && (isCritical || goesBySlackAlone);
        const bool countsAsCritical = rules.criticalIsLongestPath ? setsFinish[activity] : bySlack;
        slack.push_back({.work = work,
                         .workToFinish = toFinish,
                         .freeWork = std::max(0.0, std::min({freeWork[activity], work, toFinish})),
                         .isCritical = countsAsCritical && canSlip(network.nodes[activity]),
                         .delaysFinish = isCritical});
    }
    return slack;
}

} // namespace daha
