#include "core/analysis/tidy.h"

#include "core/model/matrix.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

namespace daha {
namespace {

constexpr int noRank = -1;

/// A set of the ranks below some size. Unlike Boost's, it works with sets of other sizes, and without making a third.
class RankSet
{
public:
    explicit RankSet(int size) : m_words((size + wordBits - 1) / wordBits) {}

    [[nodiscard]] bool has(int rank) const { return (m_words[rank / wordBits] & bitOf(rank)) != 0; }
    void add(int rank) { m_words[rank / wordBits] |= bitOf(rank); }
    void remove(int rank) { m_words[rank / wordBits] &= ~bitOf(rank); }

    void addAllBelow(int rank)
    {
        std::fill_n(m_words.begin(), rank / wordBits, ~Word{0});
        if (rank % wordBits != 0)
            m_words[rank / wordBits] |= bitOf(rank) - 1;
    }

    void add(const RankSet& smaller)
    {
        std::ranges::transform(smaller.m_words, m_words, m_words.begin(), std::bit_or());
    }

    void keepOnly(const RankSet& larger)
    {
        std::ranges::transform(m_words, larger.m_words, m_words.begin(), std::bit_and());
    }

    /// The highest rank in both, or noRank. They must share none from `end` on, so the search can start there.
    [[nodiscard]] int highestShared(const RankSet& larger, int end) const
    {
        const Word* own = m_words.data();
        const Word* other = larger.m_words.data();
        for (int word = (end + wordBits - 1) / wordBits - 1; word >= 0; --word) {
            if (const Word shared = own[word] & other[word]; shared != 0)
                return (word + 1) * wordBits - 1 - std::countl_zero(shared);
        }
        return noRank;
    }

private:
    using Word = std::uint64_t;
    static constexpr int wordBits = 64;

    static Word bitOf(int rank) { return Word{1} << (rank % wordBits); }

    std::vector<Word> m_words;
};

/// An allowed order, with the longest chains of consumers first. An activity's rank is its position there, so all that
/// it needs have lower ranks, and those just below it are the most like it.
Order rankedOrder(Order order, const Precedence& precedence)
{
    precedence.repair(order);
    std::vector<int> heights(order.size());
    for (int position = countOf(order) - 1; position >= 0; --position) {
        const Index activity = order[position];
        for (const Neighbour& consumer : precedence.arcs().consumers(activity))
            heights[activity] = std::max(heights[activity], heights[consumer.activity] + 1);
    }
    std::ranges::stable_sort(order, {},
                             [&](Index activity) { return std::pair(precedence.tier(activity), -heights[activity]); });
    return order;
}

/// By rank: all that must come before it, directly or not. Empty if it was stopped.
std::optional<std::vector<RankSet>> needsByRank(const Precedence& precedence, const Order& ranked,
                                                const std::function<bool()>& mustStop)
{
    const std::vector<int> ranks = positionsOf(ranked);
    std::vector<RankSet> needs;
    for (const Index activity : ranked) {
        if (mustStop())
            return std::nullopt;
        RankSet all(ranks[activity]);
        all.addAllBelow(precedence.tierRange(activity).first);
        RankSet direct(ranks[activity]);
        for (const Neighbour& supplier : precedence.arcs().suppliers(activity))
            direct.add(ranks[supplier.activity]);
        // From the highest down, most suppliers of a dense plan have already come in with another.
        for (int rank = ranks[activity]; (rank = direct.highestShared(direct, rank)) != noRank; direct.remove(rank)) {
            if (!all.has(rank)) {
                all.add(rank);
                all.add(needs[rank]);
            }
        }
        needs.push_back(std::move(all));
    }
    return needs;
}

/// A consumer that is listed before something it needs is in conflict with it: one of them must move. Conflicts are
/// transitive, so by Dilworth's and König's theorems a largest matching of them shows a largest set without any. That
/// set is the same whichever largest matching is found. Activities go by their ranks here.
class Matching
{
public:
    /// Starts by giving each consumer, from the last listed, the nearest supplier that is free. For plain chains that
    /// is patience sorting, and leaves nothing to improve.
    Matching(std::vector<RankSet> needs, const Order& listed)
        : m_conflicts(std::move(needs)), m_supplierOf(listed.size(), noRank), m_consumerOf(m_supplierOf),
          m_cameFrom(m_supplierOf), m_freeEnd(identityOrder(countOf(listed))), m_free(countOf(listed)), m_unseen(m_free)
    {
        RankSet later = m_free;
        for (int position = countOf(listed) - 1; position >= 0; --position) {
            const int rank = listed[position];
            m_conflicts[rank].keepOnly(later);
            takeFreeSupplier(rank);
            later.add(rank);
            m_free.add(rank);
        }
    }

    /// Grows a tree of alternating paths from every unmatched consumer at once, breadth first, and flips one path in
    /// each tree that reaches a free supplier. False if none does: the matching is then a largest.
    bool enlarge()
    {
        struct Visit {
            int consumer;
            int root;
        };
        const int size = countOf(m_conflicts);
        std::vector<Visit> queue;
        for (int rank = 0; rank < size; ++rank) {
            if (m_supplierOf[rank] == noRank)
                queue.push_back({rank, rank});
        }
        m_unseen.addAllBelow(size);
        bool hasGrown = false;
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const auto [consumer, root] = queue[next];
            if (m_supplierOf[root] != noRank)
                continue;
            if (takeFreeSupplier(consumer)) {
                hasGrown = true;
                continue;
            }
            for (int rank = consumer; (rank = m_conflicts[consumer].highestShared(m_unseen, rank)) != noRank;) {
                m_unseen.remove(rank);
                m_cameFrom[rank] = consumer;
                queue.push_back({m_consumerOf[rank], root});
            }
        }
        return hasGrown;
    }

    /// Once enlarge() has failed: whether its trees reached the activity as a consumer, but not as a supplier.
    [[nodiscard]] bool stays(int rank) const
    {
        return m_unseen.has(rank) && (m_supplierOf[rank] == noRank || !m_unseen.has(m_supplierOf[rank]));
    }

private:
    /// Each consumer on the path back to the root then takes the supplier that the one after it gave up.
    bool takeFreeSupplier(int consumer)
    {
        int supplier = m_conflicts[consumer].highestShared(m_free, m_freeEnd[consumer]);
        m_freeEnd[consumer] = std::max(supplier, 0);
        if (supplier == noRank)
            return false;
        m_free.remove(supplier);
        m_unseen.remove(supplier);
        m_cameFrom[supplier] = consumer;
        while (supplier != noRank) {
            m_consumerOf[supplier] = m_cameFrom[supplier];
            std::swap(supplier, m_supplierOf[m_cameFrom[supplier]]);
        }
        return true;
    }

    std::vector<RankSet> m_conflicts; ///< By consumer.
    std::vector<int> m_supplierOf;
    std::vector<int> m_consumerOf;
    std::vector<int> m_cameFrom;
    std::vector<int> m_freeEnd; ///< By consumer: it is in conflict with no free supplier from this rank on.
    RankSet m_free;
    RankSet m_unseen;
};

} // namespace

bool hasLoops(const Project& project)
{
    const Graph& graph = project.matrix().graph();
    return countOf(stronglyConnected(graph)) < graph.size();
}

bool isPureLogic(const Project& project)
{
    return std::ranges::all_of(project.matrix().singles(), &Dependency::isLogic) && !hasLoops(project);
}

Precedence precedenceForTidying(const Project& project)
{
    return precedenceOf(project, AvoidableFeedback::Forbid, StartedWork::OnlyAboveLine);
}

Order tidied(const Project& project)
{
    return tidied(project.order, precedenceForTidying(project));
}

Order tidied(Order order, const Precedence& precedence)
{
    return *tidiedUnlessStopped(std::move(order), precedence, [] { return false; });
}

std::optional<Order> tidiedUnlessStopped(Order order, const Precedence& precedence,
                                         const std::function<bool()>& mustStop)
{
    if (precedence.allows(order))
        return order;
    const Order ranked = rankedOrder(order, precedence);
    auto needs = needsByRank(precedence, ranked, mustStop);
    if (!needs)
        return std::nullopt;
    const Order listed = renumbered(order, positionsOf(ranked));
    Matching matching(std::move(*needs), listed);
    while (matching.enlarge()) {
        if (mustStop())
            return std::nullopt;
    }

    std::vector<Arc> arcs = precedence.arcs().arcs();
    std::optional<Index> previous;
    for (int position = 0; position < countOf(order); ++position) {
        if (const auto above =
                matching.stays(listed[position]) ? std::exchange(previous, order[position]) : std::nullopt)
            arcs.push_back({order[position], *above});
    }
    Precedence(Graph(countOf(order), std::move(arcs))).repair(order);
    precedence.repair(order);
    return order;
}

} // namespace daha
