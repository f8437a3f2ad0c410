#pragma once

#include "core/model/folding.h"

#include <cstdint>
#include <optional>
#include <set>

namespace daha {

/// What the colour of a mark says. Its shape always says whether it is feedback.
enum class Colouring : std::uint8_t { Feedback, Weight, Kind, Risk, State };

enum class GanttColumn : std::uint8_t { Id, Start, Finish, Slack, Done };

struct GanttOptions {
    bool rework = false;        ///< Each bar has a tail for its expected rework.
    bool inOrderOfWork = false; ///< In place of the outline.
    bool criticalOnly = false;
    bool hidesBaseline = false;
    std::optional<std::set<GanttColumn>> columns{}; ///< Unless given, those of use that there is room for.
};

/// How a plan is drawn, on the screen and in files.
struct ViewOptions {
    bool feedbackBelow = false; ///< The column needs the row.
    bool blocks = true;
    bool bands = false;
    bool outline = false; ///< In place of the order of work, for a plan that has groups.
    Folded folded{};
    bool columnNames = false;
    Colouring colouring = Colouring::Feedback;
    std::set<Uid> focus{};         ///< If any, the matrix shows only these activities, in the order of work.
    bool keepsPlanNumbers = false; ///< A matrix in another order numbers its rows as the plan's own order does.
    GanttOptions gantt{};
};

} // namespace daha
