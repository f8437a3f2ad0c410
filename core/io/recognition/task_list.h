#pragma once

#include "core/io/recognition/evidence.h"
#include "core/model/project.h"

namespace daha {

/// A list of links between the tasks of another sheet.
struct LinkSheet {
    ListView list;
    ColumnRoles roles; ///< As for an edge list.
};

/// Whether what was taken for the header is better read as the first task.
bool headerIsTask(const ListView& list, const ColumnRoles& roles);

Project readTaskList(const ListView& list, const ColumnRoles& roles, const LinkSheet* links, ReadContext& context);

} // namespace daha
