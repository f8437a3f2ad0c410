#pragma once

#include "core/model/outline.h"

#include <limits>

namespace daha {

/// The marks that a plan's links make, given its outline. It is immutable, and no order changes it.
///
/// Where several links reach one cell, the narrowest gives the mark its terms.
class Matrix
{
public:
    /// Throws an Error for a link to a task that `plan` lacks, and past the limit on dependencies.
    Matrix(const Project& plan, SharedList<Link> links);

    /// Whether `plan` still has the tasks and the outline that this was derived for.
    [[nodiscard]] bool fits(const Project& plan) const;

    [[nodiscard]] const Dependencies& everyMark() const { return m_marks; }
    [[nodiscard]] std::optional<Dependency> find(Index consumer, Index supplier) const;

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

    const SharedList<Link> m_links;
    Outline m_outline;
    std::vector<std::pair<Uid, Uid>> m_shape; ///< Each task with its parent, the activities first.
    std::vector<int> m_supplierRows;          ///< By link.
    std::vector<int> m_linksByConsumer;
    std::vector<int> m_firstLinkInto; ///< By row.
    Dependencies m_marks;
};

} // namespace daha
