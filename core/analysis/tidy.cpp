#include "core/analysis/tidy.h"

#include <boost/dynamic_bitset.hpp>

#include <algorithm>
#include <utility>

namespace daha {
namespace {

using Set = boost::dynamic_bitset<>;
constexpr int unmatched = -1;

/// By position: the later positions whose activities it needs, directly or not. Of each such pair, one must move.
std::vector<Set> conflictsOf(const Precedence& precedence, const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    Order sorted = order;
    Precedence(precedence.arcs()).repair(sorted);
    std::vector<Set> needs(order.size(), Set(order.size()));
    for (const Index activity : sorted) {
        for (const Neighbour& supplier : precedence.arcs().suppliers(activity))
            (needs[positions[activity]] |= needs[positions[supplier.activity]]).set(positions[supplier.activity]);
    }
    for (std::size_t position = 0; position < needs.size(); ++position)
        needs[position].reset(0, position);
    return needs;
}

/// Conflicts are transitive, so by Dilworth's and König's theorems a largest matching of them shows a largest set
/// without any.
class Matching
{
public:
    explicit Matching(std::vector<Set> conflicts)
        : m_conflicts(std::move(conflicts)), m_laterOf(m_conflicts.size(), unmatched), m_earlierOf(m_laterOf),
          m_cameFrom(m_laterOf), m_unseen(m_conflicts.size()), m_free(m_conflicts.size())
    {
        m_free.set();
        m_unseen.set();
        for (int position = countOf(m_conflicts) - 1; position >= 0; --position) {
            if (extendFrom(position))
                m_unseen.set();
        }
    }

    /// By position.
    std::vector<bool> staying()
    {
        m_unseen.set();
        for (int position = 0; position < countOf(m_conflicts); ++position) {
            if (m_laterOf[position] == unmatched)
                extendFrom(position);
        }
        std::vector<bool> stays(m_conflicts.size());
        for (std::size_t position = 0; position < stays.size(); ++position)
            stays[position] =
                m_unseen[position] && (m_laterOf[position] == unmatched || !m_unseen[m_laterOf[position]]);
        return stays;
    }

private:
    /// Looks breadth first for an alternating path to a free position, and flips it.
    bool extendFrom(int start)
    {
        std::vector<int> queue{start};
        for (std::size_t next = 0; next < queue.size(); ++next) {
            const Set reached = m_conflicts[queue[next]] & m_unseen;
            if (const std::size_t end = (reached & m_free).find_first(); end != Set::npos) {
                m_free.reset(end);
                m_cameFrom[end] = queue[next];
                for (int later = static_cast<int>(end); later != unmatched;) {
                    m_earlierOf[later] = m_cameFrom[later];
                    std::swap(later, m_laterOf[m_cameFrom[later]]);
                }
                return true;
            }
            m_unseen -= reached;
            for (std::size_t later = reached.find_first(); later != Set::npos; later = reached.find_next(later)) {
                m_cameFrom[later] = queue[next];
                queue.push_back(m_earlierOf[later]);
            }
        }
        return false;
    }

    std::vector<Set> m_conflicts;
    std::vector<int> m_laterOf;
    std::vector<int> m_earlierOf;
    std::vector<int> m_cameFrom;
    Set m_unseen;
    Set m_free;
};

} // namespace

bool hasLoops(const Project& project)
{
    return countOf(stronglyConnected(Graph(project.size(), project.dependencies))) < project.size();
}

bool isPureLogic(const Project& project)
{
    return std::ranges::all_of(project.dependencies, &Dependency::isLogic) && !hasLoops(project);
}

Order tidied(const Project& project)
{
    return tidied(project.order, precedenceOf(project, AvoidableFeedback::Forbid));
}

Order tidied(Order order, const Precedence& precedence)
{
    if (precedence.allows(order))
        return order;
    const std::vector<bool> stays = Matching(conflictsOf(precedence, order)).staying();
    std::vector<Arc> arcs = precedence.arcs().arcs();
    std::optional<Index> previous;
    for (int position = 0; position < countOf(order); ++position) {
        if (const auto above = stays[position] ? std::exchange(previous, order[position]) : std::nullopt)
            arcs.push_back({order[position], *above});
    }
    Precedence(Graph(countOf(order), std::move(arcs))).repair(order);
    precedence.repair(order);
    return order;
}

} // namespace daha
