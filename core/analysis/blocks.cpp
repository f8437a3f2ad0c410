#include "core/analysis/blocks.h"

#include <queue>

namespace daha {

std::vector<Order> blocksInOrder(const Graph& graph, const Order& order)
{
    const std::vector<Order> components = stronglyConnected(graph);
    const std::vector<int> blockOf = membership(components, graph.size());
    const std::vector<int> positions = positionsOf(order);
    std::vector<Order> members(components.size());
    for (const Index activity : order)
        members[blockOf[activity]].push_back(activity);
    std::vector<int> waits(members.size());
    for (const Arc& arc : graph.arcs())
        waits[blockOf[arc.consumer]] += blockOf[arc.consumer] != blockOf[arc.supplier] ? 1 : 0;

    std::priority_queue<int, std::vector<int>, std::greater<>> ready; // the first position of each ready block
    for (int block = 0; block < countOf(members); ++block) {
        if (waits[block] == 0)
            ready.push(positions[members[block].front()]);
    }
    std::vector<Order> blocks;
    while (!ready.empty()) {
        const int block = blockOf[order[ready.top()]];
        ready.pop();
        for (const Index activity : members[block]) {
            for (const Neighbour& consumer : graph.consumers(activity)) {
                const int next = blockOf[consumer.activity];
                if (next != block && --waits[next] == 0)
                    ready.push(positions[members[next].front()]);
            }
        }
        blocks.push_back(std::move(members[block]));
    }
    return blocks;
}

Order partitioned(const Graph& graph, const Order& order)
{
    Order result;
    for (const Order& block : blocksInOrder(graph, order))
        result.insert(result.end(), block.begin(), block.end());
    return result;
}

std::vector<Order> coupledBlocks(const Graph& graph, const Order& order)
{
    std::vector<Order> blocks = blocksInOrder(graph, order);
    std::erase_if(blocks, [](const Order& block) { return block.size() < 2; });
    return blocks;
}

} // namespace daha
