#include "core/model/costs.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

double likelyDaysOf(const Activity& activity)
{
    return activity.duration.value_or(Estimate{}).likely;
}

/// The assignment's quote for its present units, if it still stands.
std::optional<Quote> standingQuote(const Resource& resource, const Assignment& assignment)
{
    if (!assignment.quote || assignment.quote->rate != resource.rate)
        return std::nullopt;
    Quote quote = *assignment.quote;
    quote.cost *= quote.units > 0 ? assignment.units / quote.units : 1;
    return quote;
}

} // namespace

Quote quoteOf(double cost, const Resource& resource, const Activity& activity, double units)
{
    const bool isMaterial = !resource.capacity && resource.rate == 0;
    return {cost, units, isMaterial ? 0 : likelyDaysOf(activity), resource.rate};
}

double costOf(const Resource& resource, const Activity& activity, const Assignment& assignment)
{
    const double days = likelyDaysOf(activity);
    const std::optional<Quote> quote = standingQuote(resource, assignment);
    if (quote && quote->days > 0)
        return quote->cost * (days / quote->days);
    return (quote ? quote->cost : 0) + resource.rate * assignment.units * days;
}

double dayRateOf(const Resource& resource, const Assignment& assignment)
{
    const std::optional<Quote> quote = standingQuote(resource, assignment);
    return quote && quote->days > 0 ? quote->cost / quote->days : resource.rate * assignment.units;
}

std::optional<Estimate> fullCostOf(const Project& project, const Activity& activity)
{
    double charged = 0;
    for (const Assignment& assignment : activity.assignments)
        charged += costOf(project.resources[assignment.resource], activity, assignment);
    if (charged == 0)
        return activity.cost;
    const Estimate own = activity.cost.value_or(Estimate{});
    return Estimate{own.best + charged, own.likely + charged, own.worst + charged};
}

std::string withCurrency(const std::string& amount, const std::string& currency)
{
    if (currency.empty())
        return amount;
    const auto isSymbol = [&](std::string_view symbol) { return currency.ends_with(symbol); };
    if (!std::ranges::any_of(std::array{"$", "€", "£", "¥", "₹"}, isSymbol))
        return Text::tr("%1 %2").arg(amount, currency);
    return amount.starts_with('-') ? "-" + currency + amount.substr(1) : currency + amount;
}

} // namespace daha
