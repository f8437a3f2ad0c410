#pragma once

#include "core/model/project.h"

namespace daha {

/// What a file means by giving that cost for the resource's work on the activity.
Quote quoteOf(double cost, const Resource& resource, const Activity& activity, double units);

/// For the activity's likely duration.
double costOf(const Resource& resource, const Activity& activity, const Assignment& assignment);
/// What each further day adds to that.
double dayRateOf(const Resource& resource, const Assignment& assignment);

/// Its own cost and that of its resources for its likely duration; empty if it has neither.
std::optional<Estimate> fullCostOf(const Project& project, const Activity& activity);

/// "€1,200" or "1,200 CHF", from an amount that is written out already.
std::string withCurrency(const std::string& amount, const std::string& currency);

} // namespace daha
