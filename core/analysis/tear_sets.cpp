#include "core/analysis/tear_sets.h"

#include "core/analysis/blocks.h"
#include "core/analysis/structure.h"
#include "core/model/random.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr int attempts = 8;
constexpr double movesPerActivity = 1500;
constexpr double mostArcsLookedAt = 3e7; ///< In one attempt, and again in sparing its tears.

/// Deals a block's activities to a row of stages of limited size. What an activity needs from a later stage is torn.
class Stages
{
public:
    Stages(const Graph& block, int largest) : m_block(block), m_largest(largest), m_stageOf(block.size())
    {
        // Every other stage starts empty, which leaves room to move.
        m_members.resize(2 * ((block.size() + largest - 1) / largest) + 1);
        for (Index activity = 0; activity < block.size(); ++activity)
            put(activity, 2 * (activity / largest) + 1);
    }

    void anneal(double hot, Random& random, const std::stop_token& stop)
    {
        constexpr double coolingRange = 30;
        const double degree = 2.0 * m_block.arcCount() / m_block.size();
        const auto moves = static_cast<int>(std::min(movesPerActivity * m_block.size(), mostArcsLookedAt / degree));
        for (int move = 0; move < moves && !stop.stop_requested(); ++move) {
            const Index activity = random.below(m_block.size());
            const auto neighbours = m_block.neighbours(activity);
            const int from = m_stageOf[activity];
            const int near = m_stageOf[neighbours[random.below(countOf(neighbours))].activity];
            const int to = std::clamp(near + random.below(3) - 1, 0, countOf(m_members) - 1);
            const std::optional<Index> ousted = countOf(m_members[to]) == m_largest
                                                    ? std::optional(m_members[to][random.below(m_largest)])
                                                    : std::nullopt;
            if (to == from)
                continue;
            const double change = shift(activity, to);
            const double total = change + (ousted ? shift(*ousted, from) : 0);
            if (total > -hot * std::pow(coolingRange, -1.0 * move / moves) * std::log(random.unit())) {
                shift(activity, from);
                if (ousted)
                    shift(*ousted, to);
            }
        }
    }

    [[nodiscard]] bool tears(const Arc& arc) const { return m_stageOf[arc.supplier] > m_stageOf[arc.consumer]; }

private:
    void put(Index activity, int stage)
    {
        m_stageOf[activity] = stage;
        m_members[stage].push_back(activity);
    }

    /// Returns the change in the weight that is torn.
    double shift(Index activity, int to)
    {
        const int from = m_stageOf[activity];
        const auto count = [](bool isTorn) { return isTorn ? 1.0 : 0.0; };
        double change = 0;
        for (const auto& [supplier, weight] : m_block.suppliers(activity))
            change += weight * (count(m_stageOf[supplier] > to) - count(m_stageOf[supplier] > from));
        for (const auto& [consumer, weight] : m_block.consumers(activity))
            change += weight * (count(to > m_stageOf[consumer]) - count(from > m_stageOf[consumer]));
        std::erase(m_members[from], activity);
        put(activity, to);
        return change;
    }

    const Graph& m_block;
    int m_largest;
    std::vector<int> m_stageOf;
    std::vector<Order> m_members;
};

/// Takes back each tear that is not needed after all, the heaviest first.
std::vector<Arc> neededTears(const Graph& block, const Stages& stages, int largest, const std::stop_token& stop)
{
    std::vector<Arc> kept;
    std::vector<Arc> torn;
    std::ranges::partition_copy(block.arcs(), std::back_inserter(torn), std::back_inserter(kept),
                                [&](const Arc& arc) { return stages.tears(arc); });
    std::ranges::stable_sort(torn, std::greater(), &Arc::weight);
    std::vector<Arc> needed;
    double lookedAt = 0;
    for (const Arc& arc : torn) {
        kept.push_back(arc);
        lookedAt += 10.0 * countOf(kept);
        if (lookedAt > mostArcsLookedAt || stop.stop_requested()
            || countOf(std::ranges::max(stronglyConnected(Graph(block.size(), kept)), {}, &Order::size)) > largest) {
            needed.push_back(arc);
            kept.pop_back();
        }
    }
    return needed;
}

} // namespace

std::vector<Arc> tearsDownTo(const Project& project, int largest, const std::stop_token& stop)
{
    const Graph whole = couplingGraph(project);
    const auto isSmall = [&](const Order& block) { return countOf(block) <= largest; };
    if (std::ranges::all_of(stronglyConnected(whole), isSmall))
        return {};
    std::vector<Order> blocks = coupledBlocks(whole, partitionOf(project));
    std::erase_if(blocks, isSmall);
    const std::vector<Graph> graphs = whole.subgraphs(blocks);
    std::vector<Arc> tears;
    Random random(1);
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const auto markOf = [&](const Arc& arc) {
            return project.matrix().find(blocks[i][arc.consumer], blocks[i][arc.supplier]);
        };
        const double total = graphs[i].totalWeight();
        std::vector<Arc> arcs = graphs[i].arcs();
        for (Arc& arc : arcs)
            arc.weight = markOf(arc)->isLogic() ? total : arc.weight;
        const Graph block(graphs[i].size(), std::move(arcs));

        std::vector<Arc> best;
        double bestWeight = std::numeric_limits<double>::infinity();
        for (int attempt = 0; attempt < attempts; ++attempt) {
            Stages stages(block, largest);
            stages.anneal(total / block.arcCount() * (attempt + 1) / attempts, random, stop);
            std::vector<Arc> found = neededTears(block, stages, largest, stop);
            if (const double weight = Graph(block.size(), found).totalWeight(); weight < bestWeight) {
                bestWeight = weight;
                best = std::move(found);
            }
        }
        if (stop.stop_requested())
            throw Cancelled();
        for (const Arc& arc : best) {
            if (const auto mark = markOf(arc); !mark->isLogic())
                tears.push_back({mark->consumer, mark->supplier, mark->weight});
        }
    }
    return tears;
}

} // namespace daha
