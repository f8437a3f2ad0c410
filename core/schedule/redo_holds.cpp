#include "core/schedule/redo_holds.h"

#include <algorithm>
#include <utility>

namespace daha {

void RedoHolds::reset(int activities)
{
    m_states.assign(activities, {});
    m_isReached.resize(activities);
    m_redos.clear();
}

const Order& RedoHolds::place(const Timetable& times, Index activity)
{
    m_states[activity].wasPlaced = true;
    return spreadFrom(times, activity);
}

const Order& RedoHolds::reopen(const Timetable& times, Index activity, double time)
{
    m_states[activity].reopened = time;
    return spreadFrom(times, activity);
}

const Order& RedoHolds::finish(const Timetable& times, Index activity, double time)
{
    if (const double from = std::exchange(m_states[activity].reopened, Network::never); from < Network::never)
        m_redos.push_back({activity, from, time});
    return spreadFrom(times, activity);
}

const Order& RedoHolds::spreadFrom(const Timetable& times, Index activity)
{
    const auto passOn = [&](Index supplier) {
        State& state = m_states[supplier];
        const bool passesOn = state.wasPlaced && (state.reopened < Network::never || state.holders > 0);
        if (std::exchange(state.passesOn, passesOn) == passesOn)
            return;
        for (const int mark : times.network().marksFrom(supplier)) {
            if (!times.waitsFor(mark))
                continue;
            const Index consumer = times.network().rework.termsByMark[mark].consumer;
            const bool wasHeld = isHeld(consumer);
            m_states[consumer].holders += passesOn ? 1 : -1;
            if (isHeld(consumer) != wasHeld)
                m_changed.push_back(consumer);
        }
    };
    m_changed.clear();
    passOn(activity);
    for (std::size_t next = 0; next < m_changed.size();) // the list grows as it is read
        passOn(m_changed[next++]);
    return m_changed;
}

double RedoHolds::firstFreeTime(const Timetable& times, Index activity, double time)
{
    const double tolerance = times.network().tolerance;
    for (auto redo = std::ranges::upper_bound(m_redos, time + tolerance, {}, &Redo::to); redo != m_redos.end();
         ++redo) {
        if (redo->from <= time + tolerance && leadsTo(times, redo->activity, activity))
            time = redo->to;
    }
    return time;
}

bool RedoHolds::leadsTo(const Timetable& times, Index supplier, Index consumer)
{
    const Dependencies& dependencies = times.network().dependencies;
    const std::vector<int>& ranks = times.workflow().ranks();
    m_reached = {consumer};
    for (std::size_t next = 0; next < m_reached.size() && !m_isReached[supplier]; ++next) {
        for (const Dependency& input : dependencies.row(m_reached[next])) {
            if (ranks[input.supplier] >= ranks[supplier] && !m_isReached[input.supplier]
                && times.waitsFor(dependencies.placeOf(input))) {
                m_isReached[input.supplier] = true;
                m_reached.push_back(input.supplier);
            }
        }
    }
    const bool found = m_isReached[supplier];
    for (const Index reached : m_reached)
        m_isReached[reached] = false;
    return found;
}

} // namespace daha
