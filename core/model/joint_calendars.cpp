#include "core/model/joint_calendars.h"

#include <algorithm>
#include <map>

namespace daha {
namespace {

Shifts commonShifts(const Shifts& one, const Shifts& other)
{
    Shifts common;
    for (const Shift& own : one) {
        for (const Shift& theirs : other) {
            if (const Shift both{std::max(own.from, theirs.from), std::min(own.to, theirs.to)}; both.from < both.to)
                common.push_back(both);
        }
    }
    return common;
}

Shifts allShifts(const Shifts& one, const Shifts& other)
{
    Shifts all = one;
    all.insert(all.end(), other.begin(), other.end());
    return tidyShifts(all);
}

Calendar joint(const Calendar& one, const Calendar& other, Shifts (*join)(const Shifts&, const Shifts&))
{
    const std::array calendars{&one, &other};
    std::map<Date, std::array<const CalendarException*, 2>> specialDays;
    for (std::size_t side = 0; side < calendars.size(); ++side) {
        for (const CalendarException& exception : calendars.at(side)->exceptions) {
            for (Date date = exception.first; date <= exception.last; date += std::chrono::days(1))
                specialDays[date].at(side) = &exception;
        }
    }
    Calendar result{one.name, {}, {}, one.hoursPerDay};
    for (std::size_t day = 0; day < result.week.size(); ++day)
        result.week.at(day) = join(one.week.at(day), other.week.at(day));
    for (const auto& [date, exceptions] : specialDays) {
        const auto [own, theirs] = exceptions;
        const int day = weekdayOf(date);
        Shifts shifts = join(own ? own->shifts : one.week.at(day), theirs ? theirs->shifts : other.week.at(day));
        if (shifts != result.week.at(day))
            result.exceptions.push_back({date, date, std::move(shifts), (own ? own : theirs)->name});
    }
    return result;
}

} // namespace

Calendar whenBothWork(const Calendar& one, const Calendar& other)
{
    return joint(one, other, commonShifts);
}

Calendar whenEitherWorks(const Calendar& one, const Calendar& other)
{
    return joint(one, other, allShifts);
}

bool workAlike(const Calendar& one, const Calendar& other)
{
    return one.hasSameTimesAs(other) || whenBothWork(one, other).hasSameTimesAs(whenEitherWorks(one, other));
}

} // namespace daha
