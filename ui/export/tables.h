#pragma once

#include "core/io/tables/sheet.h"
#include "core/model/graph.h"
#include "core/schedule/simulation.h"
#include "core/search/study.h"

namespace daha {

/// One row for each run. With `before`, its runs stand beside them.
Sheet simulationSheet(const Simulation& simulation, const Simulation* before);

Sheet scheduleSheet(const Project& project);
Sheet studySheet(const Study& study);

/// "3–7, 9": ascending positions, counted from 1.
std::string describePositions(const Order& activities, const std::vector<int>& positions);

} // namespace daha
