#include "core/io/formats/mspdi/mspdi_calendars.h"

#include "core/model/limits.h"
#include "core/model/order.h"

#include <algorithm>
#include <utility>

namespace daha {
namespace {

using std::chrono::days;

/// The values of an exception's Type.
enum class Recurrence : std::uint8_t {
    Daily = 1,
    YearlyByDay,
    YearlyByPosition,
    MonthlyByDay,
    MonthlyByPosition,
    Weekly,
    ByDayCount,
    ByWeekdayCount
};

/// Empty for a day that is worked, but at times that the calendar inherits.
std::optional<Shifts> shiftsOf(const Element& day, const std::string& calendarName)
{
    Shifts shifts;
    for (const Element* time : day.child("WorkingTimes").all("WorkingTime")) {
        if ((*time)["FromTime"].empty() && (*time)["ToTime"].empty())
            continue;
        const auto from = parseTimeOfDay((*time)["FromTime"]);
        const auto to = parseTimeOfDay((*time)["ToTime"]);
        if (!from || !to)
            failAt(time->place(),
                   Text::tr("The calendar %1 has a working time that is no time of day.").arg(inQuotes(calendarName)));
        shifts.push_back({*from, *to});
    }
    if (!day.flag("DayWorking"))
        return Shifts();
    return shifts.empty() ? std::nullopt : std::optional(tidyShifts(shifts));
}

/// Its days within the years that a plan may span.
std::optional<std::pair<Date, Date>> periodOf(const Element& holder, const std::string& calendarName)
{
    const Element& period = holder.child("TimePeriod");
    const auto first = period.moment("FromDate", calendarName);
    const auto last = period["ToDate"] > std::to_string(limits::lastYear + 1) ? makeDate(limits::lastYear, 12, 31)
                                                                              : period.moment("ToDate", calendarName);
    return first && last ? std::optional(std::pair(dateOf(*first), dateOf(*last))) : std::nullopt;
}

bool isWeekend(Date date)
{
    return weekdayOf(date) == 0 || weekdayOf(date) == 6;
}

/// Such as the last Monday, or the first weekday, of its month.
bool isAtPosition(Date date, int item, int position)
{
    constexpr int lastPosition = 4;
    constexpr int sundayItem = 3;
    const auto counts = [&](Date day) {
        return item == 0 || (item < sundayItem ? isWeekend(day) == (item == 2) : weekdayOf(day) == item - sundayItem);
    };
    const days step(position == lastPosition ? 1 : -1);
    int others = 0;
    for (Date day = date + step; std::chrono::year_month_day(day).month() == std::chrono::year_month_day(date).month();
         day += step)
        others += counts(day) ? 1 : 0;
    return counts(date) && others == (position == lastPosition ? 0 : position);
}

struct Pattern {
    Recurrence type;
    int period;
    int weekdays; ///< A bit for each, from Sunday.
    int month;    ///< From 0.
    int monthDay;
    int item;
    int position;
    Date first;

    [[nodiscard]] bool holds(Date date) const
    {
        const std::chrono::year_month_day parts(date);
        const std::chrono::year_month_day origin(first);
        const auto months = (parts.year() / parts.month() - origin.year() / origin.month()).count();
        const bool isMonth = static_cast<int>(static_cast<unsigned>(parts.month())) - 1 == month;
        const auto lastDay =
            static_cast<int>(static_cast<unsigned>((parts.year() / parts.month() / std::chrono::last).day()));
        const bool isDay = static_cast<int>(static_cast<unsigned>(parts.day())) == std::min(monthDay, lastDay);
        switch (type) {
        case Recurrence::YearlyByDay:
            return isMonth && isDay;
        case Recurrence::YearlyByPosition:
            return isMonth && isAtPosition(date, item, position);
        case Recurrence::MonthlyByDay:
            return months % period == 0 && isDay;
        case Recurrence::MonthlyByPosition:
            return months % period == 0 && isAtPosition(date, item, position);
        case Recurrence::Weekly:
            return ((date - first).count() + weekdayOf(first)) / 7 % period == 0
                   && (weekdays & (1 << weekdayOf(date))) != 0;
        case Recurrence::ByWeekdayCount:
            return !isWeekend(date);
        default:
            return (date - first).count() % period == 0;
        }
    }
};

/// Where exceptions overlap, the rarer one holds, and a one-off day over all that recur.
int strengthOf(const Element& exception)
{
    static constexpr std::array weakestFirst{Recurrence::ByWeekdayCount,   Recurrence::Weekly,
                                             Recurrence::MonthlyByDay,     Recurrence::MonthlyByPosition,
                                             Recurrence::YearlyByPosition, Recurrence::YearlyByDay};
    const int type = exception.code("Type", 1);
    if (type == static_cast<int>(Recurrence::ByDayCount) && exception.code("Period", 1) > 1)
        return 0;
    return static_cast<int>(
        std::ranges::find(weakestFirst, type, [](Recurrence kind) { return static_cast<int>(kind); })
        - weakestFirst.begin());
}

class CalendarReader
{
public:
    CalendarReader(const Element& element, Calendar& calendar, TwoDayHolidays holidays)
        : m_element(element), m_calendar(calendar), m_holidays(holidays)
    {
    }

    void read()
    {
        // Files since Project 2007 list their exceptions twice, and the newer list has the names.
        const bool hasNewerList = m_element.child("Exceptions").has("Exception");
        for (const Element* day : m_element.child("WeekDays").all("WeekDay")) {
            if (const int type = day->code("DayType", 0); type >= 1 && type <= 7) {
                Shifts& usual = m_calendar.week.at(type - 1);
                usual = shiftsOf(*day, m_calendar.name).value_or(usual.empty() ? standardDay() : usual);
            } else if (!hasNewerList) {
                readException(*day);
            }
        }
        // Holidays hold over a special working week, even those of the base calendar.
        std::vector<CalendarException> inherited = std::exchange(m_calendar.exceptions, {});
        for (const Element* week : m_element.child("WorkWeeks").all("WorkWeek"))
            readWeek(*week);
        std::ranges::move(inherited, std::back_inserter(m_calendar.exceptions));
        std::vector<const Element*> exceptions = m_element.child("Exceptions").all("Exception");
        std::ranges::stable_sort(exceptions, {}, [](const Element* exception) { return strengthOf(*exception); });
        for (const Element* exception : exceptions)
            readException(*exception);
    }

private:
    [[nodiscard]] Shifts standardDay() const { return Calendar::standard(m_calendar.hoursPerDay).week[1]; }

    void addEach(const Element& source, const Pattern& pattern, Date last, const Shifts& shifts, int most)
    {
        for (Date date = pattern.first; date <= last && most > 0; date += days(1)) {
            if (!pattern.holds(date))
                continue;
            m_calendar.exceptions.push_back({date, date, shifts, source["Name"]});
            --most;
            if (countOf(m_calendar.exceptions) > limits::exceptionalDays)
                checkAt(source.place(), [&] { validate(m_calendar); });
        }
    }

    void readWeek(const Element& week)
    {
        const auto period = periodOf(week, m_calendar.name);
        for (const Element* day : week.has("WeekDays") ? week.child("WeekDays").all("WeekDay") : week.all("WeekDay")) {
            const int type = day->code("DayType", 0);
            const auto shifts = shiftsOf(*day, m_calendar.name);
            if (period && shifts && type >= 1 && type <= 7 && *shifts != m_calendar.week.at(type - 1))
                addEach(week, {Recurrence::Weekly, 1, 1 << (type - 1), 0, 0, 0, 0, period->first}, period->second,
                        *shifts, limits::exceptionalDays + 1);
        }
    }

    void readException(const Element& exception)
    {
        auto period = periodOf(exception, m_calendar.name);
        if (!period)
            return;
        if (m_holidays == TwoDayHolidays::SecondDayOnly && period->second - period->first == days(1))
            period->first = period->second;
        const Shifts shifts = shiftsOf(exception, m_calendar.name).value_or(standardDay());
        const int type = exception.code("Type", 1);
        const Pattern pattern{type >= 1 && type <= static_cast<int>(Recurrence::ByWeekdayCount)
                                  ? static_cast<Recurrence>(type)
                                  : Recurrence::Daily,
                              std::max(1, exception.code("Period", 1)),
                              exception.code("DaysOfWeek", 0),
                              exception.code("Month", 0),
                              exception.code("MonthDay", 1),
                              std::clamp(exception.code("MonthItem", 0), 0, 9),
                              exception.code("MonthPosition", 0),
                              period->first};
        if (pattern.type == Recurrence::Daily || (pattern.type == Recurrence::ByDayCount && pattern.period == 1)) {
            m_calendar.exceptions.push_back({period->first, period->second, shifts, exception["Name"]});
            return;
        }
        const int unlimited = limits::exceptionalDays + 1;
        addEach(exception, pattern, period->second, shifts,
                exception.flag("EnteredByOccurrences") ? exception.code("Occurrences", unlimited) : unlimited);
    }

    const Element& m_element;
    Calendar& m_calendar;
    TwoDayHolidays m_holidays;
};

} // namespace

std::optional<Calendar> readMspdiCalendar(const Element& project, const std::string& uid, double hoursPerDay,
                                          TwoDayHolidays holidays)
{
    constexpr std::size_t longestLine = 20;
    const std::vector<Element>& all = project.child("Calendars").children;
    std::vector<const Element*> line; // the calendar, and then each base of it
    for (std::string wanted = uid; line.size() < longestLine && wanted != "-1" && !wanted.empty();) {
        const auto found = std::ranges::find(all, wanted, [](const Element& calendar) { return calendar["UID"]; });
        if (found == all.end() || std::ranges::find(line, &*found) != line.end())
            break;
        line.push_back(&*found);
        wanted = (*found)["BaseCalendarUID"];
    }
    if (line.empty())
        return std::nullopt;
    Calendar calendar = Calendar::standard(hoursPerDay);
    std::ranges::reverse(line);
    for (const Element* element : line) {
        calendar.name = (*element)["Name"].empty() ? calendar.name : (*element)["Name"];
        CalendarReader(*element, calendar, holidays).read();
    }
    return calendar;
}

} // namespace daha
