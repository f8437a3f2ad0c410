#pragma once

#include "core/analysis/folded_plan.h"
#include "core/model/folding.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <set>

namespace daha {

struct ChangeImpact;
struct CombinedRisk;

/// What the colour of a mark says. Its shape always says whether it is feedback.
enum class Colouring : std::uint8_t { Feedback, Weight, Kind, Risk, State, Team };

enum class GanttColumn : std::uint8_t { Id, Start, Finish, Slack, Done };

struct GanttOptions {
    bool rework = false;        ///< Each bar has a tail for its expected rework.
    bool inOrderOfWork = false; ///< In place of the outline.
    bool criticalOnly = false;
    bool hidesBaseline = false;
    std::optional<std::set<GanttColumn>> columns{}; ///< Unless given, those of use that there is room for.
};

/// What the user has asked about the plan as it stands, to be shown on its matrix. At most one is set.
struct Findings {
    std::shared_ptr<const ChangeImpact> impact{};       ///< It shades the names.
    std::shared_ptr<const CombinedRisk> combinedRisk{}; ///< It colours the cells.
    std::shared_ptr<const Grouping> teams{};            ///< They stand in for the plan's own, and are gathered.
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
    bool byTeam = false;           ///< In place of the order of work or the outline, for a plan that has teams.
    std::optional<Party> foldBy{}; ///< In place of all those, one line for each party.
    Findings findings{};
};

} // namespace daha
