#pragma once

#include "core/model/link.h"

#include <cstdint>
#include <optional>

namespace daha {

class Timetable;

/// What keeps an activity, or the rest of one that has begun, from being sooner.
struct StartCause {
    enum class Kind : std::uint8_t {
        PlanStart,
        Link,
        Resource,  ///< `other` was the last to use it, if any did just then.
        RowAbove,  ///< Work starts in the listed order.
        FixedDate, ///< Its own or its group's, or the dates of a manual task.
        Progress,  ///< It has begun.
        StatusDate,
        LateByChoice,
        LevellingDelay, ///< Its scheduler's, where no link comes before it.
        Spanning,       ///< It only stretches over other work, or is inactive.
    };

    Kind kind = Kind::PlanStart;
    std::optional<Index> other{}; ///< The activity that it waits for.
    LinkType type = LinkType::FinishStart;
    double lag = 0;          ///< In days.
    bool isFromRest = false; ///< The link counts from when `other`, which began out of turn, lets work go on.
    double delay = 0;        ///< Its scheduler's levelling delay on top, in elapsed days.
};

/// By activity, for the times of a run without rework. Of several links that hold it back alike, the one that asks for
/// the latest moment counts.
std::vector<StartCause> startCausesOf(const Timetable& times);

} // namespace daha
