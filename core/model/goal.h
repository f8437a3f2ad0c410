#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace daha {

/// What a search seeks. Duration and Balanced are simulated; the others are measures, read off the matrix.
enum class Goal : std::uint8_t { Scott, Marks, Weight, Length, Todd, Crossovers, Duration, Balanced };

struct GoalInfo {
    std::string name;                     ///< In flags, JSON and project files.
    std::string label;                    ///< What seeking it does, in a manager's words.
    std::vector<double> defaultWeights{}; ///< One for each term; empty if it has none to balance.
};

/// In the order of the enumerators.
const std::vector<GoalInfo>& goals();
const GoalInfo& infoOf(Goal goal);

} // namespace daha
