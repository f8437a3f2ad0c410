#include "core/model/outline_edits.h"

#include "core/model/limits.h"
#include "core/model/links.h"

#include <algorithm>
#include <unordered_set>

namespace daha {
namespace {

void dropEmptyGroups(Project& project)
{
    for (std::size_t dropped = 1; dropped > 0;) {
        std::unordered_set<Uid> parents;
        for (const Activity& activity : project.activities)
            parents.insert(activity.parent);
        for (const Group& group : project.groups)
            parents.insert(group.parent);
        dropped =
            std::erase_if(project.groups.edit(), [&](const Group& group) { return !parents.contains(group.uid); });
    }
}

void settleOutline(Project& project)
{
    dropEmptyGroups(project);
    validateOutline(project);
    const Outline outline(project);
    const auto hasLostAnEnd = [&](const Link& link) {
        return outline.rowOf(link.consumer) == Outline::none || outline.rowOf(link.supplier) == Outline::none;
    };
    if (std::ranges::any_of(project.links, hasLostAnEnd)) {
        std::vector<Link> kept;
        std::ranges::remove_copy_if(project.links, std::back_inserter(kept), hasLostAnEnd);
        setLinks(project, std::move(kept));
    }
    deriveMatrix(project);
}

void eraseActivities(Project& project, std::span<const Index> activities)
{
    std::vector<Index> newIndex(project.size());
    for (const Index activity : activities)
        newIndex[activity] = -1;
    std::vector<Activity> kept;
    for (Index old = 0; old < project.size(); ++old) {
        if (newIndex[old] == 0) {
            newIndex[old] = countOf(kept);
            kept.push_back(std::move(project.activities[old]));
        }
    }
    project.activities.edit() = std::move(kept);
    project.started = countOf(renumbered({project.order.begin(), project.order.begin() + project.started}, newIndex));
    project.order = renumbered(std::move(project.order), newIndex);
    for (Snapshot& snapshot : project.snapshots)
        snapshot.order = renumbered(std::move(snapshot.order), newIndex);
}

void spliceActivities(Project& project, int position, std::vector<Activity> activities)
{
    Order added = identityOrder(countOf(activities));
    for (Index& activity : added)
        activity += project.size();
    limits::checkActivities(project.size() + std::ssize(added));
    std::ranges::move(activities, std::back_inserter(project.activities.edit()));
    project.order.insert(project.order.begin() + position, added.begin(), added.end());
    if (position < project.started)
        project.started += countOf(added);
    for (Snapshot& snapshot : project.snapshots)
        snapshot.order.insert(snapshot.order.begin() + position, added.begin(), added.end());
}

/// It keeps its uid, and so its links; its duration gives way to those of its tasks.
void turnIntoGroup(Project& project, Index activity)
{
    project.groups.push_back({static_cast<const Task&>(project.activities[activity])});
    eraseActivities(project, std::array{activity});
}

void turnIntoActivity(Project& project, Uid uid, int position)
{
    const auto group = std::ranges::find(project.groups, uid, &Group::uid);
    Activity activity;
    static_cast<Task&>(activity) = static_cast<const Task&>(*group);
    project.groups.edit().erase(group);
    spliceActivities(project, position, {std::move(activity)});
}

void setParents(Project& project, std::span<const Uid> tasks, Uid parent)
{
    const std::unordered_set<Uid> moved(tasks.begin(), tasks.end());
    const auto move = [&](Task& task) {
        if (moved.contains(task.uid))
            task.parent = parent;
    };
    std::ranges::for_each(project.activities, move);
    std::ranges::for_each(project.groups, move);
}

/// The first of the rows, and those of its siblings that are among them.
std::vector<int> leadingSiblings(const Outline& outline, Range rows)
{
    std::vector<int> siblings = topmostOf(outline, rows);
    std::erase_if(siblings, [&](int row) { return outline[row].parent != outline[rows.first].parent; });
    return siblings;
}

std::vector<Uid> uidsOf(const Outline& outline, std::vector<int> rows)
{
    for (int& row : rows)
        row = outline[row].uid;
    return rows;
}

} // namespace

std::vector<int> topmostOf(const Outline& outline, Range rows)
{
    std::vector<int> topmost;
    for (int row = rows.first; row <= rows.last; row = outline[row].end)
        topmost.push_back(row);
    return topmost;
}

void insertActivities(Project& project, int position, std::vector<Activity> activities)
{
    for (Uid next = project.unusedUid(); Activity & activity : activities)
        activity.uid = next++;
    spliceActivities(project, position, std::move(activities));
    deriveMatrix(project);
}

void removeActivities(Project& project, std::span<const Index> activities)
{
    keepIds(project);
    eraseActivities(project, activities);
    settleOutline(project);
}

void groupByName(Project& project, const std::vector<std::string>& names)
{
    std::map<std::string, Uid> uidOf;
    for (const Group& group : project.groups) {
        if (group.parent == noUid)
            uidOf.emplace(group.name, group.uid);
    }
    Uid next = project.unusedUid();
    for (Index activity = 0; activity < countOf(names); ++activity) {
        if (names[activity].empty())
            continue;
        const auto [entry, isNew] = uidOf.emplace(names[activity], next);
        if (isNew) {
            Group& group = project.groups.edit().emplace_back();
            group.uid = next++;
            group.name = names[activity];
        }
        project.activities[activity].parent = entry->second;
    }
    if (!uidOf.empty())
        settleOutline(project);
}

void indent(Project& project, Range rows)
{
    const Outline outline(project);
    if (outline[rows.first].number == 1)
        throw Error(
            Text::tr("%1 has no row above it to go under.").arg(inQuotes(outline.taskAt(project, rows.first).name)));
    int above = rows.first - 1;
    while (outline[above].parent != outline[rows.first].parent)
        above = outline[above].parent;
    setParents(project, uidsOf(outline, leadingSiblings(outline, rows)), outline[above].uid);
    if (!outline[above].isGroup())
        turnIntoGroup(project, outline[above].activity);
    settleOutline(project);
}

void outdent(Project& project, Range rows)
{
    const Outline outline(project);
    const int parent = outline[rows.first].parent;
    if (parent == Outline::none)
        return;
    const std::vector<int> lifted = leadingSiblings(outline, rows);
    const Outline::Row& last = outline[lifted.back()];
    const std::vector<int> below = topmostOf(outline, {last.end, outline[parent].end - 1});
    const int firstPosition = positionsOf(project.order)[outline.leavesOf(rows.first).front()];

    setParents(project, uidsOf(outline, lifted), outline.taskAt(project, parent).parent);
    setParents(project, uidsOf(outline, below), last.uid);
    if (outline[rows.first].number == 1)
        turnIntoActivity(project, outline[parent].uid, firstPosition);
    if (!below.empty() && !last.isGroup())
        turnIntoGroup(project, last.activity);
    settleOutline(project);
}

} // namespace daha
