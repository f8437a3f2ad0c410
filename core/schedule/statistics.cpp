#include "core/schedule/statistics.h"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace daha {
namespace {

/// The factor for a 95% interval.
double studentT(std::size_t freedom)
{
    return quantile(boost::math::students_t(static_cast<double>(freedom)), 0.975);
}

} // namespace

Summary summarise(std::vector<double> values)
{
    if (values.empty())
        return {};
    std::ranges::sort(values);
    const auto count = static_cast<double>(values.size());
    // Measuring from the least value makes equal values give exactly that mean and no spread.
    double mean = 0;
    for (const double value : values)
        mean += (value - values.front()) / count;
    mean += values.front();
    double squares = 0;
    for (const double value : values)
        squares += (value - mean) * (value - mean);
    const auto percentile = [&](double percent) {
        return values[static_cast<std::size_t>(std::ceil(percent * count / 100)) - 1];
    };
    return {mean,           std::sqrt(squares / std::max(count - 1, 1.0)),
            values.front(), percentile(50),
            percentile(80), percentile(95),
            values.back()};
}

double shareWithin(std::span<const double> values, double limit)
{
    const auto within = std::ranges::count_if(values, [&](double value) { return value <= limit * (1 + 1e-12); });
    return values.empty() ? 0 : static_cast<double>(within) / static_cast<double>(values.size());
}

Interval meanInterval(std::vector<double> values)
{
    const std::size_t count = values.size();
    const Summary summary = summarise(std::move(values));
    return {summary.mean,
            count < 2 ? std::numeric_limits<double>::infinity() : studentT(count - 1) * summary.sd / std::sqrt(count)};
}

Interval pairedDifference(std::span<const double> before, std::span<const double> after)
{
    std::vector<double> differences(std::min(before.size(), after.size()));
    for (std::size_t run = 0; run < differences.size(); ++run) {
        const double difference = after[run] - before[run];
        differences[run] = std::abs(difference) <= 1e-12 * before[run] ? 0 : difference; // rounding is no difference
    }
    return meanInterval(std::move(differences));
}

} // namespace daha
