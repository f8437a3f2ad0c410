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
    for (const Link& link : repeat.effectiveLinks()) {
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

std::span<const Link> Dependency::effectiveLinks() const
{
    static constexpr std::array<Link, 1> usual{};
    return links.empty() ? std::span<const Link>(usual) : std::span<const Link>(links);
}

Dependencies::Dependencies(std::vector<Dependency> list) : m_list(std::move(list))
{
    std::erase_if(m_list, [](const Dependency& d) { return d.consumer == d.supplier || d.weight == 0; });
    if (!std::ranges::is_sorted(m_list, {}, cellOf))
        std::ranges::stable_sort(m_list, {}, cellOf);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < m_list.size(); ++i) {
        if (kept > 0 && cellOf(m_list[kept - 1]) == cellOf(m_list[i]))
            absorb(m_list[kept - 1], m_list[i]);
        else if (kept++ != i)
            m_list[kept - 1] = std::move(m_list[i]);
    }
    m_list.resize(kept);
    for (Dependency& dependency : m_list) {
        if (dependency.links.size() == 1 && dependency.links.front() == Link{})
            dependency.links = std::vector<Link>();
    }
    limits::checkDependencies(size());
}

const Dependency* Dependencies::find(Index consumer, Index supplier) const
{
    const std::pair cell(consumer, supplier);
    const auto found = std::ranges::lower_bound(m_list, cell, {}, cellOf);
    return found != m_list.end() && cellOf(*found) == cell ? &*found : nullptr;
}

std::span<const Dependency> Dependencies::row(Index consumer) const
{
    return std::ranges::equal_range(m_list, consumer, {}, &Dependency::consumer);
}

std::vector<Dependency> Dependencies::apply(std::vector<Dependency> changes)
{
    std::erase_if(changes, [](const Dependency& d) { return d.consumer == d.supplier; });
    std::ranges::stable_sort(changes, {}, cellOf);
    changes.erase(std::ranges::unique(changes, {}, cellOf).begin(), changes.end());

    std::vector<Dependency> undo;
    std::int64_t newSize = size();
    for (const Dependency& change : changes) {
        const Dependency* old = find(change.consumer, change.supplier);
        undo.push_back(old ? *old : Dependency{change.consumer, change.supplier, 0});
        newSize += (change.weight > 0 ? 1 : 0) - (old ? 1 : 0);
    }
    limits::checkDependencies(newSize);

    std::erase_if(m_list,
                  [&](const Dependency& d) { return std::ranges::binary_search(changes, cellOf(d), {}, cellOf); });
    const int unchanged = size();
    std::ranges::copy_if(changes, std::back_inserter(m_list), [](const Dependency& d) { return d.weight > 0; });
    std::ranges::inplace_merge(m_list, m_list.begin() + unchanged, {}, cellOf);
    return undo;
}

} // namespace daha
