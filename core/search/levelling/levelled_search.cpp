#include "core/search/levelling/levelled_search.h"

#include "core/schedule/schedule.h"
#include "core/search/levelling/levelled_objective.h"
#include "core/search/levelling/tuning.h"
#include "core/search/method.h"

#include <set>

namespace daha {
namespace {

std::string describeLevelling(const Project& project, const Schedule& before, const Schedule& after)
{
    std::set<int> overloaded;
    for (const Overload& overload : after.overloads)
        overloaded.insert(overload.resource);
    std::vector<std::string> names;
    names.reserve(overloaded.size());
    for (const int resource : overloaded)
        names.push_back(inQuotes(project.resources[resource].name));
    constexpr std::size_t mostNamed = 3;
    const std::string loads =
        names.empty() ? Text::tr("nobody is overloaded")
        : names.size() > mostNamed
            ? Text::plural("%n resources are still overloaded, and the warnings say why",
                           "%n resource is still overloaded, and the warnings say why", names.size())
            : Text::tr("still overloaded: %1").arg(joined(names, ", "));
    if (!clearlyLess(after.length, before.length) && !clearlyLess(before.length, after.length))
        return Text::tr("No order found finishes sooner than working in the listed order; %1.").arg(loads);
    return Text::tr("Against the listed order, this one moves the finish %1; %2.")
        .arg(describeMove(PlanEnd::of(before), PlanEnd::of(after)), loads);
}

} // namespace

SequenceResult searchLevelled(const Project& project, Problem problem, const SimulationParameters& simulation,
                              const SearchParameters& parameters, const RunControl& control,
                              const ProgressCallback& report)
{
    const double started = control.elapsed();
    const Schedule before = scheduleOf(project, project.order, simulation, WithSlack::No);
    const double lastSteps = levellingTuning.schedulesAfterwards * (control.elapsed() - started);
    problem.objective = std::make_shared<LevelledObjective>(project, simulation, problem.initial);
    const double share = std::max(levellingTuning.leastShareToSearch, 1 - lastSteps / control.limit().value_or(1));
    SequenceResult result = runMethod(problem, parameters, control.shortened(share), report);

    // Started work has its resources already, so it hardly changes the dates to list it first, as it was.
    precedenceOf(project, AvoidableFeedback::Allow).repair(result.order);

    // The figures that are told are the engine's, whatever the search went by.
    Schedule after = scheduleOf(project, result.order, simulation, WithSlack::No);
    if (!clearlyLess(after.length, before.length) && after.overloads.size() >= before.overloads.size()
        && precedenceOf(project, AvoidableFeedback::Allow, StartedWork::OnlyAboveLine).allows(project.order)) {
        result.order = project.order;
        after = before;
    }
    result.optimal =
        result.optimal && !clearlyLess(result.value, after.length) && !clearlyLess(after.length, result.value);
    result.initial = before.length;
    result.value = after.length;
    result.lowerBound = result.optimal ? result.value : std::min(result.value, *problem.objective->lowerBound());
    result.confirmation = describeLevelling(project, before, after);
    result.tradeOffs = {{result.order, {after.length, after.cost}}};
    result.warnings = after.warnings;
    return result;
}

} // namespace daha
