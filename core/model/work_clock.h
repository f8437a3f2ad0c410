#pragma once

#include "core/model/calendar.h"

namespace daha {

/// A calendar as a clock that runs only in working time. Moments and readings are both in minutes, from 1970.
class WorkClock
{
public:
    /// One that never stops, so that its readings are the moments themselves, in any unit.
    WorkClock() = default;
    explicit WorkClock(const Calendar& calendar);

    [[nodiscard]] double workAt(double moment) const { return m_neverStops ? moment : read(moment); }
    /// The last and the first moment with that reading: where work from it on starts, and where work up to it ends.
    [[nodiscard]] double startAt(double work) const { return m_neverStops ? work : locate(work, slop); }
    [[nodiscard]] double finishAt(double work) const { return m_neverStops ? work : locate(work, -slop); }

    /// The last reading from which work starts no later than `moment`. Outside its hours that is a minute short of the
    /// moment's own, from which work would start with the next shift.
    [[nodiscard]] double lastStartBy(double moment) const
    {
        const double work = workAt(moment);
        return startAt(work) > moment + 2 * slop ? work - 1 : work;
    }

    /// The first moment that is `work` after `moment`, and the last that is as much before it.
    [[nodiscard]] double after(double moment, double work) const
    {
        return work == 0 ? moment : finishAt(workAt(moment) + work);
    }
    [[nodiscard]] double before(double moment, double work) const
    {
        return work == 0 ? moment : startAt(workAt(moment) - work);
    }

    [[nodiscard]] double workBetween(Moment from, Moment to) const;

    /// The moment itself if a shift holds it or ends with it, and otherwise the start of the next.
    [[nodiscard]] double inHoursFrom(double moment) const
    {
        const double work = workAt(moment);
        return moment > finishAt(work) + 2 * slop ? startAt(work) : moment;
    }
    /// The moment itself if a shift holds it or starts with it, and otherwise the end of the last.
    [[nodiscard]] double inHoursBy(double moment) const
    {
        const double work = workAt(moment);
        return moment < startAt(work) - 2 * slop ? finishAt(work) : moment;
    }

private:
    /// Rounding must not tip work that ends with a shift into the next one.
    static constexpr double slop = 1e-3;

    struct SpecialDay {
        int day;
        Shifts shifts;
        double workBefore = 0;
        double surplus = 0; ///< Of work over the usual weeks, from the end of this day to the next special one.
    };

    [[nodiscard]] double usualWorkBefore(int day) const;
    [[nodiscard]] double read(double moment) const;
    [[nodiscard]] double locate(double work, double lean) const;

    bool m_neverStops = true;
    std::array<Shifts, 7> m_week{};
    std::array<double, 8> m_weekSoFar{};
    std::vector<SpecialDay> m_specialDays;
};

inline double minutesOf(Moment moment)
{
    return static_cast<double>(moment.time_since_epoch().count());
}

/// To the nearest minute.
Moment momentOf(double minutes);

} // namespace daha
