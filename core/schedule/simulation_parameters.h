#pragma once

#include "core/model/project.h"

namespace daha {

/// Information does so by default, and logic only if the user gave it a probability.
inline bool passesReworkOn(const Dependency& dependency)
{
    return !dependency.isLogic() || dependency.probability;
}

/// By activity: the rule that widens its duration, if it has one value only and its group or the plan has a rule.
std::vector<std::optional<Uncertainty>> uncertaintiesOf(const Project& project, const SimulationParameters& parameters);

/// "tasks with no estimate of their own take from 10% less to 30% more".
std::string describe(const Uncertainty& uncertainty);

/// A sentence for each default or simplification that the schedule of `project` rests on.
std::vector<std::string> scheduleCaveatsOf(const Project& project, const SimulationParameters& parameters);
/// Those, and what a simulation rests on besides.
std::vector<std::string> caveatsOf(const Project& project, const SimulationParameters& parameters);

} // namespace daha
