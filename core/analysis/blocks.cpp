#include "core/analysis/blocks.h"

namespace daha {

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
