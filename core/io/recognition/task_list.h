#pragma once

#include "core/io/recognition/task_columns.h"
#include "core/model/project.h"

namespace daha {

/// Reads a task list, and notes in `used` which column served for what.
Project readTaskList(const ListView& list, const TaskColumns& columns, ListColumns& used, ReadContext& context);

/// Whether the row taken for a header is really the first task: others cite it, or it is numbered as they are.
bool headerIsTask(const ListView& list, const TaskColumns& columns);

} // namespace daha
