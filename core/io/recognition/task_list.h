#pragma once

#include "core/io/recognition/list_links.h"
#include "core/model/project.h"

namespace daha {

/// Whether what was taken for the header is better read as the first task.
bool headerIsTask(const ListView& list, const ColumnRoles& roles);

/// The list's dates may show that another column holds the durations, and `roles` then says so.
Project readTaskList(const ListView& list, ColumnRoles& roles, const LinkSheet* links, ReadContext& context);

} // namespace daha
