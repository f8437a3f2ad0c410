#pragma once

#include "core/model/calendar.h"

#include <cstdint>

namespace daha {

/// The unit in which an amount of time was written. The amount itself is always held in days.
struct TimeUnit {
    enum class Size : std::uint8_t { Minutes, Hours, Days, Weeks, Months };

    Size size = Size::Days;
    bool elapsed = false; ///< It runs round the clock, so a day is 24 hours and a week 7 days.

    [[nodiscard]] double inDays(double hoursPerDay) const;
    /// "d", "h", "ew" and so on.
    [[nodiscard]] std::string code() const;
    static std::optional<TimeUnit> ofCode(std::string_view code);

    bool operator==(const TimeUnit&) const = default;
};

struct Dates {
    Moment start;
    Moment finish;

    bool operator==(const Dates&) const = default;
};

/// The dates that a scheduler had worked out for a task, where its file holds them. They are only for comparison.
struct StoredDates {
    int uid = 0;
    std::optional<Moment> start;
    std::optional<Moment> finish;
    std::optional<double> slack{}; ///< In its own days.
};

/// A fixed date for a task's start or finish.
struct DateLimit {
    enum class Edge : std::uint8_t { Start, Finish };
    enum class Bound : std::uint8_t { NoEarlier, NoLater, On };

    Edge edge = Edge::Start;
    Bound bound = Bound::NoEarlier;
    Moment date{};
    bool overridesLinks = false; ///< If the links would make the task later, the date holds all the same.

    bool operator==(const DateLimit&) const = default;
};

/// What has been done of an activity.
struct Actuals {
    std::optional<Moment> start;
    std::optional<Moment> finish;
    std::optional<Moment> resume;    ///< The work that remains goes on no earlier than this.
    std::optional<double> remaining; ///< In days, for work that has started.
    double share = 0;                ///< Complete, from 0 to 1.

    bool operator==(const Actuals&) const = default;
};

/// A stretch in which the work of a split task stands still. Both are in the task's own days.
struct Gap {
    double after = 0; ///< The work that comes before it.
    double length = 0;

    bool operator==(const Gap&) const = default;
};

/// How a plan counts slack, and what it calls critical. None of them moves a task.
struct SlackRules {
    std::optional<Moment> finishBy{}; ///< Slack counts back from this, and not from the plan's finish.
    bool countsByProject = false;     ///< Each group at the top counts back from its own deadline, or else its finish.
    bool openEndsAreCritical = false; ///< A task that nothing follows has no slack.
    bool criticalIsLongestPath = false; ///< Critical is what sets the finish, whatever its slack.
    double criticalUpTo = 0;            ///< Otherwise it is what has at most this slack, in the plan's days.

    bool operator==(const SlackRules&) const = default;
};

/// A plan's dates and calendars, and those rules on which schedulers differ.
struct Timing {
    enum class LagCalendar : std::uint8_t { Successor, Predecessor, Plan };

    std::optional<Moment> start; ///< Without one, the plan works in days and has no dates.
    std::optional<Moment> statusDate;
    std::vector<Calendar> calendars; ///< The first is the plan's. With none, the week has five days of eight hours.
    LagCalendar lagCalendar = LagCalendar::Successor;
    bool resumesAtStatusDate = false;    ///< Work that is not done yet moves to after the status date.
    bool startedWorkWaits = false;       ///< The rest of work that began out of turn still waits for its links.
    bool finishedWorkEndsChains = false; ///< Even so, work that was done out of turn passes no link on.
    /// A link from the start of such work counts from its actual start, and not from when the rest of it goes on.
    bool linksCountFromActualStart = false;
    bool linksCountFromReadiness = false; ///< A link from a start counts from when it could start, even on a day off.
    bool finishesInOwnHours = false;      ///< A link that asks for a finish after hours gets the next shift's start.
    bool workMayPrecedeStart = false;     ///< The start holds only those tasks that no link or date of theirs places.
    bool inactiveTasksPassLinks = false;  ///< What follows an inactive task waits for what leads to it.
    SlackRules slack{};

    [[nodiscard]] const Calendar& calendar(int number) const;
    /// A start that the user gives holds for all work that has not begun.
    void moveStart(std::optional<Moment> moment);

    bool operator==(const Timing&) const = default;
};

} // namespace daha
