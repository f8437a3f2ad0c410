#include "core/model/work_clock.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace daha {
namespace {

/// Far beyond any date that a plan may have, and still countable in days.
constexpr double farFuture = 1e11;
constexpr int weekdayOfEpoch = 4;

int weeksBefore(int day)
{
    return static_cast<int>(std::floor((day + weekdayOfEpoch) / 7.0));
}

int weekdayOfDay(int day)
{
    return day + weekdayOfEpoch - 7 * weeksBefore(day);
}

double workWithin(const Shifts& shifts, double minute)
{
    double work = 0;
    for (const Shift& shift : shifts)
        work += std::clamp<double>(minute, shift.from, shift.to) - shift.from;
    return work;
}

/// The moment on `day` when `work` of it is done, in the shift that `work + lean` lies in.
double momentWithin(double day, const Shifts& shifts, double work, double lean)
{
    auto shift = shifts.begin();
    for (; shift + 1 != shifts.end() && work + lean >= shift->to - shift->from; ++shift)
        work -= shift->to - shift->from;
    return day * minutesInDay + std::clamp<double>(shift->from + work, shift->from, shift->to);
}

} // namespace

Moment momentOf(double minutes)
{
    return Moment(std::chrono::minutes(std::llround(std::clamp(minutes, -farFuture, farFuture))));
}

WorkClock::WorkClock(const Calendar& calendar) : m_neverStops(false), m_week(calendar.week)
{
    for (std::size_t day = 0; day < m_week.size(); ++day)
        m_weekSoFar[day + 1] = m_weekSoFar[day] + minutesIn(m_week[day]);

    std::map<int, const Shifts*> shiftsByDay;
    for (const CalendarException& exception : calendar.exceptions) {
        for (Date date = exception.first; date <= exception.last; date += std::chrono::days(1))
            shiftsByDay[static_cast<int>(date.time_since_epoch().count())] = &exception.shifts;
    }
    double surplus = 0;
    for (const auto& [day, shifts] : shiftsByDay) {
        const double workBefore = usualWorkBefore(day) + surplus;
        surplus += minutesIn(*shifts) - minutesIn(m_week[weekdayOfDay(day)]);
        m_specialDays.push_back({day, *shifts, workBefore, surplus});
    }
}

double WorkClock::workBetween(Moment from, Moment to) const
{
    return workAt(minutesOf(to)) - workAt(minutesOf(from));
}

double WorkClock::usualWorkBefore(int day) const
{
    return weeksBefore(day) * m_weekSoFar.back() + m_weekSoFar[weekdayOfDay(day)];
}

double WorkClock::read(double moment) const
{
    moment = std::clamp(moment, -farFuture, farFuture);
    const auto day = static_cast<int>(std::floor(moment / minutesInDay));
    const double minute = moment - 1.0 * day * minutesInDay;
    const auto next = std::ranges::upper_bound(m_specialDays, day, {}, &SpecialDay::day);
    const SpecialDay* special = next == m_specialDays.begin() ? nullptr : &next[-1];
    if (special && special->day == day)
        return special->workBefore + workWithin(special->shifts, minute);
    return usualWorkBefore(day) + (special ? special->surplus : 0) + workWithin(m_week[weekdayOfDay(day)], minute);
}

double WorkClock::locate(double work, double lean) const
{
    const auto next = std::ranges::upper_bound(m_specialDays, work + lean, {}, &SpecialDay::workBefore);
    if (next != m_specialDays.begin()) {
        const SpecialDay& special = next[-1];
        if (work + lean < special.workBefore + minutesIn(special.shifts))
            return momentWithin(special.day, special.shifts, work - special.workBefore, lean);
        work -= special.surplus;
    }
    const double week = m_weekSoFar.back();
    if (week == 0 || std::abs(work) > farFuture)
        return next == m_specialDays.begin() && work + lean < 0 ? -farFuture : farFuture;
    const double weeks = std::floor((work + lean) / week);
    work -= weeks * week;
    int weekday = 6;
    while (weekday > 0 && (m_week[weekday].empty() || m_weekSoFar[weekday] > work + lean))
        --weekday;
    while (m_week[weekday].empty()) // rounding can leave the work a hair before the week's first shift
        ++weekday;
    return momentWithin(7 * weeks + weekday - weekdayOfEpoch, m_week[weekday], work - m_weekSoFar[weekday], lean);
}

} // namespace daha
