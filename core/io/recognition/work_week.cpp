#include "core/io/recognition/work_week.h"

#include "core/model/text.h"

#include <algorithm>

namespace daha {

bool WorkWeek::works(Date date) const
{
    return (weekdayOf(date) - firstDay + daysInWeek) % daysInWeek < length;
}

int WorkWeek::daysBefore(Date date) const
{
    constexpr Date earlySunday{std::chrono::year(1899) / 1 / 1};
    const int days = static_cast<int>((date - earlySunday).count()) - firstDay;
    return days / daysInWeek * length + std::min(days % daysInWeek, length);
}

Date WorkWeek::lastDayBefore(Date date) const
{
    Date day = date - std::chrono::days(1);
    while (!works(day))
        --day;
    return day;
}

std::string WorkWeek::name() const
{
    static constexpr std::array days{Text::noop("Sunday"),    Text::noop("Monday"),   Text::noop("Tuesday"),
                                     Text::noop("Wednesday"), Text::noop("Thursday"), Text::noop("Friday"),
                                     Text::noop("Saturday")};
    if (length == daysInWeek)
        return Text::tr("every day");
    return Text::tr("%1 to %2")
        .arg(Text::tr(days.at(firstDay)), Text::tr(days.at((firstDay + length - 1) % daysInWeek)));
}

Calendar WorkWeek::calendar() const
{
    Calendar made = Calendar::standard();
    const Shifts usual = made.week[1];
    made.week = {};
    for (int day = 0; day < length; ++day)
        made.week.at((firstDay + day) % daysInWeek) = usual;
    return made;
}

} // namespace daha
