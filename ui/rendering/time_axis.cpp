#include "ui/rendering/time_axis.h"

#include "ui/rendering/wording.h"

#include <QDate>

#include <cmath>

namespace daha {

std::vector<Tick> timeTicks(double first, double last, double leastGap, bool isDated)
{
    std::vector<Tick> ticks;
    if (!isDated) {
        const double step = roundStep(leastGap);
        for (double count = std::max(0.0, std::ceil(first / step)); count * step <= last && count + 1 > count; ++count)
            ticks.push_back({count * step, displayNumber(count * step)});
        return ticks;
    }
    constexpr double daysInMonth = 30;
    const QDate epoch(1970, 1, 1);
    QDate date = epoch.addDays(static_cast<qint64>(std::floor(first)));
    const int days = leastGap <= 1 ? 1 : leastGap <= 2 ? 2 : leastGap <= 7 ? 7 : leastGap <= 14 ? 14 : 0;
    const double leastMonths = leastGap / daysInMonth;
    const int months = leastMonths <= 3   ? static_cast<int>(std::ceil(leastMonths))
                       : leastMonths <= 6 ? 6
                                          : 12 * static_cast<int>(roundStep(std::max(1.0, leastMonths / 12)));
    if (days > 0)
        date = date.addDays(-(date.toJulianDay() % days)); // Julian day 0 was a Monday
    else
        date = QDate(date.year(), date.month(), 1).addMonths(-((12 * date.year() + date.month() - 1) % months));
    for (; static_cast<double>(epoch.daysTo(date)) <= last;
         date = days > 0 ? date.addDays(days) : date.addMonths(months)) {
        if (const auto day = static_cast<double>(epoch.daysTo(date)); day >= first)
            ticks.push_back({day, displayLocale().toString(date, days > 0      ? "d MMM yy"
                                                                 : months < 12 ? "MMM yyyy"
                                                                               : "yyyy")});
    }
    return ticks;
}

} // namespace daha
