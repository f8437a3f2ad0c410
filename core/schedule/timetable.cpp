#include "core/schedule/timetable.h"

#include <algorithm>

namespace daha {

using Role = Network::Role;

Timetable::Timetable(const Network& network, const Order& listed, Limits limits)
    : m_network(network), m_workflow(network.dependencies, listed), m_slots(network.size()),
      m_bounds(network.ties.size()),
      m_uses(network.levels && limits == Limits::AsInNetwork ? network.capacities.size() : 0,
             ResourceUse(network.tolerance))
{
    m_assumed.reserve(network.dependencies.size());
    for (const Dependency& dependency : network.dependencies)
        m_assumed.push_back(m_workflow.assumes(dependency) ? 1 : 0);
}

void Timetable::reset(std::span<const double> durations)
{
    m_turns.clear();
    for (Index activity = 0; activity < m_network.size(); ++activity) {
        const Network::Node& node = m_network.nodes[activity];
        Slot& slot = m_slots[activity];
        slot.duration = durations[activity] * node.workPerDay;
        slot.left = slot.duration * node.shareLeft + node.fixedWork;
    }
    clear();
}

void Timetable::replay()
{
    m_turns = m_slots;
    clear();
}

void Timetable::clear()
{
    m_lastStart = -Network::never;
    if (m_uses.empty())
        return;

    // What cannot move takes its resources first, whatever its priority.
    std::ranges::for_each(m_uses, &ResourceUse::clear);
    m_isBooked.assign(m_slots.size(), false);
    for (Index activity = 0; activity < m_network.size(); ++activity) {
        const Network::Node& node = m_network.nodes[activity];
        Slot& slot = m_slots[activity];
        if (node.role == Role::Manual) {
            placeKnown(activity, -Network::never);
        } else if (node.role == Role::UnderWay || (node.role == Role::Planned && node.isPinned())) {
            slot.stint = node.finish.latest < Network::never
                             ? node.clock->workAt(node.finish.latest) - slot.left
                             : node.clock->workAt(std::min(node.start.earliest, node.start.latest));
            slot.finish = node.clock->finishAt(slot.stint + slot.left);
            book(activity);
        }
    }
}

double Timetable::originOf(const Network::Tie& tie, bool start) const
{
    double earliest = Network::never;
    double latest = -Network::never;
    for (const auto& [supplier, mark] : m_network.sourcesOf(tie)) {
        if (!assumes(mark)) {
            earliest = std::min(earliest, m_slots[supplier].start);
            latest = std::max(latest, m_slots[supplier].finish);
        }
    }
    return start && latest > -Network::never ? earliest : latest;
}

double Timetable::lagOf(const Network::Tie& tie) const
{
    if (!tie.lagIsShare)
        return tie.lag;
    const Index first = m_network.sourcesOf(tie).front().supplier;
    const bool isPlainDuration = tie.sources.size() == 1 && m_network.nodes[first].clock == tie.clock;
    return tie.lag
           * (isPlainDuration ? m_slots[first].duration
                              : tie.clock->workAt(originOf(tie, false)) - tie.clock->workAt(originOf(tie, true)));
}

double Timetable::timeOf(const Network::Tie& tie) const
{
    const double origin = originOf(tie, tie.fromStart);
    return tie.lag == 0 || origin == -Network::never ? origin : tie.clock->after(origin, lagOf(tie));
}

void Timetable::place(Index activity, double notBefore)
{
    const Network::Node& node = m_network.nodes[activity];
    const WorkClock& clock = *node.clock;
    Slot& slot = m_slots[activity];
    const bool startsInOrder = m_network.policy == WorkPolicy::InOrder && node.role == Role::Planned;

    double byStart = std::max({node.start.earliest, notBefore, startsInOrder ? m_lastStart : -Network::never});
    double byFinish = node.finish.earliest;
    double linked = -Network::never;
    for (const Network::Tie& tie : m_network.tiesOf(activity)) {
        const double time = node.obeysLinks ? timeOf(tie) : -Network::never;
        double& bound = tie.toFinish ? byFinish : byStart;
        bound = std::max(bound, time);
        linked = std::max(linked, time);
        m_bounds[&tie - m_network.ties.data()] =
            time == -Network::never ? time : clock.workAt(time) - (tie.toFinish ? slot.left : 0);
    }
    if (node.role == Role::Manual || node.role == Role::Done) {
        placeKnown(activity, linked);
        return;
    }

    unbook(activity, -Network::never);
    slot.stint = clock.workAt(byStart);
    if (byFinish > -Network::never)
        slot.stint = std::max(slot.stint, clock.workAt(byFinish) - slot.left);
    double latestStint = node.start.latest < Network::never ? clock.workAt(node.start.latest) : Network::never;
    if (node.finish.latest < Network::never)
        latestStint = std::min(latestStint, clock.workAt(node.finish.latest) - slot.left);
    slot.linkedWork = slot.stint = std::min(slot.stint, latestStint);
    slot.isForced = false;
    slot.shortOf = nobody;

    if (slot.left == 0) { // a milestone marks a moment, which need not be one of work
        const double moment = std::min({std::max(byStart, byFinish), node.start.latest, node.finish.latest});
        slot.start = slot.finish = node.isStartMilestone ? clock.startAt(slot.stint) : moment;
    } else {
        if (!m_uses.empty() && !node.isPinned())
            fitBy(activity, latestStint);
        slot.start = clock.startAt(slot.stint);
        slot.finish = std::max(clock.finishAt(slot.stint + slot.left), std::min(byFinish, node.finish.latest));
        if (node.start.latest < Network::never)
            slot.finish = clock.finishAt(slot.stint + slot.left);
        book(activity);
    }
    if (startsInOrder)
        m_lastStart = std::max(m_lastStart, slot.start);
    if (node.role == Role::UnderWay)
        slot.start = node.knownStart;
}

void Timetable::placeKnown(Index activity, double linked)
{
    const Network::Node& node = m_network.nodes[activity];
    Slot& slot = m_slots[activity];
    unbook(activity, -Network::never);
    slot.start = node.knownStart;
    slot.linkedWork = slot.stint = node.clock->workAt(node.role == Role::Done ? node.knownFinish : node.knownStart);
    slot.shortOf = nobody;
    if (node.role == Role::Done) {
        slot.finish = std::max(std::min(node.knownFinish, node.doneBy), linked);
        return;
    }
    // Its own finish stands for its likely duration, and luck moves it from there.
    const double overrun = slot.duration - m_network.rework.items[activity].duration.likely * node.workPerDay;
    slot.finish = std::max(slot.start, node.clock->after(node.knownFinish, overrun));
    slot.left = node.clock->workAt(slot.finish) - slot.stint;
    book(activity);
}

void Timetable::fit(Index activity)
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    Slot& slot = m_slots[activity];
    for (bool moved = true; moved;) {
        moved = false;
        for (const auto& [resource, units] : m_network.demandsOf(activity)) {
            const auto busy =
                m_uses[resource].lastAbove(clock.startAt(slot.stint), clock.finishAt(slot.stint + slot.left),
                                           m_network.capacities[resource] - units);
            if (busy && clock.workAt(busy->to) > slot.stint) {
                slot.stint = clock.workAt(busy->to);
                slot.shortOf = resource;
                slot.shortUntil = busy->to;
                moved = true;
            }
        }
    }
}

void Timetable::fitBy(Index activity, double latestStint)
{
    Slot& slot = m_slots[activity];
    if (!m_turns.empty() && m_turns[activity].stint > slot.stint) {
        slot.stint = m_turns[activity].stint;
        slot.shortOf = m_turns[activity].shortOf;
        slot.shortUntil = m_turns[activity].shortUntil;
    }
    fit(activity);
    if (slot.stint > latestStint + m_network.tolerance) {
        slot.stint = slot.linkedWork;
        slot.shortOf = nobody;
        slot.isForced = true;
    }
}

void Timetable::book(Index activity)
{
    if (m_uses.empty())
        return;
    m_isBooked[activity] = true;
    for (const auto& [resource, units] : m_network.demandsOf(activity))
        m_uses[resource].add(stintStart(activity), m_slots[activity].finish, units);
}

void Timetable::unbook(Index activity, double from)
{
    if (m_uses.empty() || !m_isBooked[activity])
        return;
    m_isBooked[activity] = false;
    for (const auto& [resource, units] : m_network.demandsOf(activity))
        m_uses[resource].add(std::max(from, stintStart(activity)), m_slots[activity].finish, -units);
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
    if (!m_uses.empty() && work > 0)
        fit(activity);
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
    return {start, std::max(start, finish)};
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
