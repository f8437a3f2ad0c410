#include "core/io/formats/mpp/mpp_sections.h"
#include "core/io/formats/mpp/mpp_table.h"
#include "core/io/formats/mpp/mpp_values.h"
#include "core/model/limits.h"

namespace daha::mpp {
namespace {

namespace calendar_field {
constexpr Field name{1};
constexpr Field base{6};
constexpr Field days{8};
} // namespace calendar_field

/// The week of a base calendar, as far as it says nothing itself.
constexpr PropKey usualWeek{0x2401388};

constexpr int daysInWeek = 7;
constexpr std::size_t daySize = 60;
constexpr std::size_t weekSize = daysInWeek * daySize;
/// Of a list of exceptions or of work weeks, which starts with their count.
constexpr std::size_t listHeaderSize = 4;

std::string timeOfDayText(std::int64_t tenths)
{
    return formatTimeOfDay(Moment(std::chrono::minutes(tenths / tenthsInMinute))) + ":00";
}

/// A day of the week and an exception store their shifts alike.
void addShifts(ByteView shifts, Element& day)
{
    constexpr std::size_t mostShifts = 5;
    constexpr std::size_t startsAt = 6;
    constexpr std::size_t lengthsAt = 18;
    constexpr std::uint32_t tenthsInDay = minutesInDay * tenthsInMinute;
    const std::size_t count = shifts.u16(0);
    if (count > mostShifts)
        failAsDamaged();
    putFlag(day, "DayWorking", count > 0);
    Element times{"WorkingTimes"};
    for (std::size_t shift = 0; shift < count; ++shift) {
        const std::uint32_t start = shifts.u16(startsAt + shift * sizeof(std::uint16_t));
        const std::uint32_t length = shifts.u32(lengthsAt + shift * sizeof(std::uint32_t));
        if (start > tenthsInDay || length > tenthsInDay)
            failAsDamaged();
        Element& time = times.children.emplace_back(Element{"WorkingTime"});
        putText(time, "FromTime", timeOfDayText(start));
        putText(time, "ToTime", timeOfDayText(start + length));
    }
    day.children.push_back(std::move(times));
}

/// A day that `week` inherits comes from `fallback`, or else is left out. Either may be empty.
Element weekDaysOf(ByteView week, ByteView fallback)
{
    constexpr std::uint16_t inherited = 1;
    constexpr std::size_t shiftsAt = 2;
    Element days{"WeekDays"};
    for (int weekday = 0; weekday < daysInWeek; ++weekday) {
        const auto isIn = [&](ByteView source) {
            return !source.empty() && source.u16(weekday * daySize) != inherited;
        };
        if (!isIn(week) && !isIn(fallback))
            continue;
        Element& day = days.children.emplace_back(Element{"WeekDay"});
        putInteger(day, "DayType", weekday + 1);
        addShifts((isIn(week) ? week : fallback).part(weekday * daySize, daySize).from(shiftsAt), day);
    }
    return days;
}

/// From the numbers of its first and last days.
Element timePeriodOf(ByteView days)
{
    constexpr std::size_t lastAt = 2;
    constexpr std::uint16_t lastOfAll = 0xFFFE;
    Element period{"TimePeriod"};
    putMoment(period, "FromDate", dayNumbered(days.u16(0)).value_or(*dayNumbered(0)));
    putMoment(period, "ToDate",
              *dayNumbered(std::min(days.u16(lastAt), lastOfAll)) + std::chrono::minutes(minutesInDay - 1));
    return period;
}

/// The meaning of the pattern's four bytes depends on the type. Their values are those of the XML.
void addRecurrence(int type, ByteView pattern, Element& exception)
{
    enum Type : std::uint8_t {
        Once = 1,
        YearlyByDay,
        YearlyByPosition,
        MonthlyByDay,
        MonthlyByPosition,
        Weekly,
        Daily
    };
    constexpr std::size_t periodAt = 2;
    const auto putBytes = [&](std::initializer_list<const char*> names) {
        std::size_t offset = 0;
        for (const char* name : names)
            putInteger(exception, name, pattern.u8(offset++));
    };
    putInteger(exception, "Type", type);
    switch (type) {
    case Once:
        break;
    case YearlyByDay:
        putBytes({"Month", "MonthDay"});
        break;
    case YearlyByPosition:
        putBytes({"Month", "MonthPosition", "MonthItem"});
        break;
    case MonthlyByDay:
        putBytes({"MonthDay"});
        putInteger(exception, "Period", pattern.u8(periodAt));
        break;
    case MonthlyByPosition:
        putBytes({"MonthPosition", "MonthItem"});
        putInteger(exception, "Period", pattern.u16(periodAt));
        break;
    case Weekly:
        putBytes({"DaysOfWeek"});
        putInteger(exception, "Period", pattern.u16(periodAt));
        break;
    case Daily:
        putInteger(exception, "Period", pattern.u16(0));
        break;
    default:
        failAsDamaged();
    }
}

/// Takes a name, with its size before it and padding after it, from the front of `rest`.
std::string takeName(ByteView& rest)
{
    constexpr std::size_t alignment = 4;
    const ByteView name = rest.part(sizeof(std::uint32_t), rest.u32(0));
    const std::size_t padded = sizeof(std::uint32_t) + (name.size() + alignment - 1) / alignment * alignment;
    rest = rest.from(std::min(padded, rest.size()));
    return name.name();
}

/// Takes the count from the front of `rest`. A list that is missing altogether is empty.
int takeCount(ByteView& rest)
{
    if (rest.empty())
        return 0;
    const int count = rest.u16(0);
    rest = rest.from(listHeaderSize);
    return count;
}

Element takeExceptions(ByteView& rest)
{
    constexpr std::size_t occurrencesAt = 4;
    constexpr std::size_t isCountedAt = 8;
    constexpr std::size_t shiftsAt = 14;
    constexpr std::size_t typeAt = 72;
    constexpr std::size_t patternAt = 76;
    constexpr std::size_t nameAt = 88;
    Element exceptions{"Exceptions"};
    for (int left = takeCount(rest); left > 0; --left) {
        Element& exception = exceptions.children.emplace_back(Element{"Exception"});
        exception.children.push_back(timePeriodOf(rest));
        putFlag(exception, "EnteredByOccurrences", rest.u16(isCountedAt) != 0);
        putInteger(exception, "Occurrences", rest.u16(occurrencesAt));
        addRecurrence(rest.u16(typeAt), rest.from(patternAt), exception);
        addShifts(rest.from(shiftsAt), exception);
        rest = rest.from(nameAt);
        putText(exception, "Name", takeName(rest));
    }
    return exceptions;
}

Element takeWorkWeeks(ByteView& rest)
{
    constexpr std::size_t nameAt = weekSize + 12;
    Element weeks{"WorkWeeks"};
    for (int left = takeCount(rest); left > 0; --left) {
        Element& week = weeks.children.emplace_back(Element{"WorkWeek"});
        week.children.push_back(timePeriodOf(rest.from(weekSize)));
        week.children.push_back(weekDaysOf(rest.part(0, weekSize), {}));
        rest = rest.from(nameAt);
        putText(week, "Name", takeName(rest));
    }
    return weeks;
}

/// They have neither names nor patterns, and their count comes before the week.
Element mpp9ExceptionsIn(ByteView days)
{
    constexpr std::size_t exceptionSize = 64;
    constexpr std::size_t shiftsAt = 6;
    Element exceptions{"Exceptions"};
    for (std::size_t done = 0; done < days.u16(0); ++done) {
        const ByteView stored = days.part(listHeaderSize + weekSize + done * exceptionSize, exceptionSize);
        Element& exception = exceptions.children.emplace_back(Element{"Exception"});
        exception.children.push_back(timePeriodOf(stored));
        addShifts(stored.from(shiftsAt), exception);
    }
    return exceptions;
}

Element calendarOf(const Record& record, const PlanFile& file, const std::string& resourceName)
{
    const bool isMpp9 = file.generation() == Generation::Mpp9;
    const auto weekIn = [&](ByteView days) {
        return days.empty() ? days : days.part(isMpp9 ? listHeaderSize : 0, weekSize);
    };
    const int base = record.required(calendar_field::base);
    const bool isBase = base <= 0 || base == record.uid();
    const ByteView days = record.bytes(calendar_field::days);
    const std::string ownName = isBase || resourceName.empty() ? record.text(calendar_field::name) : "";

    Element calendar{"Calendar"};
    putInteger(calendar, "UID", record.uid());
    putText(calendar, "Name", ownName.empty() ? resourceName : ownName);
    putFlag(calendar, "IsBaseCalendar", isBase);
    putInteger(calendar, "BaseCalendarUID", isBase ? -1 : base);
    calendar.children.push_back(weekDaysOf(weekIn(days), isBase ? weekIn(file.props()[usualWeek]) : ByteView()));
    if (days.empty())
        return calendar;
    if (isMpp9) {
        calendar.children.push_back(mpp9ExceptionsIn(days));
        return calendar;
    }
    ByteView rest = days.from(weekSize);
    calendar.children.push_back(takeExceptions(rest));
    calendar.children.push_back(takeWorkWeeks(rest));
    return calendar;
}

} // namespace

Element calendarsOf(PlanFile& file, const Element& resources)
{
    const Table table(file, TableKind::Calendars);
    // Each resource has one of its own, as has "nobody". Few of those become calendars of the plan.
    limits::checkCalendars(std::ssize(table.records()) - limits::resources - 1);
    std::map<int, std::string> resourceNames;
    for (const Element& resource : resources.children)
        resourceNames.try_emplace(resource.code("CalendarUID", -1), resource["Name"]);

    Element calendars{"Calendars"};
    for (const Record& record : table.records()) {
        table.advance(calendars.children.size());
        file.append(calendars, calendarOf(record, file, resourceNames[record.uid()]));
    }
    return calendars;
}

} // namespace daha::mpp
