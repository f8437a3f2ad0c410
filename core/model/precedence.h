#pragma once

#include "core/model/graph.h"

#include <cstdint>

namespace daha {

struct Project;

/// The one mechanism behind every constraint: which activities must come before which.
///
/// Single pairs are arcs. "All of these before all of those" would take n² arcs, so it is held as tiers: no activity
/// comes before one of a lower tier. The arcs hold no loop and agree with the tiers, so some order obeys them all.
class Precedence
{
public:
    /// Allows every order.
    explicit Precedence(int size);
    explicit Precedence(Graph arcs, std::vector<int> tiers = {});

    /// In every allowed order, each arc's supplier comes before its consumer.
    [[nodiscard]] const Graph& arcs() const { return m_arcs; }
    [[nodiscard]] int tier(Index activity) const { return m_tiers[activity]; }

    /// The positions that the activity's tier fills.
    [[nodiscard]] Range tierRange(Index activity) const { return m_tierRanges[activity]; }
    [[nodiscard]] bool allowsEverything() const { return !m_tiered && m_arcs.arcCount() == 0; }
    [[nodiscard]] bool allows(const Order& order) const;

    /// Where `activity` may be shifted to, given the positions in an allowed order.
    [[nodiscard]] Range freedom(Index activity, const std::vector<int>& positions) const;

    /// Where the first of a run of positions may be shifted to, with the rest following.
    [[nodiscard]] Range freedom(Range run, const Order& order, const std::vector<int>& positions) const;

    /// Makes `order` allowed by holding each activity back until all that must precede it are placed.
    /// An allowed order stays as it is.
    void repair(Order& order) const;

private:
    Graph m_arcs;
    std::vector<int> m_tiers;
    std::vector<Range> m_tierRanges;
    bool m_tiered = false;
};

enum class AvoidableFeedback : std::uint8_t { Forbid, Allow };

/// Whether work with progress comes first, as it is listed. That above the user's own line always does.
enum class StartedWork : std::uint8_t { First, OnlyAboveLine };

/// The project's hard dependencies, pins and started activities. With `Forbid`, also every logic link and every
/// dependency that lies on no loop, unless those constraints force it to be feedback. Throws an Error that names a
/// contradictory chain.
Precedence precedenceOf(const Project& project, AvoidableFeedback avoidable, StartedWork started = StartedWork::First);

} // namespace daha
