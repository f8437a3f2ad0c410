#pragma once

#include "core/model/goal.h"
#include "core/objective/objective.h"

#include <functional>
#include <string>

namespace daha {

class Matrix;

/// A measure that follows from the matrix alone. A new row in measures(), for a new Goal, reaches the window, the
/// command and the reports.
struct Measure {
    using Factory = std::unique_ptr<Objective> (*)(const Graph& graph, const std::vector<double>& weights);

    Goal goal;
    std::string label; ///< What the number is.
    std::string help;
    Factory factory;

    /// Empty `weights` mean the defaults.
    [[nodiscard]] std::unique_ptr<Objective> make(const Graph& graph, const std::vector<double>& weights = {}) const;
};

const std::vector<Measure>& measures();

/// Null for a goal that is simulated.
const Measure* findMeasure(Goal goal);

/// The value of each of measures(). `weights` apply to that of the goal `weighted`.
std::vector<double> scoreAll(const Graph& graph, const Order& order, Goal weighted = {},
                             const std::vector<double>& weights = {});
/// Likewise, without holding all the marks of its bundles at once. Throws an Error if they are too many to list.
std::vector<double> scoreAll(const Matrix& matrix, const Order& order, Goal weighted = {},
                             const std::vector<double>& weights = {});

/// `value` without the noise that summing decimal fractions leaves in the last digits.
double tidy(double value);

} // namespace daha
