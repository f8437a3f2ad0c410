#pragma once

#include "core/model/timing.h"

#include <array>
#include <string_view>

/// How the project file spells each enumeration, in the order of its values.
namespace daha::spelling {

using namespace std::string_view_literals;

constexpr std::array pins{"none"sv, "first"sv, "last"sv};
constexpr std::array modes{"as_soon_as_possible"sv, "as_late_as_possible"sv, "just_in_time"sv, "manual"sv, "inactive"sv,
                           "level_of_effort"sv,     "spans_group"sv};
constexpr std::array edges{"start"sv, "finish"sv};
constexpr std::array bounds{"no_earlier"sv, "no_later"sv, "on"sv};
constexpr std::array sourcesKept{"plan_as_read"sv, "project_xml"sv, "xer"sv};
constexpr std::array lagCalendars{"successor"sv, "predecessor"sv, "plan"sv};

/// The rules that are either on or off, by their keys.
constexpr std::array<std::pair<const char*, bool Timing::*>, 8> timingRules{{
    {"resumes_at_status_date", &Timing::resumesAtStatusDate},
    {"started_work_waits", &Timing::startedWorkWaits},
    {"finished_work_ends_chains", &Timing::finishedWorkEndsChains},
    {"links_count_from_actual_start", &Timing::linksCountFromActualStart},
    {"links_count_from_readiness", &Timing::linksCountFromReadiness},
    {"finishes_in_own_hours", &Timing::finishesInOwnHours},
    {"work_may_precede_start", &Timing::workMayPrecedeStart},
    {"inactive_tasks_pass_links", &Timing::inactiveTasksPassLinks},
}};
constexpr std::array<std::pair<const char*, bool SlackRules::*>, 3> slackRules{{
    {"slack_by_project", &SlackRules::countsByProject},
    {"open_ends_are_critical", &SlackRules::openEndsAreCritical},
    {"critical_is_longest_path", &SlackRules::criticalIsLongestPath},
}};

} // namespace daha::spelling
