#pragma once

#include "core/io/recognition/date_referee.h"
#include "core/io/text/dates.h"

namespace daha {

/// A list's dates as read with the day or the month first.
struct DateColumns {
    std::vector<ListedDates> dates; ///< By task.
    int faults = 0;                 ///< Cells that are no date, and tasks that finish before they start.
    double days = 0;
    const Row* firstFault = nullptr;

    DateColumns(const std::vector<ListedTask>& tasks, const ColumnRoles& roles, DateOrder order);
};

struct ListTimes {
    std::vector<ListedDates> dates; ///< By task; a finish is the last day of work.
    Calendar calendar = Calendar::standard();
};

/// Lets the list's dates settle what its headings leave open or have wrong, and says what was concluded. It gives
/// `tasks` their durations, and `roles` the column that they came from.
ListTimes settleTimes(const ListView& list, std::vector<ListedTask>& tasks, ColumnRoles& roles,
                      std::array<DateColumns, 2> dayAndMonthFirst, ReadContext& context);

} // namespace daha
