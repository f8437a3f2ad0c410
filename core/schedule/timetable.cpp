#include "core/schedule/timetable.h"

#include <algorithm>
#include <cmath>

namespace daha {

using Role = Network::Role;

Timetable::Timetable(const Network& network, const Order& listed, Limits limits)
    : m_network(network), m_workflow(network.links.matrix(), listed), m_slots(network.size()),
      m_bounds(network.timedLinks.size()), m_bundleSpans(network.bundleCount),
      m_levels(network.levels && limits == Limits::AsInNetwork), m_bookings(network)
{
    m_assumed.reserve(network.dependencies.size() + 1);
    for (const Dependency& dependency : network.dependencies)
        m_assumed.push_back(m_workflow.skips(dependency) ? 1 : 0);
    m_assumed.push_back(0); // for the marks of bundles
}

void Timetable::reset(std::span<const double> durations)
{
    m_turns.clear();
    for (Index activity = 0; activity < m_network.size(); ++activity) {
        const Network::Node& node = m_network.nodes[activity];
        Slot& slot = m_slots[activity];
        slot.duration = durations[activity] * node.workPerDay;
        slot.left = slot.duration * node.shareLeft + node.fixedWork;
        if (node.role == Role::Manual) { // its own dates stand for its likely duration, and luck moves its finish
            const double overrun = slot.duration - m_network.rework.items[activity].duration.likely * node.workPerDay;
            slot.left =
                std::max(0.0, node.clock->workAt(node.knownFinish) + overrun - node.clock->workAt(node.knownStart));
        }
    }
    clear();
}

void Timetable::replay()
{
    m_turns = m_slots;
    clear();
}

void Timetable::beginPass()
{
    m_lastStart = -Network::never;
    std::ranges::fill(m_bundleSpans, std::nullopt);
}

void Timetable::clear()
{
    beginPass();
    if (!m_levels)
        return;

    // What cannot move takes its resources first, whatever its priority.
    m_bookings.clear();
    m_isBooked.assign(m_slots.size(), false);
    for (Index activity = 0; activity < m_network.size(); ++activity) {
        if (m_network.nodes[activity].role == Role::Manual)
            placeManual(activity, {-Network::never, -Network::never}, -Network::never);
        else if (const double stint = keptStint(activity); stint < Network::never)
            bookFrom(activity, m_turns.empty() ? stint : m_turns[activity].stint);
    }
}

void Timetable::release(Index activity, double time)
{
    m_releases.resize(m_slots.size(), -Network::never);
    m_releases[activity] = time;
}

void Timetable::reserve(Index activity, double soonest)
{
    unbook(activity, -Network::never);
    const double last = lastStint(activity);
    m_reserved.resize(m_slots.size(), Network::never);
    m_reserved[activity] = m_bookings.lastFit(activity, {last, m_slots[activity].left}, soonest).value_or(last);
    bookFrom(activity, m_reserved[activity]);
}

double Timetable::keptStint(Index activity) const
{
    const Network::Node& node = m_network.nodes[activity];
    if (node.role == Role::UnderWay)
        return node.clock->workAt(node.start.earliest);
    if (node.role == Role::Planned && node.isPinned())
        return lastStint(activity);
    return m_reserved.empty() ? Network::never : m_reserved[activity];
}

double Timetable::lastStint(Index activity) const
{
    const Network::Node& node = m_network.nodes[activity];
    const double last = node.start.latest < Network::never ? node.clock->workAt(node.start.latest) : Network::never;
    return node.finish.latest < Network::never
               ? std::min(last, node.clock->workAt(node.finish.latest) - plannedWork(activity))
               : last;
}

Timetable::Bounds Timetable::spanOfSources(const Network::TimedLink& link) const
{
    if (link.bundle != Network::noBundle && m_bundleSpans[link.bundle])
        return *m_bundleSpans[link.bundle];
    Bounds span{Network::never, -Network::never};
    for (const auto& [supplier, mark] : m_network.sourcesOf(link)) {
        if (!assumes(mark))
            span = {std::min(span.start, startForLinks(supplier)), std::max(span.finish, m_slots[supplier].finish)};
    }
    return span;
}

double Timetable::originOf(const Network::TimedLink& link, bool start) const
{
    const auto [earliest, latest] = spanOfSources(link);
    return start && latest > -Network::never ? earliest : latest;
}

double Timetable::lagOf(const Network::TimedLink& link) const
{
    if (!link.lagIsShare)
        return link.lag;
    if (link.sources.size() > 1)
        return link.lag * (link.clock->workAt(originOf(link, false)) - link.clock->workAt(originOf(link, true)));
    const Index supplier = m_network.sourcesOf(link).front().supplier;
    return link.lag * m_slots[supplier].duration * (link.workPerDay / m_network.nodes[supplier].workPerDay);
}

double Timetable::timeOf(const Network::TimedLink& link) const
{
    const double origin = originOf(link, link.fromStart);
    const double time = link.lag == 0 || origin == -Network::never ? origin : link.clock->after(origin, lagOf(link));
    const double byRest = link.lagLeft ? timeByRest(link) : -Network::never;
    // The finish of work that was done out of turn is that of its links, from which only the rest of the lag runs.
    return byRest > -Network::never && !link.fromStart ? byRest : std::max(time, byRest);
}

double Timetable::timeByRest(const Network::TimedLink& link) const
{
    const auto [supplier, mark] = m_network.sourcesOf(link).front();
    const Slot& slot = m_slots[supplier];
    const bool isRedone = !link.fromStart && slot.left > 0;
    const bool isHeld = slot.onward > m_network.nodes[supplier].dataDate + m_network.tolerance;
    return link.lagLeft && isHeld && !isRedone && !assumes(mark) ? link.clock->after(slot.onward, *link.lagLeft)
                                                                 : -Network::never;
}

void Timetable::placeInTurn()
{
    beginPass();
    for (const Index activity : m_workflow.order())
        place(activity);
}

Timetable::Bounds Timetable::boundsByLinks(Index activity)
{
    const Network::Node& node = m_network.nodes[activity];
    const double left = m_slots[activity].left;
    Bounds bounds{-Network::never, -Network::never};
    for (const Network::TimedLink& link : m_network.linksInto(activity)) {
        if (link.bundle != Network::noBundle)
            m_bundleSpans[link.bundle] = spanOfSources(link);
        double time = node.obeysLinks ? timeOf(link) : -Network::never;
        double& stint = m_bounds[&link - m_network.timedLinks.data()] = -Network::never;
        if (time == -Network::never)
            continue;
        if (m_network.finishesInOwnHours && node.role != Role::Done && (link.toFinish || left == 0))
            time = node.clock->inHoursFrom(time);
        double& bound = link.toFinish ? bounds.finish : bounds.start;
        bound = std::max(bound, time);
        stint = node.clock->workAt(time) - (link.toFinish ? left : 0);
        if (node.delay > 0) {
            const double delayed = node.clock->startAt(stint) + node.delay;
            bounds.start = std::max(bounds.start, delayed);
            stint = node.clock->workAt(delayed);
        }
    }
    return bounds;
}

double Timetable::stintBy(Index activity, const Bounds& bounds) const
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    const double stint = clock.workAt(bounds.start);
    return bounds.finish > -Network::never ? std::max(stint, clock.workAt(bounds.finish) - m_slots[activity].left)
                                           : stint;
}

/// The work by which the activity must start after `stint`, its own date: for delays beyond the plan's, and for a hold.
double Timetable::wayToGive(Index activity, double stint, double notBefore) const
{
    const double beyondPlan = m_planned.empty() ? 0 : m_slots[activity].overlap - m_planned[activity].overlap;
    const double held = notBefore > -Network::never ? m_network.nodes[activity].clock->workAt(notBefore) - stint : 0;
    const double work = std::max(beyondPlan, held);
    return work > m_network.tolerance ? work : 0;
}

void Timetable::place(Index activity, double notBefore)
{
    const Network::Node& node = m_network.nodes[activity];
    Bounds bounds = boundsByLinks(activity);
    if (node.role == Role::Done) {
        placeDone(activity, bounds);
        return;
    }
    if (node.role == Role::Manual) {
        placeManual(activity, bounds, notBefore);
        return;
    }

    const WorkClock& clock = *node.clock;
    Slot& slot = m_slots[activity];
    const bool startsInOrder = m_network.policy == WorkPolicy::InOrder && node.role == Role::Planned;
    unbook(activity, -Network::never);
    bounds.start =
        std::max({bounds.start, node.start.earliest, notBefore, startsInOrder ? m_lastStart : -Network::never,
                  m_releases.empty() ? -Network::never : m_releases[activity]});
    slot.stint = stintBy(activity, bounds);
    if (node.finish.earliest > -Network::never)
        slot.stint = std::max(slot.stint, clock.workAt(node.finish.earliest) - plannedWork(activity));
    bounds.finish = std::max(bounds.finish, node.finish.earliest);
    double wayGiven = 0;
    if (node.hasOverridingDate()) {
        const double last = lastStint(activity);
        slot.overlap = std::max(0.0, slot.stint - last);
        wayGiven = wayToGive(activity, last, notBefore);
        slot.stint = std::min(slot.stint, last + wayGiven);
    }
    slot.linkedWork = slot.stint;
    slot.isForced = false;
    slot.shortOf = nobody;

    if (slot.left == 0) {
        placeMilestone(activity, bounds, wayGiven > 0);
        slot.start = slot.finish = std::max(slot.finish, notBefore);
    } else {
        const double keptUntil =
            node.start.latest < Network::never ? -Network::never : std::min(bounds.finish, node.finish.latest);
        if (m_levels && (!node.isPinned() || slot.stint > keptStint(activity) + m_network.tolerance))
            takeTurn(activity, keptUntil);
        slot.start = clock.startAt(slot.stint);
        slot.finish = std::max(clock.finishAt(slot.stint + slot.left), keptUntil);
        book(activity);
    }
    if (startsInOrder)
        m_lastStart = std::max(m_lastStart, slot.start);
    if (node.role == Role::UnderWay) {
        const bool isHeld =
            node.dataDate > -Network::never && slot.stint > clock.workAt(node.dataDate) + m_network.tolerance;
        slot.onward = isHeld ? slot.start : node.dataDate;
        slot.start = node.knownStart;
    } else if (m_network.linksCountFromReadiness) {
        const bool startsWhenReady = std::abs(slot.stint - clock.workAt(bounds.start)) <= m_network.tolerance;
        slot.onward = startsWhenReady ? std::min(bounds.start, slot.start) : slot.start;
    }
}

/// It marks a moment, which need not be one of work.
void Timetable::placeMilestone(Index activity, const Bounds& bounds, bool givesWay)
{
    const Network::Node& node = m_network.nodes[activity];
    Slot& slot = m_slots[activity];
    const double linked = std::max(bounds.start, bounds.finish);
    if (node.isStartMilestone)
        slot.finish = node.clock->startAt(slot.stint);
    else if (givesWay)
        slot.finish = std::min(linked, node.clock->finishAt(slot.stint));
    else
        slot.finish = std::min({linked, node.start.latest, node.finish.latest});
}

void Timetable::placeDone(Index activity, const Bounds& links)
{
    const Network::Node& node = m_network.nodes[activity];
    Slot& slot = m_slots[activity];
    slot.start = node.knownStart;
    slot.linkedWork = slot.stint = node.clock->workAt(node.knownFinish);
    const double linked = std::max(links.start, links.finish);
    slot.finish = std::max(node.ownFinish(), linked > node.dataDate ? linked : -Network::never);
    slot.onward = slot.finish;
    slot.shortOf = nobody;
}

void Timetable::placeManual(Index activity, const Bounds& links, double notBefore)
{
    const Network::Node& node = m_network.nodes[activity];
    const WorkClock& clock = *node.clock;
    Slot& slot = m_slots[activity];
    unbook(activity, -Network::never);
    const double known = clock.workAt(node.knownStart);
    slot.overlap = stintBy(activity, {std::max(links.start, node.knownStart), links.finish}) - known;
    slot.linkedWork = slot.stint = known + wayToGive(activity, known, notBefore);
    slot.shortOf = nobody;
    const bool hasMoved = slot.stint > known || notBefore > node.knownStart;
    if (hasMoved && m_levels && slot.left > 0)
        fit(activity, -Network::never);
    slot.start = hasMoved ? clock.startAt(slot.stint) : node.knownStart;
    const bool endsAsPlanned = std::abs(slot.stint + slot.left - clock.workAt(node.knownFinish)) <= m_network.tolerance;
    slot.finish = std::max(slot.start, endsAsPlanned ? node.knownFinish : clock.finishAt(slot.stint + slot.left));
    book(activity);
}

void Timetable::fit(Index activity, double keptUntil)
{
    Slot& slot = m_slots[activity];
    if (const Bookings::Fit fit = m_bookings.firstFit(activity, {slot.stint, slot.left, keptUntil}); fit.shortOf) {
        slot.stint = fit.start;
        slot.shortOf = *fit.shortOf;
        slot.shortUntil = fit.shortUntil;
    }
}

/// Waits for its resources, unless that would break a date which overrides even its links.
void Timetable::takeTurn(Index activity, double keptUntil)
{
    Slot& slot = m_slots[activity];
    if (!m_turns.empty() && m_turns[activity].stint > slot.stint) {
        slot.stint = m_turns[activity].stint;
        slot.shortOf = m_turns[activity].shortOf;
        slot.shortUntil = m_turns[activity].shortUntil;
    }
    fit(activity, keptUntil);
    const bool keepsDate = m_planned.empty() || m_planned[activity].isForced;
    if (keepsDate && slot.stint > lastStint(activity) + m_network.tolerance) {
        const double kept = keptStint(activity);
        slot.stint = kept < Network::never ? std::max(slot.linkedWork, kept) : slot.linkedWork;
        slot.shortOf = nobody;
        slot.isForced = true;
    }
}

void Timetable::book(Index activity)
{
    if (!m_levels)
        return;
    m_isBooked[activity] = true;
    m_bookings.take(activity, stintStart(activity), m_slots[activity].finish);
}

void Timetable::bookFrom(Index activity, double stint)
{
    const Network::Node& node = m_network.nodes[activity];
    Slot& slot = m_slots[activity];
    slot.stint = stint;
    slot.finish = node.clock->finishAt(stint + slot.left);
    // It may be kept until its date, even if that lies after its hours.
    if (node.finish.latest < Network::never
        && node.clock->workAt(node.finish.latest) <= stint + slot.left + m_network.tolerance)
        slot.finish = std::max(slot.finish, node.finish.latest);
    book(activity);
}

void Timetable::unbook(Index activity, double from)
{
    if (!m_levels || !m_isBooked[activity])
        return;
    m_isBooked[activity] = false;
    m_bookings.giveBack(activity, std::max(from, stintStart(activity)), m_slots[activity].finish);
}

double Timetable::interrupt(Index activity, double time)
{
    const Slot& slot = m_slots[activity];
    unbook(activity, time);
    return std::clamp(slot.stint + slot.left - m_network.nodes[activity].clock->workAt(time), 0.0, slot.left);
}

void Timetable::resume(Index activity, double time, double work)
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    Slot& slot = m_slots[activity];
    slot.stint = clock.workAt(time);
    slot.left = work;
    if (m_levels && work > 0)
        fit(activity, -Network::never);
    slot.finish = std::max(time, clock.finishAt(slot.stint + work));
    book(activity);
    m_lastStart = std::max(m_lastStart, time);
}

double Timetable::stintStart(Index activity) const
{
    return m_network.nodes[activity].clock->startAt(m_slots[activity].stint);
}

double Timetable::shownFinish(Index activity) const
{
    const Network::Node& node = m_network.nodes[activity];
    return node.role == Role::Done && m_slots[activity].left == 0 ? node.knownFinish : m_slots[activity].finish;
}

ResourceUse::Stretch Timetable::shownSpan(Index activity) const
{
    const Network::Node& node = m_network.nodes[activity];
    if (node.role != Role::Idle)
        return {m_slots[activity].start, shownFinish(activity)};
    const WorkClock& clock = *node.clock;
    double start = Network::never;
    double finish = -Network::never;
    for (const auto& [other, isOthersStart, setsStart, lag] : m_network.anchorsOf(activity)) {
        const double time = isOthersStart ? m_slots[other].start : shownFinish(other);
        if (setsStart)
            start = std::min(start, lag ? clock.startAt(clock.workAt(time) + *lag) : time);
        else
            finish = std::max(finish, lag ? clock.finishAt(clock.workAt(time) + *lag) : time);
    }
    if (node.hasStarted())
        start = node.actualStart;
    else if (start == Network::never)
        start = m_slots[activity].start;
    const bool isOver = node.hasStarted() && node.knownFinish < Network::never;
    return {start, std::max(start, isOver ? node.knownFinish : finish)};
}

double Timetable::finish() const
{
    double last = m_network.start;
    for (Index activity = 0; activity < m_network.size(); ++activity) {
        if (m_network.nodes[activity].role != Role::Idle)
            last = std::max(last, shownFinish(activity));
    }
    return last;
}

} // namespace daha
