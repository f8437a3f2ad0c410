#include "core/model/order.h"

#include <algorithm>
#include <numeric>

namespace daha {

Order identityOrder(int size)
{
    Order order(size);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

bool isOrderOf(const Order& order, int size)
{
    Order sorted = order;
    std::ranges::sort(sorted);
    return sorted == identityOrder(size);
}

std::vector<int> positionsOf(const Order& order)
{
    std::vector<int> positions;
    fillPositions(order, positions);
    return positions;
}

void fillPositions(const Order& order, std::vector<int>& positions)
{
    positions.resize(order.size());
    writePositions(order, positions);
}

void writePositions(const Order& order, std::span<int> positions)
{
    const int size = countOf(order);
    for (int position = 0; position < size; ++position)
        positions[order[position]] = position;
}

void shift(Order& order, int from, int to)
{
    const Index moved = order[from];
    if (from < to)
        std::copy(order.begin() + from + 1, order.begin() + to + 1, order.begin() + from);
    else
        std::copy_backward(order.begin() + to, order.begin() + from, order.begin() + from + 1);
    order[to] = moved;
}

void shift(Order& order, std::vector<int>& positions, int from, int to)
{
    shift(order, from, to);
    for (int position = std::min(from, to); position <= std::max(from, to); ++position)
        positions[order[position]] = position;
}

Order gathered(const Order& order, Range moved, int gap)
{
    Order result = order;
    const auto at = [&](int position) { return result.begin() + position; };
    if (gap < moved.first)
        std::rotate(at(gap), at(moved.first), at(moved.last + 1));
    else if (gap > moved.last + 1)
        std::rotate(at(moved.first), at(moved.last + 1), at(gap));
    return result;
}

Order renumbered(Order order, const std::vector<Index>& newIndex)
{
    for (Index& activity : order)
        activity = newIndex[activity];
    std::erase_if(order, [](Index activity) { return activity < 0; });
    return order;
}

std::vector<bool> longestRise(const std::vector<int>& values)
{
    std::vector<int> tails; // for each length, the place of the least value that ends a run so long
    std::vector<int> previous(values.size(), -1);
    for (int place = 0; place < countOf(values); ++place) {
        if (values[place] < 0)
            continue;
        const auto tail = std::ranges::lower_bound(tails, values[place], {}, [&](int at) { return values[at]; });
        previous[place] = tail == tails.begin() ? -1 : *(tail - 1);
        if (tail == tails.end())
            tails.push_back(place);
        else
            *tail = place;
    }
    std::vector<bool> rises(values.size());
    for (int place = tails.empty() ? -1 : tails.back(); place >= 0; place = previous[place])
        rises[place] = true;
    return rises;
}

} // namespace daha
