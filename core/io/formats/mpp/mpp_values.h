#pragma once

#include "core/io/formats/mpp/byte_view.h"
#include "core/io/text/element.h"

/// Values as an .mpp stores them, and as Project's XML spells them.
namespace daha::mpp {

constexpr int tenthsInMinute = 10;

/// From Project's count of days. Empty for its "NA".
std::optional<Date> dayNumbered(std::uint16_t day);
/// From a time of day and a day. Empty if `timestamp` is.
std::optional<Moment> momentIn(ByteView timestamp);

/// Each adds a child to `holder`, unless the value is empty.
void putText(Element& holder, const char* name, std::string_view text);
void putInteger(Element& holder, const char* name, std::optional<int> number);
void putReal(Element& holder, const char* name, std::optional<double> number, double divisor = 1);
/// To a hundredth of a cent, which drops the noise of Project's arithmetic as its XML does.
void putCents(Element& holder, const char* name, std::optional<double> cents);
void putFlag(Element& holder, const char* name, std::optional<bool> flag);
void putMoment(Element& holder, const char* name, std::optional<Moment> moment);
void putDuration(Element& holder, const char* name, std::optional<int> tenthsOfMinutes);

/// "PT8H30M0S".
std::string durationText(std::int64_t seconds);

} // namespace daha::mpp
