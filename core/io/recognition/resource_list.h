#pragma once

#include "core/io/read_context.h"
#include "core/io/tables/table.h"
#include "core/model/project.h"

namespace daha {

/// Sets the capacities and rates that a list gives, and adds the resources that are new. Without known headings the
/// columns are the name, the capacity and the rate.
void joinResources(Project& project, const Table& table, ReadContext& context);

} // namespace daha
