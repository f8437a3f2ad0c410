#pragma once

#include "core/model/bundles.h"
#include "core/model/graph.h"
#include "core/model/lazy.h"

#include <limits>

namespace daha {

/// The marks that a plan's links make, given its outline. It is immutable, and no order changes it.
///
/// Where several links reach one cell, the narrowest gives the mark its terms. The marks of a bundle are listed only
/// for those who ask for every mark, so that it costs the rest no more than its activities do.
class Matrix
{
public:
    /// Throws an Error for a link to a task that `plan` lacks, and past the limit on dependencies.
    Matrix(const Project& plan, SharedList<Link> links);

    /// Whether `plan` still has the tasks and the outline that this was derived for.
    [[nodiscard]] bool fits(const Project& plan) const;

    [[nodiscard]] std::int64_t markCount() const { return m_markCount; }
    [[nodiscard]] std::optional<Dependency> find(Index consumer, Index supplier) const;
    [[nodiscard]] std::vector<Dependency> row(Index consumer) const;

    /// All but those that only a bundle makes, and so every mark that lies on a loop or can be an assumption.
    [[nodiscard]] const Dependencies& singles() const { return m_singles; }
    [[nodiscard]] const Bundles& bundles() const { return m_bundles; }
    /// The singles for which `keep` holds, and a junction for each bundle.
    [[nodiscard]] Graph graphOf(const std::function<bool(const Dependency&)>& keep) const;
    /// That of all the singles.
    [[nodiscard]] const Graph& graph() const;

    [[nodiscard]] bool canListEveryMark() const { return m_obstacle.empty(); }
    /// Why it cannot, with the widest link by name.
    [[nodiscard]] const std::string& obstacle() const { return m_obstacle; }
    /// These throw that as an Error.
    [[nodiscard]] const Dependencies& everyMark() const;
    [[nodiscard]] const Graph& graphOfEveryMark() const;

    [[nodiscard]] bool hasTask(Uid task) const { return m_outline.rowOf(task) != Outline::none; }
    /// The activities that a task stands for.
    [[nodiscard]] std::span<const Index> activitiesOf(Uid task) const
    {
        return m_outline.leavesOf(m_outline.rowOf(task));
    }
    [[nodiscard]] bool isOnGroup(const Link& link) const;
    /// How many cells the link reaches.
    [[nodiscard]] std::int64_t areaOf(const Link& link) const;
    /// Whether it does nothing at present: one end holds the other, or it is an exception to no link.
    [[nodiscard]] bool isIdle(const Link& link) const;

    // These give places among the links, and leave out any that lies within its own group.

    /// Those from activities come first, by supplier, and then those from groups.
    [[nodiscard]] std::span<const int> linksInto(Uid consumer) const;
    /// Those that reach the cell, the narrowest first.
    [[nodiscard]] std::vector<int> linksBehind(Index consumer, Index supplier) const;
    /// Those that reach every cell that `link` does.
    [[nodiscard]] std::vector<int> linksHolding(const Link& link) const { return linksHolding(endsOf(link)); }

private:
    static constexpr int rankOfGroups = std::numeric_limits<int>::max();

    /// A link's ends, as rows of the outline.
    struct Ends {
        int consumer;
        int supplier;
    };

    [[nodiscard]] Ends endsOf(const Link& link) const
    {
        return {m_outline.rowOf(link.consumer), m_outline.rowOf(link.supplier)};
    }
    [[nodiscard]] bool isWithinOwnGroup(Ends ends) const;
    [[nodiscard]] std::span<const int> linksIntoRow(int row) const;
    [[nodiscard]] std::vector<int> linksHolding(Ends ends) const;
    [[nodiscard]] int supplierRankOf(int place) const;
    [[nodiscard]] bool isNarrower(int first, int second) const;
    void indexLinks();
    void refusePastLimit(const Project& plan) const;
    void deriveRow(Index consumer, std::vector<Dependency>& marks) const;
    [[nodiscard]] Dependency markOf(std::span<const int> links, Index consumer, Index supplier) const;
    void countMarks(const Project& plan);
    void refuseUnlessListable() const;

    const SharedList<Link> m_links;
    Outline m_outline;
    std::vector<std::pair<Uid, Uid>> m_shape; ///< Each task with its parent, the activities first.
    std::vector<int> m_supplierRows;          ///< By link.
    std::vector<int> m_linksByConsumer;
    std::vector<int> m_firstLinkInto; ///< By row.
    Bundles m_bundles;
    Dependencies m_singles;
    std::int64_t m_markCount = 0;
    std::string m_obstacle;
    Lazy<Graph> m_graph;
    Lazy<Dependencies> m_everyMark;
    Lazy<Graph> m_graphOfEveryMark;
};

} // namespace daha
