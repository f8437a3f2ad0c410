#include "core/model/search_settings.h"

#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

using Search = SearchParameters;

void addGoal(ParameterTable<Search>& table)
{
    ParameterInfo objective{"objective", Text::tr("Goal"), Text::tr("What the new order should achieve.")};
    for (const GoalInfo& goal : goals())
        objective.choices.push_back({goal.name, goal.label});
    table.add(&Search::objective, objective);

    const ParameterInfo weights{
        "weights", Text::tr("Term weights"),
        Text::tr("Balances the goal's terms: A,B,C for todd (1,1,1 unless given), A,B for crossovers (0.9,0.1)."), 0,
        1e12};
    table.add(&Search::weights, weights, [weights](Search& parameters, const std::string& text) {
        for (const std::string_view term : split(text, ','))
            parameters.weights.push_back(weights.parse(std::string(term)));
    });
    table.add(&Search::assumptions,
              {"assumptions", Text::tr("Most assumptions"),
               Text::tr("For the goal balanced: takes the soonest order with at most this many. Otherwise it takes the "
                        "fewest that finish no later than now."),
               0, limits::dependencies});
}

void addRun(ParameterTable<Search>& table)
{
    table.add(
        &Search::method,
        {"method",
         Text::tr("Method"),
         Text::tr("The enhanced method needs no tuning and finds better orders; the paper's is DaHA as published."),
         0,
         0,
         {{"enhanced", Text::tr("Enhanced (recommended)")}, {"paper", Text::tr("As published")}}});
    table.add(&Search::unconstrained,
              {"unconstrained", Text::tr("Allow avoidable feedback"),
               Text::tr("Lets a dependency that lies on no loop become feedback if that scores better.")});
    table.add(&Search::seed, seedParameter());
    table.add(&Search::threads, threadsParameter());
    table.add(&Search::seconds,
              {"time", Text::tr("Time limit (s)"),
               Text::tr("Seconds for the whole run. The enhanced method uses them all unless it proves an order best."),
               0.001, 1e9});
    table.add(&Search::target,
              {"target", Text::tr("Target score"), Text::tr("Stops at an order that scores this or less."), 0, 1e200});
}

void addEnhanced(ParameterTable<Search>& table)
{
    table.add(&Search::sizing,
              {"sizing",
               Text::tr("Sizing"),
               Text::tr("Whether the enhanced method sizes its sub-populations from the matrix and the "
                        "time, or takes the numbers given."),
               0,
               0,
               {{"automatic", Text::tr("Automatic")}, {"given", Text::tr("As given")}}});
    table.add(&Search::growth,
              {"growth", Text::tr("Growth"),
               Text::tr("The share of the weakest sub-population's places that the enhanced method hands "
                        "to the most promising at each hybridisation."),
               0, 1});
}

void addPaper(ParameterTable<Search>& table)
{
    table.add(&Search::subPopulations,
              {"sub-populations", Text::tr("Sub-populations"),
               Text::tr("How many groups of orders evolve apart between hybridisations."), 1, 1000});
    table.add(&Search::subPopulationSize, {"sub-population-size", Text::tr("Sub-population size"),
                                           Text::tr("How many orders each group holds."), 2, 10000});
    table.add(&Search::multiplier,
              {"multiplier", Text::tr("Multiplier M"),
               Text::tr("How strongly better orders are favoured as parents; 0 favours none."), 0, 20});
    table.add(
        &Search::lowerLimit,
        {"lower-limit", Text::tr("Lower limit L"),
         Text::tr("The share of the best order's chance of being a parent that every order gets on top of its own."), 0,
         1});
    table.add(&Search::elitism, {"elitism", Text::tr("Elitism"),
                                 Text::tr("The share of each group that survives a generation unchanged."), 0, 1});
    table.add(&Search::convergenceThreshold,
              {"convergence-threshold", Text::tr("Convergence threshold"),
               Text::tr("A group, or the run, ends once its best score divided by its mean score passes this."), 0, 1});
    table.add(&Search::mutationProbability, {"mutation-probability", Text::tr("Mutation probability"),
                                             Text::tr("The chance that a new order gets one random change."), 0, 1});
    table.add(&Search::maxHybridisations, {"max-hybridisations", Text::tr("Most hybridisations"),
                                           Text::tr("The run ends after this many, converged or not."), 1, 100000});
    table.add(&Search::maxGenerations,
              {"max-generations", Text::tr("Most generations"),
               Text::tr("A group's round ends after this many, converged or not."), 1, 1000000});
    table.add(&Search::selection, {"selection",
                                   Text::tr("Selection"),
                                   Text::tr("How parents are chosen."),
                                   0,
                                   0,
                                   {{"multiplier", Text::tr("Multiplier-driven")},
                                    {"tournament", Text::tr("Tournament")},
                                    {"roulette", Text::tr("Roulette")}}});
    table.add(&Search::tournamentSize, {"tournament-size", Text::tr("Tournament size"),
                                        Text::tr("How many orders compete in tournament selection."), 2, 20});
    table.add(&Search::mutation, {"mutation",
                                  Text::tr("Mutation"),
                                  Text::tr("Shift moves one activity; order-based swaps two."),
                                  0,
                                  0,
                                  {{"shift", Text::tr("Shift")}, {"order", Text::tr("Order-based")}}});
    table.add(
        &Search::niching,
        {"niching",
         Text::tr("Niching"),
         Text::tr("How variety is kept. Sharing and none use one population as large as all the groups together."),
         0,
         0,
         {{"hybridisation", Text::tr("Hybridisation")},
          {"sharing", Text::tr("Fitness sharing")},
          {"none", Text::tr("None")}}});
    table.add(&Search::sharingRadius,
              {"sharing-radius", Text::tr("Sharing radius"),
               Text::tr("Orders share a niche when their distance is under this share of the largest possible."), 0,
               1});
    table.add(
        &Search::evaluations,
        {"evaluations", Text::tr("Evaluations"),
         Text::tr("For fair comparisons: scores about this many orders, starting afresh whenever a run converges."), 1,
         1e15});
}

} // namespace

const ParameterTable<SearchParameters>& SearchParameters::table()
{
    static const auto table = [] {
        ParameterTable<Search> made;
        addGoal(made);
        addRun(made);
        addEnhanced(made);
        addPaper(made);
        return made;
    }();
    return table;
}

SearchParameters SearchParameters::from(const SettingTexts& texts)
{
    SearchParameters parameters = table().parse(texts);
    const GoalInfo& goal = infoOf(parameters.objective);
    const std::size_t terms = goal.defaultWeights.size();
    if (!parameters.weights.empty() && terms == 0)
        throw UsageError(Text::tr("The objective %1 has no terms for weights to balance.").arg(goal.name));
    // The flag reads A,B,C for every objective, so a third weight is let through where only two count.
    if (!parameters.weights.empty() && (parameters.weights.size() < terms || parameters.weights.size() > 3))
        throw UsageError(Text::plural("The objective %1 takes %n weights, not %2.",
                                      "The objective %1 takes %n weight, not %2.", terms)
                             .arg(goal.name, parameters.weights.size()));
    if (parameters.assumptions && parameters.objective != Goal::Balanced)
        throw UsageError(
            Text::tr("Only the objective balanced takes a number of assumptions, and %1 does not.").arg(goal.name));
    return parameters;
}

bool SearchParameters::reads(const std::string& name) const
{
    if (sizing == Sizing::Given && name.starts_with("sub-population"))
        return true;
    ParameterTable<Search> others;
    (method == Method::Paper ? addEnhanced : addPaper)(others);
    return std::ranges::find(others.infos(), name, &ParameterInfo::name) == others.infos().end();
}

void forgetGoalSettings(SearchSettings& settings)
{
    settings.reset(&Search::weights, &Search::assumptions, &Search::target);
}

} // namespace daha
