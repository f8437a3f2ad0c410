#pragma once

#include "core/search/sequence.h"

namespace daha {

/// The goals `balanced` and `duration`: finds the choices of assumptions against days, and picks one. The result has
/// an outlook. Throws an Error that names the fewest assumptions if fewer are asked for.
SequenceResult searchFront(const Project& project, const Precedence& precedence, const SearchParameters& parameters,
                           const RunControl& control, const ProgressCallback& report);

/// What `order`, found for another goal, means for the finish. If that is later, a short search looks for a better
/// order to offer.
Outlook weighFinish(const Project& project, const Precedence& precedence, const Order& order,
                    const SearchParameters& parameters, const RunControl& control);

/// The project's settings for the simulation, as far as they bear on the days.
SimulationParameters simulationOf(const Project& project, const SearchParameters& parameters);

} // namespace daha
