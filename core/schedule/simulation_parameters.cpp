#include "core/schedule/simulation_parameters.h"

#include "core/model/costs.h"
#include "core/model/matrix.h"
#include "core/model/outline.h"

#include <algorithm>

namespace daha {
namespace {

bool takesTime(const Activity& activity)
{
    return !activity.drivesNothing();
}

Text restsOnDefaultCost(std::ptrdiff_t all)
{
    return Text::plural("Rests on a default cost of %1 for %2 of %n activities.",
                        "Rests on a default cost of %1 for %2 of %n activity.", all);
}

/// Adds the sentence for so many items that matter, if some of them lack a value of their own.
void noteDefault(std::vector<std::string>& caveats, const auto& items, auto matters, auto isGiven, double value,
                 Text (*sentence)(std::ptrdiff_t))
{
    const auto missing =
        std::ranges::count_if(items, [&](const auto& item) { return matters(item) && !std::invoke(isGiven, item); });
    if (missing > 0)
        caveats.push_back(sentence(std::ranges::count_if(items, matters)).arg(value, missing));
}

} // namespace

std::vector<std::optional<Uncertainty>> uncertaintiesOf(const Project& project, const SimulationParameters& parameters)
{
    std::vector rules(project.size(), parameters.uncertainty);
    if (std::ranges::any_of(project.groups, [](const Group& group) { return group.uncertainty.has_value(); })) {
        const Outline outline(project);
        for (int row = 0; row < outline.size(); ++row) { // inner groups come later, and so win
            const auto rule = outline[row].isGroup() ? project.groups[outline[row].group].uncertainty : std::nullopt;
            for (const Index leaf : rule ? outline.leavesOf(row) : std::span<const Index>())
                rules[leaf] = rule;
        }
    }
    for (Index index = 0; index < project.size(); ++index) {
        const Activity& activity = project.activities[index];
        const bool isSettled = activity.drivesNothing() || activity.isMilestone() || activity.actuals.finish;
        if (isSettled || (activity.duration && !activity.duration->isExact()))
            rules[index].reset();
    }
    return rules;
}

std::string describe(const Uncertainty& uncertainty)
{
    return Text::tr("tasks with no estimate of their own take from %1% less to %2% more")
        .arg(formatRounded(100 * (1 - uncertainty.low)), formatRounded(100 * (uncertainty.high - 1)));
}

std::vector<std::string> scheduleCaveatsOf(const Project& project, const SimulationParameters& parameters)
{
    std::vector<std::string> caveats;
    noteDefault(caveats, project.activities, takesTime, &Activity::duration, parameters.defaultDuration,
                [](std::ptrdiff_t all) {
                    return Text::plural("Rests on a default duration in days of %1 for %2 of %n activities.",
                                        "Rests on a default duration in days of %1 for %2 of %n activity.", all);
                });
    const auto hasCost = [&](const Activity& activity) { return fullCostOf(project, activity).has_value(); };
    if (parameters.defaultCost > 0)
        noteDefault(caveats, project.activities, takesTime, hasCost, parameters.defaultCost, restsOnDefaultCost);
    if (parameters.policy == WorkPolicy::InOrder)
        caveats.push_back(
            Text::tr("Work starts in the listed order, which holds back work that could run in parallel."));
    if (parameters.level && project.resources.empty())
        caveats.push_back(Text::tr("The plan has no resources, so limiting them changes nothing."));
    else if (parameters.level)
        caveats.push_back(Text::tr("With resources limited, no task is split, stretched or given to someone else."));
    return caveats;
}

std::vector<std::string> caveatsOf(const Project& project, const SimulationParameters& parameters)
{
    std::vector<std::string> caveats = scheduleCaveatsOf(project, parameters);
    std::map<std::string, int> widened;
    for (const auto& rule : uncertaintiesOf(project, parameters)) {
        if (rule)
            ++widened[describe(*rule)];
    }
    for (const auto& [rule, count] : widened)
        caveats.push_back(Text::plural("Rests on the uncertainty rule that %1, for %2 of %n activities.",
                                       "Rests on the uncertainty rule that %1, for %2 of %n activity.", project.size())
                              .arg(rule, count));

    const auto hasCost = [&](const Activity& activity) { return fullCostOf(project, activity).has_value(); };
    if (parameters.defaultCost == 0 && std::ranges::any_of(project.activities, hasCost))
        noteDefault(
            caveats, project.activities, takesTime,
            [&](const Activity& activity) { return hasCost(activity) || activity.isMilestone(); }, 0,
            restsOnDefaultCost);
    if (!parameters.noRework && std::ranges::any_of(project.matrix().singles(), passesReworkOn)) {
        noteDefault(caveats, project.activities, takesTime, &Activity::learning, parameters.defaultLearning,
                    [](std::ptrdiff_t all) {
                        return Text::plural("Rests on a default learning factor of %1 for %2 of %n activities.",
                                            "Rests on a default learning factor of %1 for %2 of %n activity.", all);
                    });
        noteDefault(caveats, project.matrix().singles(), passesReworkOn, &Dependency::probability,
                    parameters.defaultProbability, [](std::ptrdiff_t all) {
                        return Text::plural("Rests on a default rework probability of %1 for %2 of %n dependencies.",
                                            "Rests on a default rework probability of %1 for %2 of %n dependency.",
                                            all);
                    });
        noteDefault(caveats, project.matrix().singles(), passesReworkOn, &Dependency::impact, parameters.defaultImpact,
                    [](std::ptrdiff_t all) {
                        return Text::plural("Rests on a default rework impact of %1 for %2 of %n dependencies.",
                                            "Rests on a default rework impact of %1 for %2 of %n dependency.", all);
                    });
    }
    return caveats;
}

} // namespace daha
