#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"

namespace daha {

/// Finds the shortest loop through one dependency after another. Each search runs from both ends and stays within
/// the coupled block, so its cost follows the loop and not the plan.
class LoopFinder
{
public:
    /// `graph` must outlive the finder. With very many `questions` to come, each gets only its share of the work.
    explicit LoopFinder(const Graph& graph, int questions = 1);

    [[nodiscard]] bool liesOnLoop(Index consumer, Index supplier) const
    {
        return m_blockOf[consumer] == m_blockOf[supplier];
    }

    /// A chain of needs from the consumer back to the consumer. Empty if there is none, or the work ran out.
    Order loopThrough(Index consumer, Index supplier);
    /// That loop in words, or a sentence on why there is none to give.
    std::string describe(const Project& project, Index consumer, Index supplier);

private:
    /// One end's breadth-first search.
    struct Front {
        bool towardsSuppliers;
        std::vector<Index> cameFrom; ///< By activity; -1 where not reached.
        Order reached{};
        std::size_t expanded = 0;

        void restart(Index start);
        [[nodiscard]] std::size_t waiting() const { return reached.size() - expanded; }
        /// From `activity` back to the start.
        [[nodiscard]] Order trail(Index activity) const;
    };

    /// Takes `front` one step further, and returns where it met `other`, if it did.
    std::optional<Index> advance(Front& front, const Front& other, std::int64_t& workLeft) const;

    const Graph& m_graph;
    std::vector<int> m_blockOf;
    std::int64_t m_workEach;
    Front m_fromSupplier;
    Front m_fromConsumer;
};

} // namespace daha
