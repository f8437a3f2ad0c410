#pragma once

#include "core/io/recognition/hierarchy.h"
#include "core/io/recognition/work_week.h"

namespace daha {

/// A task's start and finish, where its row gives them.
struct ListedDates {
    std::optional<Date> start;
    std::optional<Date> finish;
};

/// A column whose numbers may be the durations.
struct DurationSource {
    int column = noColumn;
    std::optional<TypedTime> unit{}; ///< Of a bare number; empty for the durations as they were first read.
};

/// One way to read a list's dates and durations together.
struct TimeReading {
    WorkWeek week{};
    bool finishIsDayAfter = false;          ///< As where a formula adds the duration to the start.
    std::optional<DurationSource> source{}; ///< Without one, the durations follow from the dates.
    double points = 0;
};

/// The reading that best reproduces `dates`, which are by task. A user's choice of the durations' column stands.
TimeReading bestTimeReading(const std::vector<ListedTask>& tasks, const std::vector<ListedDates>& dates,
                            const ColumnRoles& roles, bool isColumnChosen);

/// In working days. Empty if the row does not say.
std::optional<double> daysFrom(const DurationSource& source, const ListedTask& task, const WorkWeek& week);

} // namespace daha
