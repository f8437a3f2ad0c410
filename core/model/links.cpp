#include "core/model/links.h"

#include "core/model/graph.h"
#include "core/model/mark_edits.h"

#include <algorithm>
#include <unordered_set>

namespace daha {
namespace {

constexpr auto endsOfLink = [](const Link& link) { return std::pair(link.consumer, link.supplier); };

/// The marks that lie on a loop, made information.
std::vector<Dependency> loopsAsInformation(const Project& project)
{
    const Dependencies& marks = project.matrix().singles();
    const std::vector<int> blockOf = membership(stronglyConnected(Graph(project.size(), marks)), project.size());
    std::vector<Dependency> onLoops;
    for (const Dependency& mark : marks) {
        if (blockOf[mark.consumer] == blockOf[mark.supplier])
            onLoops.emplace_back(mark).logic = false;
    }
    return onLoops;
}

/// A new link between two activities leaves their mark as it is, if they have one.
Link newLink(const Project& project, const Outline& outline, Uid consumer, Uid supplier)
{
    const int row = outline.rowOf(consumer);
    const int other = outline.rowOf(supplier);
    if (outline.holds(row, other) || outline.holds(other, row))
        throw Error(Text::tr("%1 cannot be linked to itself, or within its own group.")
                        .arg(inQuotes(outline.taskAt(project, row).name)));
    Link link{.consumer = consumer, .supplier = supplier, .logic = true};
    if (outline.leafAt(row) && outline.leafAt(other)) {
        if (const auto mark = project.matrix().find(outline[row].activity, outline[other].activity))
            link.takeTermsOf(*mark);
    }
    return link;
}

/// The task's links come to say what is wanted. Returns the places of those that are left over.
std::vector<int> matchPredecessors(const Project& project, const Outline& outline, Uid task,
                                   std::vector<Predecessor> wanted, std::vector<Link>& links)
{
    std::multimap<Uid, int> old; // by supplier
    for (const int place : project.matrix().linksInto(task))
        old.emplace(links[place].supplier, place);
    std::unordered_set<int> kept;
    const auto keep = [&](const Predecessor& each, bool mustBeSame) {
        for (auto [entry, last] = old.equal_range(each.supplier); entry != last; ++entry) {
            Link& link = links[entry->second];
            if ((!mustBeSame || link.details->timing == each.timing) && kept.insert(entry->second).second) {
                link.setTiming(each.timing);
                return true;
            }
        }
        return false;
    };
    std::erase_if(wanted, [&](const Predecessor& each) { return keep(each, true); });
    std::erase_if(wanted, [&](const Predecessor& each) { return keep(each, false); });
    for (const auto& [supplier, timing] : wanted) {
        Link link = newLink(project, outline, task, supplier);
        if (const auto twin = old.find(supplier); twin != old.end())
            link.takeTermsOf(links[twin->second].markAt(0, 0));
        link.setTiming(timing);
        links.push_back(std::move(link));
    }

    std::vector<int> leftOver;
    for (const auto& [supplier, place] : old) {
        if (!kept.contains(place) && !links[place].isException())
            leftOver.push_back(place);
    }
    return leftOver;
}

} // namespace

void setLinks(Project& project, std::vector<Link> links)
{
    giveIds(links, project.lastIds.link);
    project.links = Links(project, SharedList(std::move(links)));
}

void setListedLinks(Project& project, std::vector<Link> links)
{
    std::vector<int> places = identityOrder(countOf(links));
    const auto endsAt = [&](int place) { return endsOfLink(links[place]); };
    if (!std::ranges::is_sorted(places, {}, endsAt))
        std::ranges::stable_sort(places, {}, endsAt);
    std::vector<Link*> twins;
    for (const int place : places) {
        Link& link = links[place];
        if (link.weight == 0)
            continue;
        if (!twins.empty() && !twins.front()->hasEndsOf(link))
            twins.clear();
        const auto same = std::ranges::find(twins, link.timing(), &Link::timing);
        if (same == twins.end()) {
            twins.push_back(&link);
        } else {
            (*same)->weight = std::max((*same)->weight, std::exchange(link.weight, 0));
            (*same)->hard = (*same)->hard || link.hard;
        }
    }
    std::erase_if(links, [](const Link& link) { return link.weight == 0 || link.consumer == link.supplier; });
    setLinks(project, std::move(links));
}

void deriveMatrix(Project& project)
{
    if (!project.matrix().fits(project))
        project.links = Links(project, project.links.list());
}

Link linkFor(const Project& project, const Dependency& mark)
{
    Link link{.consumer = project.activities[mark.consumer].uid, .supplier = project.activities[mark.supplier].uid};
    link.takeTermsOf(mark);
    return link;
}

void transpose(Project& project)
{
    std::vector<Link> turned = *project.links.list();
    for (Link& link : turned)
        std::swap(link.consumer, link.supplier);
    setLinks(project, std::move(turned));
}

std::vector<Predecessor> predecessorsOf(const Project& project, Uid task)
{
    std::vector<Predecessor> predecessors;
    for (const int place : project.matrix().linksInto(task)) {
        if (const Link& link = project.links[place]; !link.isException())
            predecessors.push_back({link.supplier, link.timing()});
    }
    return predecessors;
}

void setPredecessors(Project& project, const std::vector<std::pair<Uid, std::vector<Predecessor>>>& tasks)
{
    deriveMatrix(project);
    const Project before = project;
    const Outline outline(before);
    std::vector<Link> links = *before.links.list();
    std::vector<int> removed;
    for (const auto& [task, wanted] : tasks)
        std::ranges::copy(matchPredecessors(before, outline, task, wanted, links), std::back_inserter(removed));
    setLinks(project, withoutLinks(before, std::move(links), removed));

    std::vector<Dependency> closingLoops = loopsAsInformation(project);
    std::erase_if(closingLoops, [&](const Dependency& mark) {
        return before.matrix().find(mark.consumer, mark.supplier).has_value();
    });
    setMarks(project, std::move(closingLoops));
}

void classifyAsLinks(Project& project)
{
    if (!std::ranges::all_of(project.links, &Link::logic)) {
        std::vector<Link> links = *project.links.list();
        for (Link& link : links)
            link.logic = true;
        setLinks(project, std::move(links));
    }
    setMarks(project, loopsAsInformation(project));
}

} // namespace daha
