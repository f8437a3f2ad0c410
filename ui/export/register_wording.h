#pragma once

#include "core/schedule/follow_up.h"
#include "core/schedule/simulation.h"
#include "core/search/cannot_assume.h"

#include <QString>

namespace daha {

QString displayState(AssumptionState state);
/// "7 Jan 2030" or "day 12"; empty for none.
QString displayWhen(const std::optional<When>& when);
/// To a tenth, since one assumption often moves the finish by less than a day.
QString displayTenths(double days);
/// "Agree by 7 Jan 2030", "Check on day 12", "Check now: due 7 Jan 2030".
QString displayDuty(const Duty& duty);

/// "15 assumptions: 12 open, 3 agreed."
QString describeStates(const std::vector<RegisterEntry>& entries);
/// The mean finish and cost, with the finish before the last change if that differed, and the chances.
QString describeForecast(const Simulation& simulation, std::optional<double> daysBefore);
/// What the stakes rest on, if that is less than the forecast does; otherwise empty.
QString describeStakeRuns(const Project& project, const Stakes& stakes);
/// What it cost, what is assumed in its place, and what could not stay agreed.
QString describeReordering(const Project& project, const Reordering& reordering);

} // namespace daha
