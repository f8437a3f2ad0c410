#include "tests/support/marks.h"

#include <algorithm>
#include <map>

namespace daha::test {
namespace {

/// The task and the groups above it.
std::vector<Uid> lineageOf(const Project& project, Uid task)
{
    std::vector<Uid> lineage;
    for (; task != noUid; task = project.find(task)->parent)
        lineage.push_back(task);
    return lineage;
}

bool liesWithin(const Project& project, Uid task, Uid group)
{
    return std::ranges::count(lineageOf(project, task), group) > 0;
}

Order activitiesWithin(const Project& project, Uid group)
{
    Order activities = identityOrder(project.size());
    std::erase_if(activities, [&](Index each) { return !liesWithin(project, project.activities[each].uid, group); });
    return activities;
}

} // namespace

std::vector<Dependency> marksByDefinition(const Project& project)
{
    using Width = std::tuple<std::size_t, int, Uid>;
    std::map<std::pair<Index, Index>, std::multimap<Width, const Link*>> byCell;
    for (const Link& link : project.links) {
        if (liesWithin(project, link.consumer, link.supplier) || liesWithin(project, link.supplier, link.consumer))
            continue;
        const Order rows = activitiesWithin(project, link.consumer);
        const Order columns = activitiesWithin(project, link.supplier);
        const int depth = countOf(lineageOf(project, link.consumer)) + countOf(lineageOf(project, link.supplier));
        for (const Index row : rows) {
            for (const Index column : columns)
                byCell[{row, column}].emplace(Width{rows.size() * columns.size(), -depth, link.consumer}, &link);
        }
    }
    std::vector<Dependency> marks;
    for (const auto& [cell, links] : byCell) {
        if (std::ranges::all_of(links, [](const auto& entry) { return entry.second->isException(); }))
            continue;
        const Link& narrowest = *links.begin()->second;
        marks.push_back(narrowest.markAt(cell.first, cell.second));
        for (const auto& [width, link] : links) {
            if (link->hasEndsOf(narrowest))
                link->addTo(marks.back());
        }
    }
    return marks;
}

} // namespace daha::test
