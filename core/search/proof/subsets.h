#pragma once

#include "core/model/precedence.h"

#include <bit>

namespace daha {

/// Activities as bits, for the exact methods.
using Subset = std::uint32_t;

constexpr Subset only(Index activity)
{
    return Subset{1} << activity;
}

/// For each activity, those that must come before it.
inline std::vector<Subset> predecessorSets(const Precedence& precedence)
{
    std::vector<Subset> sets(precedence.arcs().size());
    for (Index later = 0; later < countOf(sets); ++later) {
        for (Index earlier = 0; earlier < countOf(sets); ++earlier) {
            if (precedence.tier(earlier) < precedence.tier(later) || precedence.arcs().weight(later, earlier) > 0)
                sets[later] |= only(earlier);
        }
    }
    return sets;
}

} // namespace daha
