#include "core/model/goal.h"

#include "core/model/text.h"

namespace daha {

const std::vector<GoalInfo>& goals()
{
    static const std::vector<GoalInfo> all{
        {"scott", Text::tr("Less rework, more work in parallel")},
        {"marks", Text::tr("Fewest assumptions")},
        {"weight", Text::tr("Weakest assumptions")},
        {"length", Text::tr("Shortest loops")},
        {"todd", Text::tr("Information early, loops short"), {1, 1, 1}},
        {"crossovers", Text::tr("Fewest tangled loops"), {0.9, 0.1}},
        {"duration", Text::tr("Finish soonest")},
        {"balanced", Text::tr("Balance assumptions and days")},
    };
    return all;
}

const GoalInfo& infoOf(Goal goal)
{
    return goals().at(static_cast<std::size_t>(goal));
}

} // namespace daha
