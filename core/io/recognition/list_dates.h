#pragma once

#include "core/io/recognition/hierarchy.h"

namespace daha {

/// A task's start and finish, where its row gives them.
struct ListedDates {
    std::optional<Date> start;
    std::optional<Date> finish;
};

/// By task. Day and month are told apart by any date that allows only one order. If none does, the dates are read
/// only where durations depend on them, and the user is asked.
std::vector<ListedDates> datesOf(const std::vector<ListedTask>& tasks, const ColumnRoles& roles, ReadContext& context);

} // namespace daha
