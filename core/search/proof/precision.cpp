#include "core/search/proof/precision.h"

#include "core/model/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

namespace daha {
namespace {

/// Scores are compared to one part in 10¹², and this leaves a tenfold margin.
constexpr double mostGrainsInScore = 1e11;

/// digits × 10^exponent.
struct Decimal {
    std::uint64_t digits = 0;
    int exponent = 0;
};

/// The shortest decimal that reads back as `value`, which is what the user wrote.
Decimal decimalOf(double value)
{
    constexpr double smallWhole = 1e15;
    if (value < smallWhole && value == std::floor(value))
        return {static_cast<std::uint64_t>(value), 0};
    std::array<char, 32> buffer{};
    const auto written =
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::scientific);
    const std::vector<std::string_view> parts = split({buffer.data(), written.ptr}, 'e');
    Decimal decimal{0, static_cast<int>(parseNumber(parts[1]).value_or(0)) + 1};
    for (const char character : parts[0]) {
        if (character != '.') {
            decimal.digits = 10 * decimal.digits + static_cast<std::uint64_t>(character - '0');
            --decimal.exponent;
        }
    }
    return decimal;
}

Decimal commonDivisor(Decimal one, Decimal other)
{
    if (one.digits == 0 || other.digits == 0)
        return one.digits == 0 ? other : one;
    if (other.exponent < one.exponent)
        std::swap(one, other);
    std::uint64_t divisor = std::gcd(one.digits, other.digits);
    for (int tens = other.exponent - one.exponent; tens > 0 && divisor < one.digits; --tens)
        divisor = std::gcd(one.digits, 10 * divisor);
    return {divisor, one.exponent};
}

template <typename Items, typename Value>
double grainAmong(const Items& items, Value valueOf)
{
    Decimal grain;
    for (const auto& item : items)
        grain = commonDivisor(grain, decimalOf(std::invoke(valueOf, item)));
    const double value = parseNumber(std::to_string(grain.digits) + "e" + std::to_string(grain.exponent)).value_or(0);
    return value >= std::numeric_limits<double>::min() ? value : 0;
}

/// The least difference between two weights, or between a weight and none.
double leastStep(const Graph& graph)
{
    std::vector<double> weights{0};
    std::ranges::transform(graph.arcs(), std::back_inserter(weights), &Arc::weight);
    std::ranges::sort(weights);
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 1; i < weights.size(); ++i) {
        if (weights[i] > weights[i - 1])
            least = std::min(least, weights[i] - weights[i - 1]);
    }
    return least;
}

} // namespace

double grainOf(const Graph& graph)
{
    return grainAmong(graph.arcs(), &Arc::weight);
}

bool resolves(double grain, double score)
{
    return grain >= std::numeric_limits<double>::min() && score < mostGrainsInScore * grain;
}

bool carriesProof(const Graph& graph, std::span<const double> termWeights, double score)
{
    if (score == 0 && termWeights.empty()) // with no term weights, nothing can have underflowed to 0
        return true;
    const bool hasTerms = std::ranges::any_of(termWeights, [](double weight) { return weight > 0; });
    if (graph.arcCount() == 0 || (!termWeights.empty() && !hasTerms))
        return true;
    const double termGrain = hasTerms ? grainAmong(termWeights, std::identity()) : 1;
    const double grain = grainOf(graph);
    if (resolves(grain * termGrain, score))
        return true;
    // Weights such as a third are rounded already, and have no grain of use. Their proof stands as long as the blur
    // hides none of them and confuses no two.
    const bool areWhole = grain >= 1;
    return !areWhole && resolves(leastStep(graph) * termGrain / 10, score);
}

} // namespace daha
