#pragma once

#include <span>
#include <vector>

namespace daha {

struct Summary {
    double mean = 0;
    double sd = 0; ///< Of the sample; 0 for a single value.
    double least = 0;
    double p50 = 0;
    double p80 = 0;
    double p95 = 0;
    double greatest = 0;
};

/// All zero for no values.
Summary summarise(std::vector<double> values);

/// The share of `values` that are at most `limit`.
double shareWithin(std::span<const double> values, double limit);

/// An estimate with its 95% confidence interval.
struct Interval {
    double mean = 0;
    double margin = 0;

    [[nodiscard]] double low() const { return mean - margin; }
    [[nodiscard]] double high() const { return mean + margin; }
};

/// By Student's t; the margin is infinite for fewer than two values.
Interval meanInterval(std::vector<double> values);

/// Of `after` less `before`, where runs with the same number shared their random draws. Unpaired runs are ignored.
Interval pairedDifference(std::span<const double> before, std::span<const double> after);

} // namespace daha
