#pragma once

#include "core/objective/objective.h"

#include <functional>
#include <string>

namespace daha {

/// A measure that follows from the matrix alone. A new row in measures() reaches the window, the command and the
/// reports.
struct Measure {
    using Factory = std::unique_ptr<Objective> (*)(const Graph& graph, const std::vector<double>& weights);

    std::string name;  ///< In flags, JSON and project files.
    std::string label; ///< What the number is.
    std::string goal;  ///< What lowering it does, in a manager's words.
    std::string help;
    std::vector<double> defaultWeights; ///< One for each term; empty if it has none to balance.
    Factory factory;

    /// Empty `weights` mean the defaults.
    [[nodiscard]] std::unique_ptr<Objective> make(const Graph& graph, const std::vector<double>& weights = {}) const;
};

const std::vector<Measure>& measures();

/// Null if there is no such measure.
const Measure* findMeasure(std::string_view name);

/// The value of each of measures(). `weights` apply to the one named `weighted`.
std::vector<double> scoreAll(const Graph& graph, const Order& order, std::string_view weighted = {},
                             const std::vector<double>& weights = {});

/// `value` without the noise that summing decimal fractions leaves in the last digits.
double tidy(double value);

} // namespace daha
