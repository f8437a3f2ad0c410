#include "core/model/calendar.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

#include <algorithm>
#include <charconv>

namespace daha {
namespace {

/// Takes the whole number at the head of `text`, and one of `separators` after it unless the text ends there.
std::optional<int> takeNumber(std::string_view& text, std::string_view separators)
{
    int value = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    text.remove_prefix(stop - text.data());
    if (error != std::errc() || value < 0 || (!text.empty() && separators.find(text.front()) == std::string_view::npos))
        return std::nullopt;
    text.remove_prefix(text.empty() ? 0 : 1);
    return value;
}

std::string (*dateSpeaker)(Date) = nullptr;

std::string twoDigits(unsigned value)
{
    return (value < 10 ? "0" : "") + std::to_string(value);
}

std::string clockTime(int minutes)
{
    return twoDigits(minutes / 60) + ":" + twoDigits(minutes % 60);
}

} // namespace

std::optional<Date> makeDate(int year, int month, int day)
{
    if (year < limits::firstYear || year > limits::lastYear || month < 1 || month > 12 || day < 1 || day > 31)
        return std::nullopt;
    const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
    return date.ok() ? std::optional(Date(date)) : std::nullopt;
}

std::optional<int> parseTimeOfDay(std::string_view text)
{
    const auto hours = takeNumber(text, ":");
    const auto minutes = takeNumber(text, ":Z+-");
    if (!hours || !minutes || *hours > 24 || *minutes > 59 || 60 * *hours + *minutes > minutesInDay)
        return std::nullopt;
    return 60 * *hours + *minutes;
}

std::optional<Moment> parseMoment(std::string_view text)
{
    const auto year = takeNumber(text, "-");
    const auto month = takeNumber(text, "-");
    const auto day = takeNumber(text, "T ");
    const auto date = year && month && day ? makeDate(*year, *month, *day) : std::nullopt;
    const auto time = text.empty() ? 0 : parseTimeOfDay(text);
    return date && time ? std::optional(*date + std::chrono::minutes(*time)) : std::nullopt;
}

Date dateOf(Moment moment)
{
    return std::chrono::floor<std::chrono::days>(moment);
}

std::optional<Date> dateOfSerial(double serial)
{
    const Date first = *makeDate(limits::firstYear, 1, 1);
    const Date origin = first - std::chrono::days(2);
    if (!(serial >= 2 && serial < static_cast<double>((*makeDate(limits::lastYear, 12, 31) - origin).count() + 1)))
        return std::nullopt;
    return origin + std::chrono::days(static_cast<int>(serial));
}

int weekdayOf(Date date)
{
    return static_cast<int>(std::chrono::weekday(date).c_encoding());
}

std::string formatDate(Date date)
{
    const std::chrono::year_month_day parts(date);
    return std::to_string(static_cast<int>(parts.year())) + "-" + twoDigits(static_cast<unsigned>(parts.month())) + "-"
           + twoDigits(static_cast<unsigned>(parts.day()));
}

std::string spokenDate(Date date)
{
    if (dateSpeaker != nullptr)
        return dateSpeaker(date);
    static constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                       "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const std::chrono::year_month_day parts(date);
    return std::to_string(static_cast<unsigned>(parts.day())) + " " + months[static_cast<unsigned>(parts.month()) - 1]
           + " " + std::to_string(static_cast<int>(parts.year()));
}

void setDateSpeaker(std::string (*speaker)(Date))
{
    dateSpeaker = speaker;
}

std::string formatTimeOfDay(Moment moment)
{
    return clockTime(static_cast<int>((moment - dateOf(moment)).count()));
}

std::string formatMoment(Moment moment)
{
    return formatDate(dateOf(moment)) + "T" + formatTimeOfDay(moment) + ":00";
}

Shifts tidyShifts(const Shifts& shifts)
{
    Shifts pieces;
    for (const auto& [from, to] : shifts) {
        if (to > from)
            pieces.push_back({from, to});
        else if (to < from || from == 0)
            pieces.insert(pieces.end(), {{from, minutesInDay}, {0, to}});
    }
    std::ranges::sort(pieces, {}, &Shift::from);
    Shifts merged;
    for (const Shift& piece : pieces) {
        if (!merged.empty() && piece.from <= merged.back().to)
            merged.back().to = std::max(merged.back().to, piece.to);
        else if (piece.to > piece.from)
            merged.push_back(piece);
    }
    return merged;
}

int minutesIn(const Shifts& shifts)
{
    int minutes = 0;
    for (const Shift& shift : shifts)
        minutes += shift.to - shift.from;
    return minutes;
}

std::string formatShifts(const Shifts& shifts)
{
    std::vector<std::string> parts;
    for (const Shift& shift : shifts)
        parts.push_back(clockTime(shift.from) + "-" + clockTime(shift.to));
    return joined(parts, ", ");
}

Shifts parseShifts(std::string_view text)
{
    Shifts shifts;
    for (const std::string_view part : split(text, ',')) {
        if (trimmed(part).empty())
            continue;
        const std::vector<std::string_view> ends = split(part, '-');
        const auto from = parseTimeOfDay(trimmed(ends.front()));
        const auto to = parseTimeOfDay(trimmed(ends.back()));
        if (ends.size() != 2 || !from || !to)
            throw Error(
                Text::tr("%1 is not a shift. Give such as 08:00-12:00, 13:00-17:00.").arg(inQuotes(trimmed(part))));
        shifts.push_back({*from, *to});
    }
    return tidyShifts(shifts);
}

Calendar Calendar::standard(double hoursPerDay)
{
    constexpr int morning = 8 * 60;
    constexpr int noon = 12 * 60;
    constexpr int lunch = 60;
    const int minutes = std::clamp(static_cast<int>(60 * std::min(hoursPerDay, 24.0)), 1, minutesInDay);
    Shifts shifts{{morning, noon}, {noon + lunch, morning + lunch + minutes}};
    if (minutes <= noon - morning)
        shifts = {{morning, morning + minutes}};
    else if (shifts.back().to > minutesInDay)
        shifts = {{minutesInDay - minutes, minutesInDay}};
    return {Text::tr("Standard"), {Shifts(), shifts, shifts, shifts, shifts, shifts, Shifts()}, {}, hoursPerDay};
}

bool Calendar::hasSameTimesAs(const Calendar& other) const
{
    return week == other.week && exceptions == other.exceptions && hoursPerDay == other.hoursPerDay;
}

void validate(const Calendar& calendar)
{
    const std::string name = inQuotes(calendar.name);
    if (!(calendar.hoursPerDay >= 1.0 / 60 && calendar.hoursPerDay <= 24))
        throw Error(Text::plural("The calendar %1 has days of %n hours, but they must be above 0 and at most 24.",
                                 "The calendar %1 has days of %n hour, but they must be above 0 and at most 24.",
                                 calendar.hoursPerDay)
                        .arg(name));
    std::int64_t days = 0;
    bool works = std::ranges::any_of(calendar.week, [](const Shifts& shifts) { return !shifts.empty(); });
    for (const CalendarException& exception : calendar.exceptions) {
        if (exception.last < exception.first)
            throw Error(Text::tr("In the calendar %1, the days from %2 end before they begin.")
                            .arg(name, spokenDate(exception.first)));
        days += (exception.last - exception.first).count() + 1;
        works = works || !exception.shifts.empty();
    }
    if (days > limits::exceptionalDays)
        throw Error(Text::tr("The calendar %1 has more exceptional days than the limit of 20,000.").arg(name));
    if (!works)
        throw Error(Text::tr("The calendar %1 has no working time.").arg(name));
}

} // namespace daha
