#pragma once

#include "core/schedule/network.h"
#include "core/schedule/resource_use.h"

namespace daha {

/// What activities have taken of the limited resources, and where there is room for another. It takes no note of
/// anything unless the network levels.
class Bookings
{
public:
    explicit Bookings(const Network& network);

    /// Some work of an activity, on its own clock.
    struct Stint {
        double start;
        double work;
        double keptUntil = -Network::never; ///< A time before which it does not finish, though its work is done.
    };
    struct Fit {
        double start;
        std::optional<int> shortOf{}; ///< The last resource that it waited for.
        double shortUntil = 0;
    };

    void clear();
    /// Between two times.
    void take(Index activity, double from, double to) { add(activity, from, to, 1); }
    void giveBack(Index activity, double from, double to) { add(activity, from, to, -1); }

    /// The first start with room, from the stint's own on.
    [[nodiscard]] Fit firstFit(Index activity, const Stint& stint);
    /// The last start with room, from the stint's own back to `soonest`.
    [[nodiscard]] std::optional<double> lastFit(Index activity, const Stint& stint, double soonest) const;
    /// The time, at most `to`, up to which there is room for the activity without a break.
    [[nodiscard]] double roomUntil(Index activity, double from, double to) const;

    /// Roughly the nanoseconds spent so far on looking for room.
    [[nodiscard]] double work() const;

private:
    void add(Index activity, double from, double to, double sign);
    [[nodiscard]] std::span<const Network::Demand> demandsOf(Index activity) const
    {
        return m_uses.empty() ? std::span<const Network::Demand>() : m_network.demandsOf(activity);
    }

    const Network& m_network;
    std::vector<ResourceUse> m_uses;
    std::int64_t m_looks = 0;
};

} // namespace daha
