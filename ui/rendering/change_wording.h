#pragma once

#include "core/schedule/change_forecast.h"
#include "ui/rendering/view_options.h"

#include <QStringList>

namespace daha {

// `labels` are those of labelsOf().

/// "A change to “Brief” could reach 12 activities within 4 steps."
QString describeReach(const Project& project, const QStringList& labels, const ChangeImpact& impact);
/// "directly", or "through Layout → Costing".
QString describePath(const QStringList& labels, const Order& path);
QString describeForecast(const Project& project, const QString& sourceLabel, const ChangeForecast& forecast);
/// Who spreads the most change, and who absorbs it.
QStringList describeCombinedRisk(const Project& project, const QStringList& labels, const CombinedRisk& risk);

/// A sentence if it took fewer steps than were wanted, and one for the defaults that it rests on.
QStringList changeCaveatsOf(const Project& project, const Depth& depth, const DefaultsUsed& defaults);
/// What the forecast rests on besides.
QStringList forecastCaveatsOf(const Project& project, const ChangeForecast& forecast);
QString describeNoForecast(const Error& cause);

/// Short lines for a picture of the matrix with those findings.
QStringList captionsOf(const Project& project, const Findings& findings);

} // namespace daha
