#include "core/search/genetic/operators.h"

#include "core/model/scratch.h"

#include <algorithm>
#include <utility>

namespace daha {
namespace {

constexpr int wordBits = 64;

std::pair<int, int> twoPositions(int size, Random& random)
{
    const int first = random.below(size);
    return {first, (first + 1 + random.below(size - 1)) % size};
}

} // namespace

void positionBasedCrossover(const Order& first, const Order& second, std::span<const std::uint64_t> mask, Order& child)
{
    // This runs millions of times on coin-flip masks, so it does not branch on them.
    const int size = countOf(first);
    Scratch<int> room(3 * first.size() + 2);
    const std::span<int> scratch = room.values();
    const std::span<int> isLoose(scratch.data(), size);
    const std::span<int> gaps(scratch.data() + size, size + 1);
    const std::span<int> fillers(gaps.data() + size + 1, size + 1);

    int gapCount = 0;
    for (int position = 0; position < size; ++position) {
        const auto loose = static_cast<int>(~mask[position / wordBits] >> (position % wordBits) & 1);
        isLoose[first[position]] = loose;
        gaps[gapCount] = position;
        gapCount += loose;
    }
    int fillerCount = 0;
    for (const Index activity : second) {
        fillers[fillerCount] = activity;
        fillerCount += isLoose[activity];
    }
    child = first;
    for (int i = 0; i < gapCount; ++i)
        child[gaps[i]] = fillers[i];
}

void positionBasedCrossover(const Order& first, const Order& second, Random& random, Order& child)
{
    Scratch<std::uint64_t> room(first.size() / wordBits + 1);
    const std::span<std::uint64_t> mask = room.values();
    std::ranges::generate(mask, [&] { return random.bits(); });
    if (first == second)
        child = first;
    else
        positionBasedCrossover(first, second, mask, child);
}

void cycleCrossover(const Order& first, const Order& second, Random& random, Order& child)
{
    const std::vector<int> placeInFirst = positionsOf(first);
    child.assign(first.size(), -1);
    for (int start = 0; start < countOf(child); ++start) {
        if (child[start] >= 0)
            continue;
        const Order& parent = random.chance(0.5) ? first : second;
        for (int position = start; child[position] < 0; position = placeInFirst[second[position]])
            child[position] = parent[position];
    }
}

void twoPointCrossover(const Order& first, const Order& second, Random& random, Order& child)
{
    const int size = countOf(first);
    const int one = random.below(size + 1);
    const int other = random.below(size + 1);
    std::vector<std::uint8_t> isTaken(size);
    child.clear();
    child.reserve(size);
    for (const auto& [parent, end] :
         {std::pair(&first, std::min(one, other)), {&second, std::max(one, other)}, {&first, size}}) {
        for (auto next = parent->begin(); countOf(child) < end; ++next) {
            if (std::exchange(isTaken[*next], 1) == 0)
                child.push_back(*next);
        }
    }
}

void shiftMutation(Order& order, Random& random)
{
    if (order.size() < 2)
        return;
    const auto [from, to] = twoPositions(countOf(order), random);
    shift(order, from, to);
}

void segmentMutation(Order& order, Random& random)
{
    if (order.size() < 2)
        return;
    const auto [first, last] = twoPositions(countOf(order), random);
    const int start = std::min(first, last);
    const int span = std::abs(last - first);
    std::rotate(order.begin() + start, order.begin() + start + 1 + random.below(span),
                order.begin() + start + span + 1);
}

void orderMutation(Order& order, Random& random)
{
    if (order.size() < 2)
        return;
    const auto [first, second] = twoPositions(countOf(order), random);
    std::swap(order[first], order[second]);
}

} // namespace daha
