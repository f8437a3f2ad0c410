#pragma once

#include <span>
#include <vector>

namespace daha {

/// An activity's place in Project::activities. It stays the same when the order changes.
using Index = int;

/// The activity at each position. Positions count from 0 in code, and from 1 for users.
using Order = std::vector<Index>;

/// The positions from `first` to `last`, both included.
struct Range {
    int first = 0;
    int last = -1;

    [[nodiscard]] int size() const { return last - first + 1; }
    [[nodiscard]] bool contains(int position) const { return first <= position && position <= last; }
    bool operator==(const Range&) const = default;
};

template <typename Container>
int countOf(const Container& container)
{
    return static_cast<int>(container.size());
}

Order identityOrder(int size);
bool isOrderOf(const Order& order, int size);

/// The position of each activity: the inverse of `order`.
std::vector<int> positionsOf(const Order& order);
void fillPositions(const Order& order, std::vector<int>& positions);
/// `positions` is as long as the order.
void writePositions(const Order& order, std::span<int> positions);

/// Moves the activity at `from` to `to`; those between close the gap.
void shift(Order& order, int from, int to);
void shift(Order& order, std::vector<int>& positions, int from, int to);

/// `order` with each activity under its new index, and without those whose new index is negative.
Order renumbered(Order order, const std::vector<Index>& newIndex);

/// Marks a longest run of `values` that rises, though not all at once. Negative values are never in it.
std::vector<bool> longestRise(const std::vector<int>& values);

/// `order` with the activities of `moved` gathered, in their present order, just before position `gap`.
Order gathered(const Order& order, Range moved, int gap);

} // namespace daha
