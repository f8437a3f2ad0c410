#pragma once

#include "core/io/recognition/date_referee.h"

namespace daha {

/// Puts the tasks that have no summary yet under the section rows that head them. A section is known by what it is: it
/// has no links, and either no time of its own or just that of the rows below it.
void addSections(const std::vector<ListedTask>& tasks, const std::vector<ListedDates>& dates, const ColumnRoles& roles,
                 std::vector<int>& parents);

} // namespace daha
