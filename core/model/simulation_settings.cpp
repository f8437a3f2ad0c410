#include "core/model/simulation_settings.h"

namespace daha {

const ParameterTable<SimulationParameters>& SimulationParameters::table()
{
    static const auto table = [] {
        using P = SimulationParameters;
        constexpr double large = 1e15;
        ParameterTable<P> made;
        ParameterInfo deadline{"deadline", Text::tr("Deadline"), Text::tr("Reports the chance of finishing by then."),
                               0, large};
        deadline.form = Text::tr("a number of working days, or a date such as 2030-06-28");
        deadline.takesDate = true;
        made.add(&P::deadline, deadline, [deadline](P& parameters, const std::string& text) {
            if (const auto moment = parseMoment(trimmed(text)))
                parameters.deadlineDate =
                    *moment + std::chrono::minutes(text.find(':') == std::string::npos ? minutesInDay - 1 : 0);
            else
                parameters.deadline = deadline.parse(text);
        });
        ParameterInfo uncertainty{
            "uncertainty", Text::tr("Uncertainty"),
            Text::tr("The best and worst case of each duration that has one value only, as factors of it.")};
        uncertainty.form = Text::tr("two factors, such as 0.9,1.3 for 10% less to 30% more");
        made.add(&P::uncertainty, uncertainty,
                 [](P& parameters, const std::string& text) { parameters.uncertainty = Uncertainty::parse(text); });
        made.add(&P::budget, {"budget", Text::tr("Budget"),
                              Text::tr("Reports the chance of costing no more than this."), 0, large});
        made.add(&P::policy,
                 {"policy",
                  Text::tr("Work starts"),
                  Text::tr("When ready: whatever has its inputs starts. In order: nothing starts before the rows "
                           "above it have, which holds back work that could run in parallel."),
                  0,
                  0,
                  {{"in-order", Text::tr("In order")}, {"ready", Text::tr("When ready")}}});
        made.add(&P::level,
                 {"level", Text::tr("Limit resources"),
                  Text::tr("An activity also waits until its resources are free; the order says who goes first.")});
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

} // namespace daha
