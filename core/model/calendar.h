#pragma once

#include "core/model/ids.h"

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace daha {

/// Times are the plan's own local ones. They have no zone, so daylight saving changes nothing.
using Moment = std::chrono::local_time<std::chrono::minutes>;
using Date = std::chrono::local_days;

constexpr int minutesInDay = 24 * 60;
constexpr double usualHoursPerDay = 8;

/// Empty if there is no such day, or it lies outside the years that a plan may span.
std::optional<Date> makeDate(int year, int month, int day);
/// From "2030-01-07", or that with a time after a T or a space. Seconds and any zone are ignored.
std::optional<Moment> parseMoment(std::string_view text);
/// "2030-01-07T08:00:00" and "2030-01-07".
std::string formatMoment(Moment moment);
std::string formatDate(Date date);
/// "7 Jan 2030", for a sentence. In English, unless the application has supplied its own way.
std::string spokenDate(Date date);
/// Call once, before any other thread starts. Null restores English.
void setDateSpeaker(std::string (*speaker)(Date));
/// "08:00".
std::string formatTimeOfDay(Moment moment);
Date dateOf(Moment moment);
/// From days since 1899-12-30, as spreadsheets and Primavera count them.
std::optional<Date> dateOfSerial(double serial);
/// 0 for Sunday.
int weekdayOf(Date date);

/// A stretch of working time, in minutes after midnight.
struct Shift {
    int from = 0;
    int to = 0;

    bool operator==(const Shift&) const = default;
};

/// In order, and apart from each other.
using Shifts = std::vector<Shift>;

/// Sorts and merges. A shift that runs to or past midnight gives the rest of its time to the same day's morning.
Shifts tidyShifts(const Shifts& shifts);
int minutesIn(const Shifts& shifts);
/// "08:00-12:00, 13:00-17:00". Reading throws an Error for anything else; empty text is a day off.
std::string formatShifts(const Shifts& shifts);
Shifts parseShifts(std::string_view text);
/// Minutes after midnight, from "8:30" or "08:30:00".
std::optional<int> parseTimeOfDay(std::string_view text);

/// Days that differ from the usual week: holidays, if they have no shifts.
struct CalendarException {
    Date first;
    Date last;
    Shifts shifts{};
    std::string name{};

    bool operator==(const CalendarException&) const = default;
};

struct Calendar {
    std::string name;
    std::array<Shifts, 7> week{};                ///< From Sunday.
    std::vector<CalendarException> exceptions{}; ///< Where they overlap, the later one holds.
    double hoursPerDay = usualHoursPerDay;       ///< What a day of duration stands for; the shifts may differ.
    Id id = noId;
    std::string key{}; ///< What its scheduler's file calls it.

    /// Monday to Friday, from 08:00 with an hour off at noon.
    static Calendar standard(double hoursPerDay = usualHoursPerDay);

    [[nodiscard]] bool hasSameTimesAs(const Calendar& other) const;
    bool operator==(const Calendar&) const = default;
};

/// Throws an Error that names the calendar if it has no working time or is past a limit.
void validate(const Calendar& calendar);

} // namespace daha
