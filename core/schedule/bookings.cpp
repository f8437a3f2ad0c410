#include "core/schedule/bookings.h"

#include <algorithm>

namespace daha {

Bookings::Bookings(const Network& network)
    : m_network(network), m_uses(network.levels ? network.capacities.size() : 0, ResourceUse(network.tolerance))
{
}

void Bookings::clear()
{
    std::ranges::for_each(m_uses, &ResourceUse::clear);
}

void Bookings::add(Index activity, double from, double to, double sign)
{
    for (const auto& [resource, units] : demandsOf(activity))
        m_uses[resource].add(from, to, sign * units);
}

Bookings::Fit Bookings::firstFit(Index activity, const Stint& stint) const
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    Fit fit{stint.start};
    for (bool moved = true; moved;) {
        moved = false;
        for (const auto& [resource, units] : demandsOf(activity)) {
            const auto busy = m_uses[resource].lastAbove(
                clock.startAt(fit.start), std::max(clock.finishAt(fit.start + stint.work), stint.keptUntil),
                m_network.capacities[resource] - units);
            if (busy && clock.workAt(busy->to) > fit.start) {
                fit = {clock.workAt(busy->to), resource, busy->to};
                moved = true;
            }
        }
    }
    return fit;
}

std::optional<double> Bookings::lastFit(Index activity, const Stint& stint, double soonest) const
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    for (double start = stint.start; start >= soonest - m_network.tolerance;) {
        const double finish = clock.finishAt(start + stint.work);
        const double sooner = clock.workAt(roomUntil(activity, clock.startAt(start), finish)) - stint.work;
        if (sooner >= start - m_network.tolerance)
            return start;
        start = sooner;
    }
    return std::nullopt;
}

double Bookings::roomUntil(Index activity, double from, double to) const
{
    for (const auto& [resource, units] : demandsOf(activity)) {
        if (const auto busy = m_uses[resource].firstAbove(from, to, m_network.capacities[resource] - units))
            to = busy->from;
    }
    return to;
}

} // namespace daha
