#include "core/analysis/folded_plan.h"

#include "core/model/links.h"
#include "core/model/workflow.h"

#include <algorithm>

namespace daha {
namespace {

struct Parties {
    std::vector<std::string> names; ///< The last is for the work of none.
    std::vector<std::vector<int>> byActivity;
};

Parties partiesIn(const Grouping& grouping, const std::string& nobody)
{
    Parties parties{grouping.names, {}};
    parties.names.push_back(nobody);
    for (const int set : grouping.setOf)
        parties.byActivity.push_back({set == Grouping::none ? grouping.size() : set});
    return parties;
}

Parties partiesOf(const Project& project, Party kind)
{
    if (kind == Party::Group)
        return partiesIn(topGroupsOf(project, Outline(project)), Text::tr("No group"));
    if (kind == Party::Team)
        return partiesIn(teamsOf(project), Text::tr("No team"));
    Parties parties;
    for (const Resource& resource : project.resources)
        parties.names.push_back(resource.name);
    parties.names.push_back(Text::tr("No resource"));
    for (const Activity& activity : project.activities) {
        std::vector<int>& own = parties.byActivity.emplace_back();
        for (const Assignment& each : activity.assignments) {
            if (project.resources[each.resource].capacity && std::ranges::find(own, each.resource) == own.end())
                own.push_back(each.resource);
        }
        if (own.empty())
            own = {countOf(project.resources)};
    }
    return parties;
}

} // namespace

bool hasParties(const Project& project, Party kind)
{
    if (kind != Party::Resource)
        return kind == Party::Team ? hasTeams(project) : !project.groups.empty();
    return std::ranges::any_of(project.activities, [&](const Activity& activity) {
        return std::ranges::any_of(activity.assignments, [&](const Assignment& each) {
            return project.resources[each.resource].capacity.has_value();
        });
    });
}

Project foldedPlan(const Project& project, Party kind)
{
    if (!hasParties(project, kind))
        throw Error(kind == Party::Group  ? Text::tr("The plan has no groups to fold by.")
                    : kind == Party::Team ? Text::tr("The plan has no teams to fold by. Suggest Teams finds some.")
                                          : Text::tr("No activity has people or equipment to fold by."));
    const Parties parties = partiesOf(project, kind);
    std::vector<int> sizes(parties.names.size());
    Order starting;
    for (const Index activity : project.order) {
        for (const int party : parties.byActivity[activity]) {
            if (sizes[party]++ == 0)
                starting.push_back(party);
        }
    }
    const int count = countOf(starting);
    std::vector<int> lines(parties.names.size());
    for (int line = 0; line < count; ++line)
        lines[starting[line]] = line;

    // Each group holds an early activity and a late one. Feedback runs from a late one to an early one, and all else
    // the other way, which leaves room for both within one party too.
    const Workflow workflow(project.matrix(), project.order);
    std::map<std::pair<Index, Index>, double> sums;
    for (const Dependency& mark : project.dependencies()) {
        const bool isFeedback = isAssumption(project, workflow, mark);
        for (const int consumer : parties.byActivity[mark.consumer]) {
            for (const int supplier : parties.byActivity[mark.supplier])
                sums[{lines[consumer] + (isFeedback ? 0 : count), lines[supplier] + (isFeedback ? count : 0)}] +=
                    mark.weight;
        }
    }
    std::vector<Dependency> marks;
    marks.reserve(sums.size());
    for (const auto& [cell, weight] : sums)
        marks.push_back({cell.first, cell.second, weight});

    Project folded = Project::of(std::vector(2 * starting.size(), Activity::named({})), std::move(marks));
    folded.title = project.title;
    const Uid firstGroup = folded.unusedUid();
    for (int line = 0; line < count; ++line) {
        Group group;
        group.uid = folded.activities[line].parent = folded.activities[count + line].parent = firstGroup + line;
        group.name = Text::tr("%1 (%2)").arg(parties.names[starting[line]], sizes[starting[line]]);
        folded.groups.push_back(std::move(group));
    }
    deriveMatrix(folded);
    return folded;
}

} // namespace daha
