#include "core/model/grouping.h"

#include <algorithm>
#include <tuple>

namespace daha {
namespace {

struct ByNameThenNumber {
    static auto keyOf(std::string_view name)
    {
        const std::size_t stem = name.find_last_not_of("0123456789") + 1;
        return std::tuple(name.substr(0, stem), name.size(), name);
    }
    bool operator()(std::string_view first, std::string_view second) const { return keyOf(first) < keyOf(second); }
};

} // namespace

std::vector<Order> Grouping::members(const Order& order) const
{
    std::vector<Order> sets(names.size());
    for (const Index activity : order) {
        if (setOf[activity] != none)
            sets[setOf[activity]].push_back(activity);
    }
    return sets;
}

Order Grouping::gather(Order order) const
{
    std::ranges::stable_sort(order, {},
                             [&](Index activity) { return setOf[activity] == none ? size() : setOf[activity]; });
    return order;
}

Grouping topGroupsOf(const Project& project, const Outline& outline)
{
    int level = 0;
    while (level + 1 < countOf(project.groups) && outline[level].end == outline.size())
        ++level; // past a group that holds everything, other groups included
    Grouping groups{{}, std::vector(project.size(), Grouping::none)};
    for (const Group& group : project.groups) {
        if (const int row = outline.rowOf(group.uid); outline[row].level == level) {
            for (const Index activity : outline.leavesOf(row))
                groups.setOf[activity] = groups.size();
            groups.names.push_back(group.name);
        }
    }
    return groups;
}

Grouping teamsOf(const Project& project)
{
    std::map<std::string_view, Order, ByNameThenNumber> byName;
    for (Index activity = 0; activity < project.size(); ++activity) {
        if (const std::string& team = project.activities[activity].team; !team.empty())
            byName[team].push_back(activity);
    }
    Grouping teams{{}, std::vector(project.size(), Grouping::none)};
    for (const auto& [name, members] : byName) {
        for (const Index activity : members)
            teams.setOf[activity] = teams.size();
        teams.names.emplace_back(name);
    }
    return teams;
}

bool hasTeams(const Project& project)
{
    return std::ranges::any_of(project.activities, [](const Activity& activity) { return !activity.team.empty(); });
}

void setTeams(Project& project, const Grouping& teams)
{
    for (Index activity = 0; activity < project.size(); ++activity) {
        const int team = teams.setOf[activity];
        project.activities[activity].team = team == Grouping::none ? std::string() : teams.names[team];
    }
}

} // namespace daha
