#pragma once

#include <cstdint>

namespace daha::limits {

constexpr int activities = 20'000;
constexpr int dependencies = 2'000'000;
constexpr std::int64_t fileBytes = std::int64_t{256} << 20;
/// Bounds weights, durations, costs and lags, so that no score or total can overflow.
constexpr double largestNumber = 1e100;

/// Each throws an Error that names the limit when its argument is past it.
void checkActivities(std::int64_t count);
void checkDependencies(std::int64_t count);
void checkBytes(std::int64_t count);

} // namespace daha::limits
