#pragma once

#include "core/model/activity.h"
#include "core/model/settings.h"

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
    static SimulationParameters from(const SettingTexts& texts) { return table().parse(texts); }

    /// The policy's name, for results that must say which one they used.
    [[nodiscard]] const Choice& policyChoice() const;
};

using SimulationSettings = Settings<SimulationParameters>;

} // namespace daha
