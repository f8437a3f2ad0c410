#include "core/model/activity.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

namespace daha {
namespace {

void validateEstimate(const std::optional<Estimate>& estimate, const std::string& what)
{
    if (!estimate)
        return;
    for (const double value : {estimate->best, estimate->likely, estimate->worst}) {
        if (!(value >= 0 && value <= limits::largestNumber))
            throw Error(Text::tr("%1 is %2, but must be finite and not negative.").arg(what, value));
    }
    if (estimate->best > estimate->likely || estimate->likely > estimate->worst) {
        throw Error(Text::tr("%1 must run from best through likely to worst case, but reads %2, %3, %4.")
                        .arg(what, estimate->best, estimate->likely, estimate->worst));
    }
}

} // namespace

Activity Activity::named(std::string name)
{
    Activity activity;
    activity.name = std::move(name);
    return activity;
}

std::string formatEstimate(const Estimate& estimate)
{
    if (estimate.isExact())
        return formatNumber(estimate.likely);
    return joined({formatNumber(estimate.best), formatNumber(estimate.likely), formatNumber(estimate.worst)}, ", ");
}

void validate(const Activity& activity)
{
    const std::string name = inQuotes(activity.name);
    validateEstimate(activity.duration, Text::tr("The duration of %1").arg(name));
    validateEstimate(activity.cost, Text::tr("The cost of %1").arg(name));
    if (activity.learning && !(*activity.learning >= 0 && *activity.learning <= 1))
        throw Error(
            Text::tr("The learning factor of %1 is %2, but must be from 0 to 1.").arg(name, *activity.learning));
}

} // namespace daha
