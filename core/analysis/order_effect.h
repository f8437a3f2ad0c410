#pragma once

#include "core/model/project.h"

namespace daha {

/// The most that reordering a plan's rows can change.
enum class OrderEffect : std::uint8_t {
    None,        ///< Work waits for every dependency wherever it is listed, and for nothing else.
    Priority,    ///< Who goes first, since resources are limited or work starts in the listed order.
    Assumptions, ///< Which inputs come too late, since the plan has loops or information dependencies.
};

/// Under the plan's own settings for the simulation.
OrderEffect orderEffectOf(const Project& project);

} // namespace daha
