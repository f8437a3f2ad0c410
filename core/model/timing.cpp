#include "core/model/timing.h"

#include <algorithm>

namespace daha {
namespace {

constexpr std::array<std::string_view, 5> unitCodes{"m", "h", "d", "w", "mo"};

} // namespace

double TimeUnit::inDays(double hoursPerDay) const
{
    const double hour = 1 / (elapsed ? 24 : hoursPerDay);
    const double week = elapsed ? 7 : 5;
    const double month = elapsed ? 30 : 20;
    return std::array{hour / 60, hour, 1.0, week, month}.at(static_cast<std::size_t>(size));
}

std::string TimeUnit::code() const
{
    return (elapsed ? "e" : "") + std::string(unitCodes.at(static_cast<std::size_t>(size)));
}

std::optional<TimeUnit> TimeUnit::ofCode(std::string_view code)
{
    const bool elapsed = code.starts_with('e');
    const auto place = std::ranges::find(unitCodes, code.substr(elapsed ? 1 : 0)) - unitCodes.begin();
    return place < std::ssize(unitCodes) ? std::optional(TimeUnit{static_cast<Size>(place), elapsed}) : std::nullopt;
}

const Calendar& Timing::calendar(int number) const
{
    static const Calendar standard = Calendar::standard();
    return calendars.empty() ? standard : calendars.at(number);
}

void Timing::moveStart(std::optional<Moment> moment)
{
    workMayPrecedeStart = workMayPrecedeStart && moment == start;
    start = moment;
}

} // namespace daha
