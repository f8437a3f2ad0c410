#include "core/search/balanced/outlook.h"

#include <algorithm>

namespace daha {

bool Outlook::isLater() const
{
    return isSooner(before.days, after.days);
}

std::optional<int> Outlook::chosen() const
{
    const auto found = std::ranges::find(choices, after.order, &RatedOrder::order);
    return found == choices.end() ? std::nullopt : std::optional(static_cast<int>(found - choices.begin()));
}

} // namespace daha
