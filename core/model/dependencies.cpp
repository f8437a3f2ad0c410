#include "core/model/dependencies.h"

#include "core/model/limits.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

constexpr std::array<std::string_view, 4> linkCodes{"FS", "SS", "FF", "SF"};

constexpr auto cellOf = [](const Dependency& dependency) {
    return std::pair(dependency.consumer, dependency.supplier);
};

void absorb(Dependency& kept, const Dependency& repeat)
{
    kept.weight = std::max(kept.weight, repeat.weight);
    kept.hard = kept.hard || repeat.hard;
    if (kept.links.empty())
        kept.links.emplace_back();
    for (const LinkTiming& link : repeat.ownLinks()) {
        if (std::ranges::find(kept.links, link) == kept.links.end())
            kept.links.push_back(link);
    }
}

} // namespace

std::string_view codeOf(LinkType type)
{
    return linkCodes.at(static_cast<std::size_t>(type));
}

std::optional<LinkType> linkTypeOf(std::string_view code)
{
    const auto place = std::ranges::find(linkCodes, code) - linkCodes.begin();
    return place < std::ssize(linkCodes) ? std::optional(static_cast<LinkType>(place)) : std::nullopt;
}

std::span<const LinkTiming> Dependency::ownLinks() const
{
    static constexpr std::array<LinkTiming, 1> usual{};
    return links.empty() && !inherited ? std::span<const LinkTiming>(usual) : std::span<const LinkTiming>(links);
}

Dependencies::Dependencies(std::vector<Dependency> list)
{
    std::erase_if(list, [](const Dependency& d) { return d.consumer == d.supplier || d.weight == 0; });
    if (!std::ranges::is_sorted(list, {}, cellOf))
        std::ranges::stable_sort(list, {}, cellOf);

    std::size_t kept = 0;
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (kept > 0 && cellOf(list[kept - 1]) == cellOf(list[i]))
            absorb(list[kept - 1], list[i]);
        else if (kept++ != i)
            list[kept - 1] = std::move(list[i]);
    }
    list.resize(kept);
    for (Dependency& dependency : list) {
        if (dependency.links.size() == 1 && dependency.links.front() == LinkTiming{})
            dependency.links = std::vector<LinkTiming>();
    }
    limits::checkDependencies(std::ssize(list));
    m_list = std::make_shared<std::vector<Dependency>>(std::move(list));
}

const std::vector<Dependency>& Dependencies::list() const
{
    static const std::vector<Dependency> none;
    return m_list ? *m_list : none;
}

const Dependency* Dependencies::find(Index consumer, Index supplier) const
{
    const std::pair cell(consumer, supplier);
    const auto found = std::ranges::lower_bound(list(), cell, {}, cellOf);
    return found != end() && cellOf(*found) == cell ? &*found : nullptr;
}

std::span<const Dependency> Dependencies::row(Index consumer) const
{
    return std::ranges::equal_range(list(), consumer, {}, &Dependency::consumer);
}

void Dependencies::apply(std::vector<Dependency> changes)
{
    std::erase_if(changes, [&](const Dependency& change) {
        const Dependency* old = find(change.consumer, change.supplier);
        return change.consumer == change.supplier || (old ? *old == change : change.weight == 0);
    });
    if (changes.empty())
        return;
    std::ranges::stable_sort(changes, {}, cellOf);
    changes.erase(std::ranges::unique(changes, {}, cellOf).begin(), changes.end());

    const auto keepsItsCell = [&](const Dependency& d) { return d.weight > 0 && find(d.consumer, d.supplier); };
    if (m_list.use_count() == 1 && std::ranges::all_of(changes, keepsItsCell)) {
        for (Dependency& change : changes)
            *std::ranges::lower_bound(*m_list, cellOf(change), {}, cellOf) = std::move(change);
        return;
    }
    std::vector<Dependency> merged;
    merged.reserve(list().size() + changes.size());
    std::ranges::set_union(changes, list(), std::back_inserter(merged), {}, cellOf, cellOf);
    std::erase_if(merged, [](const Dependency& d) { return d.weight == 0; });
    limits::checkDependencies(std::ssize(merged));
    m_list = std::make_shared<std::vector<Dependency>>(std::move(merged));
}

std::vector<Dependency> Dependencies::changesTo(const Dependencies& other) const
{
    std::vector<Dependency> changes;
    if (sharesStorageWith(other))
        return changes;
    auto theirs = other.begin();
    for (const Dependency& own : list()) {
        for (; theirs != other.end() && cellOf(*theirs) < cellOf(own); ++theirs)
            changes.push_back(*theirs);
        if (theirs == other.end() || cellOf(*theirs) != cellOf(own))
            changes.push_back({own.consumer, own.supplier, 0});
        else if (const Dependency& same = *theirs++; same != own)
            changes.push_back(same);
    }
    changes.insert(changes.end(), theirs, other.end());
    return changes;
}

Dependencies Dependencies::renumbered(const std::vector<Index>& newIndex) const
{
    if (newIndex == identityOrder(countOf(newIndex)))
        return *this;
    std::vector<Dependency> kept;
    kept.reserve(list().size());
    for (Dependency dependency : list()) {
        dependency.consumer = newIndex[dependency.consumer];
        dependency.supplier = newIndex[dependency.supplier];
        if (dependency.consumer >= 0 && dependency.supplier >= 0)
            kept.push_back(std::move(dependency));
    }
    return Dependencies(std::move(kept));
}

} // namespace daha
