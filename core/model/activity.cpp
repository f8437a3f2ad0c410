#include "core/model/activity.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

#include <algorithm>

namespace daha {
namespace {

void validateEstimate(const std::optional<Estimate>& estimate, const std::string& what)
{
    if (!estimate)
        return;
    for (const double value : {estimate->best, estimate->likely, estimate->worst}) {
        if (!(value >= 0 && value <= limits::largestNumber))
            throw Error(Text::tr("%1 is %2, but must be from 0 to the limit of 1e100.").arg(what, value));
    }
    if (estimate->best > estimate->likely || estimate->likely > estimate->worst) {
        throw Error(Text::tr("%1 must run from best through likely to worst case, but reads %2, %3, %4.")
                        .arg(what, estimate->best, estimate->likely, estimate->worst));
    }
}

} // namespace

Uncertainty Uncertainty::parse(std::string_view text)
{
    constexpr double highestFactor = 100;
    const std::vector<std::string_view> parts = split(text, ',');
    const auto low = parseNumber(trimmed(parts.front()));
    const auto high = parseNumber(trimmed(parts.back()));
    if (parts.size() != 2 || !low || !high || !(*low >= 0 && *low <= 1 && *high >= 1 && *high <= highestFactor))
        throw UsageError(
            Text::tr("The uncertainty must be a factor from 0 to 1 and one from 1 to 100, as in 0.9,1.3, not %1.")
                .arg(inQuotes(text)));
    return {*low, *high};
}

std::string Uncertainty::format() const
{
    return formatNumber(low) + ", " + formatNumber(high);
}

Activity Activity::named(std::string name)
{
    Activity activity;
    activity.name = std::move(name);
    return activity;
}

bool startWinsAgainstLinks(const Task& group)
{
    return std::ranges::any_of(group.limits, [](const DateLimit& limit) {
        return limit.edge == DateLimit::Edge::Start && limit.bound == DateLimit::Bound::NoEarlier
               && limit.overridesLinks;
    });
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

    const Actuals& actuals = activity.actuals;
    if (actuals.remaining)
        validateEstimate(Estimate::exactly(*actuals.remaining), Text::tr("The remaining duration of %1").arg(name));
    if (!(actuals.share >= 0 && actuals.share <= 1))
        throw Error(Text::tr("%1 must be from 0 to 100% complete.").arg(name));
    if ((actuals.start && actuals.finish && *actuals.finish < *actuals.start)
        || (activity.manual && activity.manual->finish < activity.manual->start))
        throw Error(Text::tr("%1 finishes before it starts.").arg(name));
    validateEstimate(Estimate::exactly(activity.levellingDelay), Text::tr("The levelling delay of %1").arg(name));
    for (const auto& [after, length] : activity.gaps) {
        for (const double days : {after, length})
            validateEstimate(Estimate::exactly(days), Text::tr("A gap in %1").arg(name));
    }
    for (const Assignment& assignment : activity.assignments) {
        validateEstimate(Estimate::exactly(assignment.units), Text::tr("The units of a resource of %1").arg(name));
        const Quote quote = assignment.quote.value_or(Quote{});
        for (const double figure : {quote.cost, quote.units, quote.days, quote.rate})
            validateEstimate(Estimate::exactly(figure), Text::tr("The cost of %1").arg(name));
    }
}

void validate(const Group& group)
{
    validateEstimate(group.cost, Text::tr("The cost of %1").arg(inQuotes(group.name)));
}

void validate(const Resource& resource)
{
    const std::string name = inQuotes(resource.name);
    validateEstimate(Estimate::exactly(resource.rate), Text::tr("The rate of %1").arg(name));
    if (resource.capacity && !(*resource.capacity > 0 && *resource.capacity <= limits::largestNumber))
        throw Error(Text::tr("The capacity of %1 is %2, but must be above 0 and within the limit of 1e100.")
                        .arg(name, *resource.capacity));
}

} // namespace daha
