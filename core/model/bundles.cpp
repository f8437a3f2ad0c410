#include "core/model/bundles.h"

#include "core/model/graph.h"
#include "core/model/limits.h"

#include <algorithm>
#include <map>

namespace daha {
namespace {

/// A link is worth keeping whole if it has this many marks for each of its activities: from 17 by 17.
constexpr int marksPerActivity = 8;

/// The cells that a link reaches, as two rows of the outline.
struct Reach {
    int link;
    int consumer;
    int supplier;
    std::int64_t area;
};

/// For each row, the loop that its start lies on; then likewise for its finish. A group starts before all that it holds
/// and finishes after, so each link is one arc, however many marks it makes.
std::vector<int> loopsOfStartsAndFinishes(const Outline& outline, const std::vector<Reach>& reaches)
{
    const auto finishOf = [&](int row) { return outline.size() + row; };
    std::vector<Arc> arcs;
    for (int row = 0; row < outline.size(); ++row) {
        if (!outline[row].isGroup())
            arcs.push_back({finishOf(row), row});
        if (const int parent = outline[row].parent; parent != Outline::none)
            arcs.insert(arcs.end(), {{row, parent}, {finishOf(parent), finishOf(row)}});
    }
    for (const Reach& reach : reaches)
        arcs.push_back({reach.consumer, finishOf(reach.supplier)});
    return membership(stronglyConnected(Graph(2 * outline.size(), std::move(arcs))), 2 * outline.size());
}

/// Reaches, to be found by the cells that they share with another.
class ReachIndex
{
public:
    explicit ReachIndex(const Outline& outline) : m_outline(outline) {}

    void add(const Reach& reach) { m_byConsumer.emplace(reach.consumer, reach); }

    [[nodiscard]] std::vector<Reach> overlapping(const Reach& reach) const
    {
        std::vector<Reach> found;
        const auto collect = [&](int firstRow, int endRow) {
            for (auto entry = m_byConsumer.lower_bound(firstRow); entry != m_byConsumer.end() && entry->first < endRow;
                 ++entry) {
                const int other = entry->second.supplier;
                if (m_outline.holds(other, reach.supplier) || m_outline.holds(reach.supplier, other))
                    found.push_back(entry->second);
            }
        };
        collect(reach.consumer, m_outline[reach.consumer].end);
        for (int row = m_outline[reach.consumer].parent; row != Outline::none; row = m_outline[row].parent)
            collect(row, row + 1);
        return found;
    }

private:
    const Outline& m_outline;
    std::multimap<int, Reach> m_byConsumer;
};

/// The links that could each stay whole on their own, the widest first.
std::vector<Reach> candidatesAmong(const Outline& outline, const std::vector<Link>& links)
{
    std::vector<Reach> marking;
    std::vector<Reach> ofInformation;
    std::vector<Reach> candidates;
    for (int place = 0; place < countOf(links); ++place) {
        const Link& link = links[place];
        const int consumer = outline.rowOf(link.consumer);
        const int supplier = outline.rowOf(link.supplier);
        if (outline.holds(consumer, supplier) || outline.holds(supplier, consumer))
            continue;
        const std::int64_t height = outline[consumer].leaves.size();
        const std::int64_t width = outline[supplier].leaves.size();
        const Reach reach{place, consumer, supplier, height * width};
        const bool isPlainLogic = link.isLogic() && link.state == AssumptionState::Open && !link.details->probability;
        if (!link.isException())
            marking.push_back(reach);
        if (!link.isLogic())
            ofInformation.push_back(reach);
        if (isPlainLogic && !link.isException() && reach.area > marksPerActivity * (height + width))
            candidates.push_back(reach);
    }
    if (candidates.empty())
        return {};

    const std::vector<int> loopOf = loopsOfStartsAndFinishes(outline, marking);
    ReachIndex index(outline);
    std::ranges::for_each(candidates, [&](const Reach& reach) { index.add(reach); });
    std::vector<bool> mayBeAssumed(links.size());
    for (const Reach& reach : ofInformation) {
        for (const Reach& other : index.overlapping(reach))
            mayBeAssumed[other.link] = true;
    }
    std::erase_if(candidates, [&](const Reach& reach) {
        return mayBeAssumed[reach.link] || loopOf[reach.consumer] == loopOf[outline.size() + reach.supplier];
    });
    std::ranges::stable_sort(candidates, std::greater(), &Reach::area);
    return candidates;
}

Order sortedLeavesOf(const Outline& outline, int row)
{
    Order leaves(outline.leavesOf(row).begin(), outline.leavesOf(row).end());
    std::ranges::sort(leaves);
    return leaves;
}

} // namespace

Bundles::Bundles(const Outline& outline, const std::vector<Link>& links)
{
    const bool hasGroups = outline.size() > countOf(outline.leaves());
    const std::vector<Reach> candidates = hasGroups ? candidatesAmong(outline, links) : std::vector<Reach>();
    if (candidates.empty())
        return;
    m_isBundled.resize(links.size());
    m_into.resize(outline.leaves().size());
    ReachIndex taken(outline);
    std::int64_t entries = 0;
    for (const Reach& reach : candidates) {
        const Link& link = links[reach.link];
        const std::vector<Reach> others = taken.overlapping(reach);
        const bool isRepeat = !others.empty() && outline.holds(others.front().consumer, reach.consumer)
                              && outline.holds(others.front().supplier, reach.supplier)
                              && links[others.front().link].markAt(0, 0) == link.markAt(0, 0);
        if (!others.empty() && !isRepeat)
            continue;
        m_isBundled[reach.link] = true;
        m_list.push_back({reach.link, sortedLeavesOf(outline, reach.consumer), sortedLeavesOf(outline, reach.supplier),
                          link.weight, link.hard, isRepeat});
        limits::checkDependencies(entries += std::ssize(m_list.back().consumers) + std::ssize(m_list.back().suppliers));
        if (isRepeat)
            continue;
        taken.add(reach);
        for (const Index consumer : m_list.back().consumers)
            m_into[consumer].push_back(countOf(m_list) - 1);
    }
}

const Bundle* Bundles::at(Index consumer, Index supplier) const
{
    for (const int place : into(consumer)) {
        if (std::ranges::binary_search(m_list[place].suppliers, supplier))
            return &m_list[place];
    }
    return nullptr;
}

} // namespace daha
