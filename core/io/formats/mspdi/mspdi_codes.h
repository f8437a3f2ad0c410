#pragma once

#include "core/model/activity.h"
#include "core/model/link.h"

#include <array>

/// What the reader and the writer of Microsoft Project XML both need to know.
namespace daha::mspdi {

/// By the value of a link's Type element.
inline constexpr std::array linkTypes{LinkType::FinishFinish, LinkType::FinishStart, LinkType::StartFinish,
                                      LinkType::StartStart};

constexpr int minutesFormat = 3; ///< Then come the other sizes of unit, each followed by its elapsed form.
constexpr int daysFormat = 7;
constexpr int percentFormat = 19;
constexpr int estimatedFormats = 32; ///< Added to a format for a duration that is shown with a question mark.
constexpr double cents = 100;
constexpr double lagUnitsPerHour = 600;
constexpr int fixedUnitsType = 0;
constexpr int fixedDurationType = 1;
constexpr int nobodysUid = -65535;
constexpr int editedContour = 8; ///< The work of such an assignment is listed, and may have gaps.
constexpr int remainingWorkType = 1;
constexpr int actualWorkType = 2;
/// From this version, Project 2013, an inactive task no longer breaks its chain.
constexpr int firstBuildToBridge = 15;

constexpr int formatOf(TimeUnit unit)
{
    return minutesFormat + 2 * static_cast<int>(unit.size) + (unit.elapsed ? 1 : 0);
}

constexpr int asLateAsPossible = 1;
/// By the value of ConstraintType, from this one on.
constexpr int firstDatedConstraint = 2;
inline constexpr std::array<std::pair<DateLimit::Edge, DateLimit::Bound>, 6> constraints{{
    {DateLimit::Edge::Start, DateLimit::Bound::On},
    {DateLimit::Edge::Finish, DateLimit::Bound::On},
    {DateLimit::Edge::Start, DateLimit::Bound::NoEarlier},
    {DateLimit::Edge::Start, DateLimit::Bound::NoLater},
    {DateLimit::Edge::Finish, DateLimit::Bound::NoEarlier},
    {DateLimit::Edge::Finish, DateLimit::Bound::NoLater},
}};

/// What Project has no field for travels in its custom fields, which we know again by their alias.
struct CustomField {
    std::string_view id;
    std::string_view name;
    std::string_view alias;
};
constexpr CustomField group{"188743731", "Text1", "Activity group"};
constexpr CustomField sourceId{"188743734", "Text2", "Original ID"};
constexpr CustomField kind{"188743737", "Text3", "Kind of activity"};
constexpr CustomField bestDuration{"188743783", "Duration1", "Best-case duration"};
constexpr CustomField worstDuration{"188743785", "Duration3", "Worst-case duration"};
inline constexpr std::array customFields{group, sourceId, kind, bestDuration, worstDuration};

/// The values of `kind`.
constexpr std::string_view startMilestone = "Start milestone";
inline constexpr std::array<std::pair<Mode, std::string_view>, 3> foreignModes{
    {{Mode::JustInTime, "Just in time"},
     {Mode::LevelOfEffort, "Level of effort"},
     {Mode::SpansGroup, "Spans its group"}}};

} // namespace daha::mspdi
