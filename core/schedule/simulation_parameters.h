#pragma once

#include "core/model/project.h"

namespace daha {

/// Which unfinished activities work at once.
enum class WorkPolicy : std::uint8_t {
    InOrder, ///< From the first on, up to the first that waits for an earlier one (Browning and Eppinger).
    Ready,   ///< All whose earlier inputs are finished.
};

/// table() says what each field means.
struct SimulationParameters {
    int runs = 10'000;
    double correlation = 0;
    WorkPolicy policy = WorkPolicy::Ready;
    bool level = false;
    std::optional<double> deadline{};
    std::optional<Moment> deadlineDate{}; ///< Given in place of the days.
    std::optional<Uncertainty> uncertainty{};
    std::optional<double> budget{};
    bool noRework = false;
    double defaultDuration = 1;
    double defaultCost = 0;
    double defaultLearning = 1;
    double defaultProbability = 0.1;
    double defaultImpact = 0.5;
    std::uint64_t seed = 1;
    int threads = 0;

    static const ParameterTable<SimulationParameters>& table();

    /// The policy's name, for results that must say which one they used.
    [[nodiscard]] const Choice& policyChoice() const;
};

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
