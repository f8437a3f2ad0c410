#pragma once

#include "core/schedule/timetable.h"

#include <functional>

namespace daha {

/// Some links do not bind their suppliers one by one: any activity of a group can give it its start, and a lag that is
/// a share of a group grows with it.
enum class Caution : std::uint8_t {
    Safe,    ///< All can start at their latest at once, and the links hold.
    Hopeful, ///< None can start after its latest; whether it can start then has to be tried.
};

/// Given an activity and the latest that its links allow, says how late it is really to start.
using LatestLimit = std::function<double(Index activity, double stint)>;

/// The backward pass. For each activity, the latest that its remaining work can start, as work on its own clock,
/// without delaying the finish or missing a date. `limit` is asked about consumers before their suppliers.
std::vector<double> latestStints(const Timetable& times, Caution caution, const LatestLimit& limit = {});

/// The same pass, made safely, as a scheduler makes it: each activity may end at its own horizon, which need not be the
/// plan's finish, and where finishes keep to their own hours, none is put off to the start of a shift.
std::vector<double> latestStintsBy(const Timetable& times, std::span<const double> horizons);

} // namespace daha
