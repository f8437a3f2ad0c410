#pragma once

#include "core/search/problem.h"

#include <functional>
#include <optional>

namespace daha {

/// An order on the chart of assumptions against days, or against steps for a bare matrix.
struct FrontPoint {
    int assumptions = 0;
    double days = 0;

    bool operator==(const FrontPoint&) const = default;
};

/// What a search reports at each hybridisation.
struct Progress {
    int hybridisation = 0;
    double seconds = 0;
    Individual best;             ///< The best order that this search has found.
    double mean = 0;             ///< The mean score of the sub-populations' best members.
    double convergence = 0;      ///< The paper's equation 2 across those members.
    double fraction = 0;         ///< Of the run's budget; it may end sooner.
    std::vector<double> bests{}; ///< The best score in each sub-population.
    double distance = 0; ///< How far the orders lie from the leading one: 0 if they agree, about 1 for random ones.
    std::optional<double> lowerBound{};
    int attempt = 0; ///< Rises whenever the search begins again from new orders.

    /// From a search for assumptions against days, whose `best` is the order that it would choose now. These are by
    /// the draws that it tunes on, so the result's figures will differ a little.
    std::vector<FrontPoint> front{}; ///< The fewest assumptions first, and each sooner than the one before.
    std::optional<FrontPoint> own{}; ///< The project's order, unless its rework never dies out.
};

/// Called on the thread that started the search.
using ProgressCallback = std::function<void(const Progress&)>;

/// What a method hands back.
struct Outcome {
    Individual best;
    int hybridisations = 0;
    std::optional<double> lowerBound{}; ///< No order that obeys the constraints scores less.
    bool optimal = false;               ///< Only with a proof.
    double work = 0;
};

} // namespace daha
