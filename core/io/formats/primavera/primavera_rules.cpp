#include "core/io/formats/primavera/primavera_rules.h"

#include "core/io/formats/primavera/primavera_codes.h"

namespace daha {
namespace {

constexpr primavera::Spellings successorsLag{"rcal_Successor", "Successor Activity Calendar"};
constexpr primavera::Spellings plansLag{"rcal_ProjDefault", "Project Default Calendar"};
constexpr primavera::Spellings elapsedLag{"rcal_24Hour", "24 Hour Calendar"};
constexpr primavera::Spellings longestPath{"CT_DrivPath", "Longest Path"};

bool isSwitchedOff(const Element& options, std::string_view name)
{
    return !options[name].empty() && !options.flag(name);
}

} // namespace

PrimaveraLinkRules readPrimaveraRules(const Element& project, const Element& options, Timing& timing)
{
    const std::string& lags = options["RelationshipLagCalendar"];
    timing.lagCalendar = successorsLag == lags                        ? Timing::LagCalendar::Successor
                         : plansLag == lags || lags == "rcal_Project" ? Timing::LagCalendar::Plan
                                                                      : Timing::LagCalendar::Predecessor;
    timing.resumesAtStatusDate = true;
    timing.finishesInOwnHours = true;
    timing.startedWorkWaits =
        !options.flag("ProgressOverride") && options["OutOfSequenceScheduleType"] != "Progress Override";
    timing.linksCountFromActualStart = isSwitchedOff(options, "StartToStartLagCalculationType");

    // The XML may have these in either place.
    const auto holderOf = [&](std::string_view name) -> const Element& {
        return project.has(name) ? project : options;
    };
    timing.slack.openEndsAreCritical = options.flag("MakeOpenEndedActivitiesCritical");
    timing.slack.criticalIsLongestPath =
        longestPath == holderOf("CriticalActivityPathType")["CriticalActivityPathType"];
    timing.slack.criticalUpTo = holderOf("CriticalActivityFloatLimit").number("CriticalActivityFloatLimit").value_or(0)
                                / timing.calendar(0).hoursPerDay;
    return {elapsedLag == lags, !options.flag("IgnoreOtherProjectRelationships")
                                    && options["IgnoreOtherProjectRelationships"] != "SD_None"};
}

bool countsSlackByProject(const Element& options)
{
    return !isSwitchedOff(options, "CalculateFloatBasedOnFinishDate");
}

} // namespace daha
