#include "core/model/links.h"

#include "core/model/graph.h"
#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

template <typename Visit>
void forEachPair(const Outline& outline, const GroupLink& link, Visit visit)
{
    for (const Index consumer : outline.leavesOf(outline.rowOf(link.consumer))) {
        for (const Index supplier : outline.leavesOf(outline.rowOf(link.supplier)))
            visit(consumer, supplier);
    }
}

std::vector<int> blockNumbers(const Project& project)
{
    return membership(stronglyConnected(Graph(project.size(), project.dependencies)), project.size());
}

/// The mark with `links` as its own, where it had `old` ones or none.
Dependency withOwnLinks(const Dependency* old, Index consumer, Index supplier, std::vector<LinkTiming> links)
{
    Dependency mark = old ? *old : Dependency{.consumer = consumer, .supplier = supplier, .logic = true};
    mark.inherited = links.empty();
    mark.links = links == std::vector{LinkTiming{}} ? std::vector<LinkTiming>() : std::move(links);
    return mark;
}

/// For each group link, how many of its marks are among `marks`, and how many it has.
std::vector<std::pair<int, int>> overlapsWith(const Project& project, std::span<const Dependency> marks)
{
    std::vector<bool> isAmong(project.dependencies.size());
    for (const Dependency& mark : marks) {
        if (const Dependency* own = project.dependencies.find(mark.consumer, mark.supplier))
            isAmong[project.dependencies.placeOf(*own)] = true;
    }
    const Outline outline(project);
    std::vector<std::pair<int, int>> overlaps;
    for (const GroupLink& link : project.groupLinks) {
        const std::vector<const Dependency*> own = marksOf(project, outline, link);
        overlaps.emplace_back(
            std::ranges::count_if(own,
                                  [&](const Dependency* mark) { return isAmong[project.dependencies.placeOf(*mark)]; }),
            countOf(own));
    }
    return overlaps;
}

} // namespace

void deriveMatrix(Project& project)
{
    if (project.groupLinks.empty() && std::ranges::none_of(project.dependencies, &Dependency::inherited))
        return;
    const Outline outline(project);
    std::int64_t pairs = 0;
    for (const GroupLink& link : project.groupLinks) {
        pairs += std::int64_t{outline[outline.rowOf(link.consumer)].leaves.size()}
                 * outline[outline.rowOf(link.supplier)].leaves.size();
        if (pairs > limits::dependencies)
            throw Error(
                Text::tr("With the link from %1 to %2, the links on groups stand for more dependencies than the limit "
                         "of 2,000,000.")
                    .arg(inQuotes(project.find(link.supplier)->name), inQuotes(project.find(link.consumer)->name)));
    }

    std::vector<bool> isCovered(project.dependencies.size());
    std::vector<Dependency> changes;
    for (const GroupLink& link : project.groupLinks) {
        forEachPair(outline, link, [&](Index consumer, Index supplier) {
            if (const Dependency* mark = project.dependencies.find(consumer, supplier))
                isCovered[project.dependencies.placeOf(*mark)] = true;
            else
                changes.push_back(withOwnLinks(nullptr, consumer, supplier, {}));
        });
    }
    for (const Dependency& mark : project.dependencies) {
        if (mark.inherited && !isCovered[project.dependencies.placeOf(mark)])
            changes.push_back({mark.consumer, mark.supplier, 0});
    }
    project.dependencies.apply(std::move(changes));
}

void classifyAsLinks(Project& project)
{
    const std::vector<int> blockOf = blockNumbers(project);
    std::vector<Dependency> all(project.dependencies.begin(), project.dependencies.end());
    for (Dependency& dependency : all)
        dependency.logic = blockOf[dependency.consumer] != blockOf[dependency.supplier];
    project.dependencies = Dependencies(std::move(all));
}

std::vector<const Dependency*> marksOf(const Project& project, const Outline& outline, const GroupLink& link)
{
    std::vector<const Dependency*> marks;
    forEachPair(outline, link, [&](Index consumer, Index supplier) {
        marks.push_back(project.dependencies.find(consumer, supplier));
    });
    return marks;
}

std::vector<int> groupLinksBehind(const Project& project, const Outline& outline, Index consumer, Index supplier)
{
    std::vector<int> places = identityOrder(countOf(project.groupLinks));
    std::erase_if(places, [&](int place) {
        const GroupLink& link = project.groupLinks[place];
        return !outline.holds(outline.rowOf(link.consumer), outline.rowOfActivity(consumer))
               || !outline.holds(outline.rowOf(link.supplier), outline.rowOfActivity(supplier));
    });
    return places;
}

void splitGroupLinks(Project& project, std::vector<int> places)
{
    const Outline outline(project);
    std::ranges::sort(places, std::greater());
    for (const int place : places) {
        const LinkTiming link = project.groupLinks[place].link;
        std::vector<Dependency> changes;
        for (const Dependency* mark : marksOf(project, outline, project.groupLinks[place])) {
            std::vector<LinkTiming> links(mark->ownLinks().begin(), mark->ownLinks().end());
            if (std::ranges::find(links, link) == links.end())
                links.push_back(link);
            changes.push_back(withOwnLinks(mark, mark->consumer, mark->supplier, std::move(links)));
        }
        project.dependencies.apply(std::move(changes));
        project.groupLinks.erase(project.groupLinks.begin() + place);
    }
}

void forEachLink(const Project& project, const Outline& outline,
                 const std::function<void(const Dependency&, const LinkTiming&)>& visit)
{
    for (const Dependency& dependency : project.dependencies) {
        for (const LinkTiming& link : dependency.ownLinks())
            visit(dependency, link);
    }
    for (const GroupLink& link : project.groupLinks) {
        for (const Dependency* mark : marksOf(project, outline, link))
            visit(*mark, link.link);
    }
}

std::vector<Predecessor> predecessorsOf(const Project& project, const Outline& outline, int row)
{
    std::vector<Predecessor> predecessors;
    for (const Dependency& dependency : project.dependencies.row(outline[row].activity)) {
        for (const LinkTiming& link : dependency.ownLinks())
            predecessors.push_back({project.activities[dependency.supplier].uid, link});
    }
    for (const GroupLink& link : project.groupLinks) {
        if (link.consumer == outline[row].uid)
            predecessors.push_back({link.supplier, link.link});
    }
    return predecessors;
}

void setPredecessors(Project& project, const Outline& outline,
                     const std::vector<std::pair<int, std::vector<Predecessor>>>& rows)
{
    const Dependencies before = project.dependencies;
    std::vector<Dependency> changes;
    std::vector<bool> isReplaced(outline.size());
    std::vector<GroupLink> added;
    for (const auto& [row, predecessors] : rows) {
        const Outline::Row& own = outline[row];
        isReplaced[row] = true;
        std::map<Index, std::vector<LinkTiming>> linksBySupplier;
        for (const Dependency& dependency : before.row(own.activity))
            linksBySupplier[dependency.supplier];
        for (const auto& [supplier, link] : predecessors) {
            const int other = outline.rowOf(supplier);
            if (outline.holds(row, other) || outline.holds(other, row))
                throw Error(Text::tr("%1 cannot be linked to itself, or within its own group.")
                                .arg(inQuotes(outline.taskAt(project, row).name)));
            if (own.isGroup() || outline[other].isGroup())
                added.push_back({own.uid, supplier, link});
            else
                linksBySupplier[outline[other].activity].push_back(link);
        }
        for (auto& [supplier, links] : linksBySupplier)
            changes.push_back(
                withOwnLinks(before.find(own.activity, supplier), own.activity, supplier, std::move(links)));
    }
    std::erase_if(project.groupLinks, [&](const GroupLink& link) { return isReplaced[outline.rowOf(link.consumer)]; });
    project.groupLinks.insert(project.groupLinks.end(), added.begin(), added.end());
    project.dependencies.apply(std::move(changes));
    deriveMatrix(project);

    const std::vector<int> blockOf = blockNumbers(project);
    std::vector<Dependency> closingLoops;
    for (const Dependency& mark : project.dependencies) {
        if (blockOf[mark.consumer] == blockOf[mark.supplier] && !before.find(mark.consumer, mark.supplier))
            closingLoops.emplace_back(mark).logic = false;
    }
    project.dependencies.apply(std::move(closingLoops));
}

void refuseLogicLoops(const Project& project, std::span<const Dependency> changed)
{
    const Graph logic = graphOf(project.size(), project.dependencies, &Dependency::isLogic);
    const std::vector<int> blockOf = membership(stronglyConnected(logic), project.size());
    for (const Dependency& mark : changed) {
        if (mark.isLogic() && blockOf[mark.consumer] == blockOf[mark.supplier]) {
            Order loop = chainOfNeeds(logic, mark.supplier, mark.consumer);
            loop.insert(loop.begin(), mark.consumer);
            throw Error(Text::tr("Work would wait for itself: %1. One of these must stay a need for information.")
                            .arg(describeChain(project, loop)));
        }
    }
}

std::vector<int> groupLinksCutBy(const Project& project, std::span<const Dependency> marks)
{
    std::vector<int> places = identityOrder(countOf(project.groupLinks));
    if (!places.empty()) {
        const auto overlaps = overlapsWith(project, marks);
        std::erase_if(places, [&](int place) {
            return overlaps[place].first == 0 || overlaps[place].first == overlaps[place].second;
        });
    }
    return places;
}

void removeMarks(Project& project, std::span<const Dependency> marks, bool wholeLinks)
{
    if (!project.groupLinks.empty()) {
        if (!wholeLinks)
            splitGroupLinks(project, groupLinksCutBy(project, marks));
        const auto overlaps = overlapsWith(project, marks);
        std::vector<GroupLink> kept;
        for (std::size_t place = 0; place < overlaps.size(); ++place) {
            if (overlaps[place].first == 0)
                kept.push_back(project.groupLinks[place]);
        }
        project.groupLinks = std::move(kept);
    }
    std::vector<Dependency> cleared;
    for (const Dependency& mark : marks)
        cleared.push_back({mark.consumer, mark.supplier, 0});
    project.dependencies.apply(std::move(cleared));
    deriveMatrix(project);
}

} // namespace daha
