#pragma once

#include "core/model/project.h"
#include "core/schedule/engine.h"

#include <stop_token>

namespace daha {

/// What follows when the team says that an input cannot be assumed.
struct Reordering {
    Dependency hardened;
    Order order;
    std::vector<Dependency> added;   ///< The assumptions that are made in its place.
    std::vector<Dependency> dropped; ///< Those that were agreed or confirmed, and are assumptions no longer.
    int assumptionsBefore = 0;
    int assumptionsAfter = 0;
    /// The means of the simulation, if the plan has a forecast.
    std::optional<Totals> before{};
    std::optional<Totals> after{};

    void applyTo(Project& project) const;
};

/// Makes the dependency hard and searches again for the goal of `parameters`. Every agreed or confirmed assumption
/// stays one, unless no order then could obey the constraints. Throws an Error that names the loop if nothing else on
/// it can be assumed either, or the constraint that stands in the way; and Cancelled if stopped.
Reordering withoutAssuming(const Project& project, Index consumer, Index supplier, const SearchParameters& parameters,
                           const std::stop_token& stop = {});

} // namespace daha
