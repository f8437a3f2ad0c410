#pragma once

#include "core/model/project.h"

namespace daha::bench {

/// The textbook NSGA-II of Deb and others on assumptions and mean days, as a baseline for the goal `balanced`. It
/// plays orders out on the same engine, on two threads. Returns the orders of its last first front.
std::vector<Order> nsga2(const Project& project, double seconds, std::uint64_t seed);

} // namespace daha::bench
