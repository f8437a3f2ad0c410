#pragma once

#include "core/model/order.h"
#include "core/model/shared.h"

#include <algorithm>
#include <functional>
#include <unordered_map>

namespace daha {

/// What turns one list into another, holding only the items that differ. A moved item is removed and inserted.
template <typename Item>
class ListPatch
{
public:
    ListPatch() = default;

    /// `keyOf` gives a whole number that tells an item from the others in its list; where two share one, the patch is
    /// only larger.
    template <typename KeyOf>
    ListPatch(const std::vector<Item>& from, const std::vector<Item>& to, KeyOf keyOf)
    {
        if (&from == &to)
            return;
        // Most edits touch a short stretch of a long list.
        const auto head = static_cast<int>(std::ranges::mismatch(from, to).in1 - from.begin());
        const auto tail = static_cast<int>(
            std::mismatch(from.rbegin(), from.rend() - head, to.rbegin(), to.rend() - head).first - from.rbegin());
        std::unordered_map<int, int> placeOf(from.size() - head - tail);
        for (int place = head; place < countOf(from) - tail; ++place)
            placeOf[std::invoke(keyOf, from[place])] = place;
        std::vector<int> oldPlaces;
        for (int place = head; place < countOf(to) - tail; ++place) {
            const auto found = placeOf.find(std::invoke(keyOf, to[place]));
            oldPlaces.push_back(found == placeOf.end() ? -1 : found->second);
        }

        const std::vector<bool> stays = longestRise(oldPlaces);
        std::vector<bool> survives(from.size());
        for (int place = head; place < countOf(to) - tail; ++place) {
            if (!stays[place - head]) {
                m_inserted.emplace_back(place, to[place]);
                continue;
            }
            const int old = oldPlaces[place - head];
            survives[old] = true;
            if (from[old] != to[place])
                m_changed.emplace_back(place, to[place]);
        }
        for (int place = head; place < countOf(from) - tail; ++place) {
            if (!survives[place])
                m_removed.push_back(place);
        }
    }

    /// How many items it holds or names.
    [[nodiscard]] std::size_t size() const { return m_removed.size() + m_inserted.size() + m_changed.size(); }

    /// The new place of each of `count` items; -1 for one that is removed.
    [[nodiscard]] std::vector<int> newPlaces(int count) const
    {
        std::vector<int> places(count);
        for (const int place : m_removed)
            places[place] = -1;
        auto inserted = m_inserted.begin();
        for (int next = 0; int& place : places) {
            for (; inserted != m_inserted.end() && inserted->first == next; ++inserted)
                ++next;
            if (place >= 0)
                place = next++;
        }
        return places;
    }

    void applyTo(SharedList<Item>& list) const
    {
        if (size() > 0)
            applyTo(list.edit());
    }

    void applyTo(std::vector<Item>& list) const
    {
        if (size() == 0)
            return;
        std::vector<Item> patched(list.size() - m_removed.size() + m_inserted.size());
        for (int old = 0; const int place : newPlaces(countOf(list))) {
            if (place >= 0)
                patched[place] = std::move(list[old]);
            ++old;
        }
        for (const auto* items : {&m_inserted, &m_changed}) {
            for (const auto& [place, item] : *items)
                patched[place] = item;
        }
        list = std::move(patched);
    }

private:
    std::vector<int> m_removed;                   ///< Old places.
    std::vector<std::pair<int, Item>> m_inserted; ///< By new place, as are the changed.
    std::vector<std::pair<int, Item>> m_changed;
};

} // namespace daha
