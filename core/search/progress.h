#pragma once

#include "core/search/problem.h"

#include <functional>
#include <optional>

namespace daha {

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
