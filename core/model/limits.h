#pragma once

#include <cstdint>

namespace daha::limits {

constexpr int activities = 20'000;
constexpr int dependencies = 2'000'000;
constexpr std::int64_t fileBytes = std::int64_t{256} << 20;
constexpr int groups = 20'000;
constexpr int outlineLevels = 100;
constexpr int largestUid = 1'000'000'000;
/// The ids that the window makes can lie a little above those that a scheduler's file may bring.
constexpr int idsEnd = 2 * largestUid;
constexpr int firstYear = 1900;
constexpr int lastYear = 2199;
constexpr int calendars = 1000;
constexpr int exceptionalDays = 20'000; ///< In one calendar.
constexpr int resources = 10'000;

/// Bounds weights, durations, costs and lags, so that no score or total can overflow.
constexpr double largestNumber = 1e100;

/// Each throws an Error that names the limit when its argument is past it.
void checkActivities(std::int64_t count);
void checkDependencies(std::int64_t count);
void checkGroups(std::int64_t count);
void checkCalendars(std::int64_t count);
void checkResources(std::int64_t count);
void checkBytes(std::int64_t count);

} // namespace daha::limits
