#include "core/io/formats/mpp/mpp_values.h"

#include <cmath>

namespace daha::mpp {
namespace {

constexpr std::uint16_t notSet = 0xFFFF;

} // namespace

std::optional<Date> dayNumbered(std::uint16_t day)
{
    constexpr Date dayZero(std::chrono::year(1983) / 12 / 31);
    return day == notSet ? std::nullopt : std::optional(dayZero + std::chrono::days(day));
}

std::optional<Moment> momentIn(ByteView timestamp)
{
    constexpr std::size_t dayAt = 2;
    constexpr int firstDay = 1; // which Project also uses for "NA"
    if (timestamp.empty() || timestamp.u16(dayAt) <= firstDay)
        return std::nullopt;
    const auto date = dayNumbered(timestamp.u16(dayAt));
    const int tenths = timestamp.u16(0) == notSet ? 0 : timestamp.u16(0);
    return date ? std::optional(*date + std::chrono::minutes(tenths / tenthsInMinute)) : std::nullopt;
}

void putText(Element& holder, const char* name, std::string_view text)
{
    if (const std::string_view content = trimmed(text); !content.empty())
        holder.children.push_back({name, std::string(content)});
}

void putInteger(Element& holder, const char* name, std::optional<int> number)
{
    if (number)
        holder.children.push_back({name, std::to_string(*number)});
}

void putReal(Element& holder, const char* name, std::optional<double> number, double divisor)
{
    if (number)
        holder.children.push_back({name, formatNumber(*number / divisor)});
}

void putCents(Element& holder, const char* name, std::optional<double> cents)
{
    constexpr double parts = 100;
    if (cents)
        putReal(holder, name, std::round(*cents * parts), parts);
}

void putFlag(Element& holder, const char* name, std::optional<bool> flag)
{
    if (flag)
        holder.children.push_back({name, *flag ? "1" : "0"});
}

void putMoment(Element& holder, const char* name, std::optional<Moment> moment)
{
    if (moment)
        holder.children.push_back({name, formatMoment(*moment)});
}

void putDuration(Element& holder, const char* name, std::optional<int> tenthsOfMinutes)
{
    constexpr std::int64_t secondsInTenth = 6;
    constexpr int noDuration = -1;
    if (tenthsOfMinutes && *tenthsOfMinutes != noDuration)
        holder.children.push_back({name, durationText(*tenthsOfMinutes * secondsInTenth)});
}

std::string durationText(std::int64_t seconds)
{
    const std::int64_t length = std::abs(seconds);
    return (seconds < 0 ? "-PT" : "PT") + std::to_string(length / 3600) + "H" + std::to_string(length / 60 % 60) + "M"
           + std::to_string(length % 60) + "S";
}

} // namespace daha::mpp
