#pragma once

#include "core/io/tables/sheet.h"
#include "core/model/project.h"

#include <stop_token>

namespace daha {

/// The register in the order of the rows, for the team to fill in. It has times and stakes only where the plan gives
/// them. `project` must outlive the sheet.
Sheet registerSheet(const Project& project, const std::stop_token& stop = {});

} // namespace daha
