#pragma once

#include <algorithm>
#include <vector>

namespace daha {

/// Names a task for as long as it exists, whatever is inserted, removed or reordered around it. Never negative.
using Uid = int;
constexpr Uid noUid = -1;

/// Likewise for a link, a resource or a calendar, among its own kind.
using Id = int;
constexpr Id noId = -1;

/// The highest ids that a plan has ever given, so that none is given again.
struct LastIds {
    Uid task = 0;
    Id link = 0;
    Id resource = 0;
    Id calendar = 0;

    void raiseTo(const LastIds& other);
    /// They are no part of what the plan says, and undo leaves them as they are.
    bool operator==(const LastIds& /*other*/) const { return true; }
};

/// Gives the next ids to those of the items that have none.
template <typename Item>
void giveIds(std::vector<Item>& items, Id& last)
{
    for (const Item& item : items)
        last = std::max(last, item.id);
    for (Item& item : items)
        item.id = item.id == noId ? ++last : item.id;
}

} // namespace daha
