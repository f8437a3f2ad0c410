#include "core/io/column_roles.h"

#include "core/model/error.h"
#include "core/model/text.h"

#include <array>

namespace daha {

std::span<const RoleNames> roleNames()
{
    using enum ColumnRole;
    static constexpr std::array names{
        RoleNames{Unused, "ignore", Text::noop("Not used")},
        RoleNames{Id, "id", Text::noop("Id")},
        RoleNames{Name, "name", Text::noop("Name")},
        RoleNames{Predecessors, "predecessors", Text::noop("Predecessors")},
        RoleNames{Successors, "successors", Text::noop("Successors")},
        RoleNames{LinkType, "link-type", Text::noop("Link type")},
        RoleNames{Lag, "lag", Text::noop("Lag")},
        RoleNames{Duration, "duration", Text::noop("Duration")},
        RoleNames{BestDuration, "best", Text::noop("Best duration")},
        RoleNames{WorstDuration, "worst", Text::noop("Worst duration")},
        RoleNames{DurationUnit, "unit", Text::noop("Unit of the duration")},
        RoleNames{Start, "start", Text::noop("Start date")},
        RoleNames{Finish, "finish", Text::noop("Finish date")},
        RoleNames{Cost, "cost", Text::noop("Cost")},
        RoleNames{BestCost, "best-cost", Text::noop("Best cost")},
        RoleNames{WorstCost, "worst-cost", Text::noop("Worst cost")},
        RoleNames{Resources, "resources", Text::noop("Resources")},
        RoleNames{Group, "group", Text::noop("Group")},
        RoleNames{OutlineLevel, "level", Text::noop("Outline level")},
        RoleNames{OutlineNumber, "outline", Text::noop("Outline number")},
        RoleNames{OutlinePath, "path", Text::noop("Outline path")},
        RoleNames{SummaryFlag, "summary", Text::noop("Is a summary")},
        RoleNames{Notes, "notes", Text::noop("Notes")},
        RoleNames{Learning, "learning", Text::noop("Learning factor")},
        RoleNames{SourceId, "original-id", Text::noop("Original id")},
        RoleNames{Weight, "weight", Text::noop("Weight")},
        RoleNames{Probability, "probability", Text::noop("Rework chance")},
        RoleNames{Impact, "impact", Text::noop("Rework impact")},
    };
    return names;
}

std::string labelOf(ColumnRole role)
{
    return Text::tr(roleNames()[static_cast<std::size_t>(role)].label);
}

ColumnRole roleNamed(std::string_view name)
{
    std::vector<std::string> known;
    for (const RoleNames& each : roleNames()) {
        if (each.name == name)
            return each.role;
        known.emplace_back(each.name);
    }
    throw UsageError(Text::tr("The role %1 is not one of these: %2.").arg(inQuotes(name), joined(known, ", ")));
}

bool mayRepeat(ColumnRole role)
{
    return role == ColumnRole::Unused || role == ColumnRole::Predecessors || role == ColumnRole::Successors;
}

} // namespace daha
