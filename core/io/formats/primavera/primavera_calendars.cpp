#include "core/io/formats/primavera/primavera_calendars.h"

#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <algorithm>

namespace daha {
namespace {

struct Times {
    std::optional<std::array<Shifts, 7>> week;
    std::vector<CalendarException> exceptions;
};

Shift shiftBetween(std::string_view from, std::string_view to, const Element& calendar)
{
    const auto minutesOf = [&](std::string_view text) {
        const bool isMorning = text.ends_with(" AM");
        const bool isAfternoon = text.ends_with(" PM");
        std::string time(text.substr(0, text.find(' ')));
        std::ranges::replace(time, '.', ':');
        const auto minutes = parseTimeOfDay(time);
        if (!minutes)
            failAt(
                calendar.place(),
                Text::tr("The calendar %1 has a working time that is no time of day.").arg(inQuotes(calendar["Name"])));
        constexpr int noon = minutesInDay / 2;
        return isMorning || isAfternoon ? *minutes % noon + (isAfternoon ? noon : 0) : *minutes;
    };
    return {minutesOf(from), minutesOf(to)};
}

/// The data is a nest of "(0||name(key|value|…)(children))". Each shift follows its day, so the nesting can be ignored.
Times unpack(const Element& calendar)
{
    static const QRegularExpression item(R"(\(\s*\d+\|\|(\w+)\(([^()]*)\))");
    Times times;
    QString section;
    Shifts* day = nullptr;
    for (const auto& match : item.globalMatch(toQt(calendar["CalendarData"]))) {
        const QStringList parts = match.captured(2).split(u'|');
        const auto valueOf = [&](const char* key) {
            return parts.contains(key) ? parts.value(parts.indexOf(key) + 1).trimmed().toStdString() : std::string();
        };
        bool isNumbered = false;
        const int number = match.captured(1).toInt(&isNumbered);
        if (!isNumbered) {
            section = match.captured(1);
            day = nullptr;
        } else if (!valueOf("s").empty() && !valueOf("f").empty()) {
            if (day)
                day->push_back(shiftBetween(valueOf("s"), valueOf("f"), calendar));
        } else if (section == "DaysOfWeek" && number >= 1 && number <= 7) {
            day = &(times.week ? *times.week : times.week.emplace()).at(number - 1);
        } else if (const auto serial = section == "Exceptions" ? parseNumber(valueOf("d")) : std::nullopt) {
            const auto date = dateOfSerial(*serial);
            day = date ? &times.exceptions.emplace_back(CalendarException{*date, *date}).shifts : nullptr;
        }
    }
    return times;
}

/// The XML gives the last minute that is worked, not the end of it.
Shifts shiftsIn(const Element& day, const Element& calendar)
{
    Shifts shifts;
    for (const Element* time : day.all("WorkTime")) {
        if (!time->has("Start"))
            continue;
        Shift shift = shiftBetween((*time)["Start"], (*time)["Finish"], calendar);
        shift.to += shift.to % 5 == 4 ? 1 : 0;
        shifts.push_back(shift);
    }
    return shifts;
}

Times timesOf(const Element& calendar)
{
    static constexpr std::array<std::string_view, 7> dayNames{"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                              "Thursday", "Friday", "Saturday"};
    Times times = unpack(calendar);
    for (const Element* day : calendar.child("StandardWorkWeek").all("StandardWorkHours")) {
        if (const auto weekday = std::ranges::find(dayNames, (*day)["DayOfWeek"]) - dayNames.begin(); weekday < 7)
            (times.week ? *times.week : times.week.emplace()).at(weekday) = shiftsIn(*day, calendar);
    }
    for (const Element* day : calendar.child("HolidayOrExceptions").all("HolidayOrException")) {
        if (const auto moment = day->moment("Date", calendar["Name"]))
            times.exceptions.push_back({dateOf(*moment), dateOf(*moment), shiftsIn(*day, calendar)});
    }
    return times;
}

std::array<Shifts, 7> weekOfBlankCalendar()
{
    const Shifts day{{8 * 60, 16 * 60}};
    return {Shifts(), day, day, day, day, day, Shifts()};
}

} // namespace

Calendar readPrimaveraCalendar(const Element& source, const Element* base, ReadContext& context)
{
    const Times inherited = base ? timesOf(*base) : Times();
    const Times own = timesOf(source);
    const double declaredHours = source.number("HoursPerDay").value_or(0);
    Calendar calendar = Calendar::standard(declaredHours > 0 ? declaredHours : usualHoursPerDay);
    calendar.name = source["Name"].empty() ? source["ObjectId"] : source["Name"];
    calendar.week = own.week.value_or(inherited.week.value_or(calendar.week));
    calendar.exceptions = inherited.exceptions;
    calendar.exceptions.insert(calendar.exceptions.end(), own.exceptions.begin(), own.exceptions.end());

    int longestDay = 0;
    for (Shifts& shifts : calendar.week) {
        shifts = tidyShifts(shifts);
        longestDay = std::max(longestDay, minutesIn(shifts));
    }
    for (CalendarException& exception : calendar.exceptions)
        exception.shifts = tidyShifts(exception.shifts);
    if (declaredHours <= 0 && longestDay > 0)
        calendar.hoursPerDay = longestDay / 60.0;
    const auto isDayOff = [](const CalendarException& exception) { return exception.shifts.empty(); };
    if (longestDay == 0 && std::ranges::all_of(calendar.exceptions, isDayOff)) {
        calendar.week = weekOfBlankCalendar();
        context.warn(source.place(), Text::tr("The calendar %1 has no working day. As in Primavera, it works from "
                                              "Monday to Friday, 08:00 to 16:00.")
                                         .arg(inQuotes(calendar.name)));
    }
    return calendar;
}

} // namespace daha
