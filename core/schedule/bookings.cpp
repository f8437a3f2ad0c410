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

Bookings::Fit Bookings::firstFit(Index activity, const Stint& stint)
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    const std::span<const Network::Demand> demands = demandsOf(activity);
    Fit fit{stint.start};
    for (bool moved = !demands.empty(); moved;) {
        moved = false;
        const double from = clock.startAt(fit.start);
        const double to = std::max(clock.finishAt(fit.start + stint.work), stint.keptUntil);
        for (auto demand = demands.begin(); demand != demands.end() && !moved; ++demand, ++m_looks) {
            ResourceUse& use = m_uses[demand->resource];
            const double most = m_network.capacities[demand->resource] - demand->units;
            if (const auto busy = use.lastAbove(from, to, most); busy && clock.workAt(busy->to) > fit.start) {
                const double room = use.firstRoom(busy->to, most, clock, stint.work);
                fit = {clock.workAt(room), demand->resource, room};
                moved = true;
            }
        }
    }
    return fit;
}

double Bookings::work() const
{
    constexpr double workPerLook = 150;
    constexpr double workPerStep = 3;
    double work = workPerLook * static_cast<double>(m_looks);
    for (const ResourceUse& use : m_uses)
        work += workPerStep * static_cast<double>(use.stepsPassed());
    return work;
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
