#include "core/schedule/simulation_parameters.h"

#include "core/model/limits.h"

#include <algorithm>

namespace daha {

const ParameterTable<SimulationParameters>& SimulationParameters::table()
{
    static const auto table = [] {
        using P = SimulationParameters;
        constexpr double large = 1e15;
        ParameterTable<P> made;
        made.add(&P::deadline, {"deadline", Text::tr("Deadline (days)"),
                                Text::tr("Reports the chance of finishing within this many working days."), 0, large});
        made.add(&P::budget, {"budget", Text::tr("Budget"),
                              Text::tr("Reports the chance of costing no more than this."), 0, large});
        made.add(&P::policy, {"policy",
                              Text::tr("Work starts"),
                              Text::tr("In order: nothing starts after an activity that is still waiting. When ready: "
                                       "whatever has its earlier inputs starts."),
                              0,
                              0,
                              {{"in-order", Text::tr("In order")}, {"ready", Text::tr("When ready")}}});
        made.add(&P::correlation,
                 {"correlation", Text::tr("Correlation"),
                  Text::tr("How far activities overrun together: 0 is independent, 1 is all alike."), 0, 1});
        made.add(&P::runs,
                 {"runs", Text::tr("Runs"), Text::tr("How many times the project is played out."), 1, 10'000'000});
        made.add(&P::noRework, {"no-rework", Text::tr("Leave out rework"),
                                Text::tr("Plays the project out as if no assumption ever proved wrong.")});
        made.add(&P::defaultDuration, {"default-duration", Text::tr("Default duration"),
                                       Text::tr("Days, for an activity with no duration."), 0, large});
        made.add(&P::defaultCost,
                 {"default-cost", Text::tr("Default cost"), Text::tr("For an activity with no cost."), 0, large});
        made.add(&P::defaultLearning,
                 {"default-learning", Text::tr("Default learning factor"),
                  Text::tr("The share of the first effort that doing work again takes, where none is given."), 0, 1});
        made.add(&P::defaultProbability,
                 {"default-probability", Text::tr("Default rework chance"),
                  Text::tr("The probability that a changed input causes rework, where none is given."), 0, 1});
        made.add(&P::defaultImpact,
                 {"default-impact", Text::tr("Default rework impact"),
                  Text::tr("The share of an activity that is then redone, where none is given."), 0, 1});
        made.add(&P::seed, seedParameter());
        made.add(&P::threads, threadsParameter());
        return made;
    }();
    return table;
}

const Choice& SimulationParameters::policyChoice() const
{
    return table().info("policy").choices.at(static_cast<std::size_t>(policy));
}

std::vector<std::string> caveatsOf(const Project& project, const SimulationParameters& parameters)
{
    std::vector<std::string> caveats;
    const auto note = [&](const auto& items, auto field, double value, const char* sentence) {
        if (const auto missing = std::ranges::count_if(items, [&](const auto& item) { return !(item.*field); });
            missing > 0)
            caveats.push_back(Text::tr(sentence).arg(value, missing, items.size()));
    };
    note(project.activities, &Activity::duration, parameters.defaultDuration,
         Text::noop("Rests on a default duration in days of %1 for %2 of %3 activities."));
    note(project.activities, &Activity::cost, parameters.defaultCost,
         Text::noop("Rests on a default cost of %1 for %2 of %3 activities."));
    if (!parameters.noRework) {
        note(project.activities, &Activity::learning, parameters.defaultLearning,
             Text::noop("Rests on a default learning factor of %1 for %2 of %3 activities."));
        note(project.dependencies, &Dependency::probability, parameters.defaultProbability,
             Text::noop("Rests on a default rework probability of %1 for %2 of %3 dependencies."));
        note(project.dependencies, &Dependency::impact, parameters.defaultImpact,
             Text::noop("Rests on a default rework impact of %1 for %2 of %3 dependencies."));
    }
    if (std::ranges::any_of(project.dependencies,
                            [](const Dependency& dependency) { return !dependency.links.empty(); }))
        caveats.push_back(Text::tr(
            "The simulation takes every link as finish-to-start with no lag; the schedule honours types and lags."));
    return caveats;
}

} // namespace daha
