#pragma once

#include "core/model/order.h"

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
        if (from == to)
            return;
        std::unordered_map<int, int> placeOf(from.size());
        for (int place = 0; place < countOf(from); ++place)
            placeOf[std::invoke(keyOf, from[place])] = place;
        std::vector<int> oldPlaces;
        for (const Item& item : to) {
            const auto found = placeOf.find(std::invoke(keyOf, item));
            oldPlaces.push_back(found == placeOf.end() ? -1 : found->second);
        }

        const std::vector<bool> stays = longestRise(oldPlaces);
        std::vector<bool> survives(from.size());
        for (int place = 0; place < countOf(to); ++place) {
            if (!stays[place]) {
                m_inserted.emplace_back(place, to[place]);
                continue;
            }
            survives[oldPlaces[place]] = true;
            if (from[oldPlaces[place]] != to[place])
                m_changed.emplace_back(place, to[place]);
        }
        for (int place = 0; place < countOf(from); ++place) {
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
