#include "core/analysis/loops.h"

#include <algorithm>

namespace daha {
namespace {

/// In dependencies looked at: about a second for all the questions, and enough for a short loop in any one.
constexpr std::int64_t workForAllLoops = 100'000'000;
constexpr std::int64_t leastWorkForALoop = 1000;
constexpr int mostNamedInLoop = 30;

} // namespace

void LoopFinder::Front::restart(Index start)
{
    for (const Index activity : reached)
        cameFrom[activity] = -1;
    reached = {start};
    cameFrom[start] = start;
    expanded = 0;
}

Order LoopFinder::Front::trail(Index activity) const
{
    Order chain{activity};
    while (cameFrom[chain.back()] != chain.back())
        chain.push_back(cameFrom[chain.back()]);
    return chain;
}

LoopFinder::LoopFinder(const Graph& graph, int questions)
    : m_graph(graph), m_blockOf(graph.blockNumbers()),
      m_workEach(std::max(leastWorkForALoop, workForAllLoops / std::max(questions, 1))),
      m_fromSupplier{true, std::vector(graph.size(), -1)}, m_fromConsumer{false, std::vector(graph.size(), -1)}
{
}

std::optional<Index> LoopFinder::advance(Front& front, const Front& other, std::int64_t& workLeft) const
{
    for (const std::size_t end = front.reached.size(); front.expanded < end && workLeft > 0; ++front.expanded) {
        const Index from = front.reached[front.expanded];
        for (const auto& [next, weight] : front.towardsSuppliers ? m_graph.suppliers(from) : m_graph.consumers(from)) {
            --workLeft;
            if (front.cameFrom[next] >= 0 || !liesOnLoop(from, next))
                continue;
            front.cameFrom[next] = from;
            front.reached.push_back(next);
            if (other.cameFrom[next] >= 0)
                return next;
        }
    }
    return std::nullopt;
}

Order LoopFinder::loopThrough(Index consumer, Index supplier)
{
    if (!liesOnLoop(consumer, supplier))
        return {};
    if (m_graph.weight(supplier, consumer) > 0)
        return {consumer, supplier, consumer};
    m_fromSupplier.restart(supplier);
    m_fromConsumer.restart(consumer);
    for (std::int64_t workLeft = m_workEach; workLeft > 0;) {
        const auto meeting = m_fromSupplier.waiting() <= m_fromConsumer.waiting()
                                 ? advance(m_fromSupplier, m_fromConsumer, workLeft)
                                 : advance(m_fromConsumer, m_fromSupplier, workLeft);
        if (!meeting)
            continue;
        Order loop = m_fromSupplier.trail(*meeting);
        loop.push_back(consumer);
        std::ranges::reverse(loop);
        const Order rest = m_fromConsumer.trail(*meeting);
        loop.insert(loop.end(), rest.begin() + 1, rest.end());
        return loop;
    }
    return {};
}

std::string LoopFinder::describe(const Project& project, Index consumer, Index supplier)
{
    const Order loop = loopThrough(consumer, supplier);
    if (loop.empty()) {
        return (liesOnLoop(consumer, supplier) ? Text::tr("%1. This lies on a loop through many other activities.")
                                               : Text::tr("%1. This lies on no loop, so another order can avoid it."))
            .arg(describeChain(project, Order{consumer, supplier}));
    }
    if (countOf(loop) <= mostNamedInLoop + 2)
        return describeChain(project, loop) + ".";
    return Text::plural("%1, which leads through %n more activities back to %2.",
                        "%1, which leads through %n more activity back to %2.", countOf(loop) - mostNamedInLoop - 1)
        .arg(describeChain(project, std::span(loop).first(mostNamedInLoop)), project.nameOf(consumer));
}

} // namespace daha
