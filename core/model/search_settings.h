#pragma once

#include "core/model/goal.h"
#include "core/model/settings.h"

namespace daha {

enum class Method : std::uint8_t { Enhanced, Paper };
enum class Sizing : std::uint8_t { Automatic, Given };
enum class Selection : std::uint8_t { Multiplier, Tournament, Roulette };
enum class Mutation : std::uint8_t { Shift, Order };
enum class Niching : std::uint8_t { Hybridisation, Sharing, None };

/// table() says what each field means. The defaults are those of the paper's section 5.
struct SearchParameters {
    Goal objective = Goal::Scott;
    std::vector<double> weights{};
    std::optional<int> assumptions{};
    Method method = Method::Enhanced;
    bool unconstrained = false;
    std::uint64_t seed = 1;
    int threads = 0;
    std::optional<double> seconds{};
    std::optional<double> target{};

    Sizing sizing = Sizing::Automatic;
    double growth = 0;

    int subPopulations = 40;
    int subPopulationSize = 40;
    double multiplier = 0.5;
    double lowerLimit = 0.2;
    double elitism = 0.1;
    double convergenceThreshold = 0.99;
    double mutationProbability = 0.1;
    int maxHybridisations = 50;
    int maxGenerations = 1000;
    int tournamentSize = 2;
    Selection selection = Selection::Multiplier;
    Mutation mutation = Mutation::Shift;
    Niching niching = Niching::Hybridisation;
    double sharingRadius = 0.1;
    std::optional<std::int64_t> evaluations{};

    /// Not in table(): the share of its usual work that a search with no time limit spends, when it serves another.
    double effort = 1;

    static const ParameterTable<SearchParameters>& table();

    /// table().parse(), with the checks that involve more than one parameter.
    static SearchParameters from(const SettingTexts& texts);

    /// Whether the chosen method reads the parameter at all.
    [[nodiscard]] bool reads(const std::string& name) const;
};

using SearchSettings = Settings<SearchParameters>;

/// Drops the settings that mean nothing under another goal.
void forgetGoalSettings(SearchSettings& settings);

} // namespace daha
