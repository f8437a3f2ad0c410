#include "core/model/outline.h"

#include "core/model/limits.h"

#include <algorithm>
#include <unordered_set>

namespace daha {

Outline::Outline(const Project& project, const Order& order) : m_activityRows(project.size())
{
    const int top = countOf(project.groups);
    std::unordered_map<Uid, int> groupOf{{noUid, top}};
    for (int group = 0; group < top; ++group)
        groupOf[project.groups[group].uid] = group;

    // A group joins its parent when its first activity is met.
    std::vector<std::vector<Row>> children(top + 1);
    for (const Index activity : order) {
        Row child{project.activities[activity].uid, activity};
        for (int group = groupOf.at(project.activities[activity].parent);;
             group = groupOf.at(project.groups[group].parent)) {
            children[group].push_back(child);
            if (group == top || children[group].size() > 1)
                break;
            child = {project.groups[group].uid, none, group};
        }
    }

    m_rowOf.reserve(project.activities.size() + project.groups.size());
    const std::function<void(int, int, int)> list = [&](int group, int parent, int level) {
        for (int number = 0; Row row : children[group]) {
            const int place = size();
            row.parent = parent;
            row.level = level;
            row.number = ++number;
            row.leaves.first = countOf(m_leaves);
            m_rows.push_back(row);
            m_rowOf[row.uid] = place;
            if (row.isGroup()) {
                list(row.group, place, level + 1);
            } else {
                m_leaves.push_back(row.activity);
                m_activityRows[row.activity] = place;
            }
            m_rows[place].end = size();
            m_rows[place].leaves.last = countOf(m_leaves) - 1;
        }
    };
    list(top, none, 0);
}

std::span<const Index> Outline::leavesOf(int row) const
{
    return std::span(m_leaves).subspan(m_rows[row].leaves.first, m_rows[row].leaves.size());
}

int Outline::rowOf(Uid uid) const
{
    const auto found = m_rowOf.find(uid);
    return found == m_rowOf.end() ? none : found->second;
}

const Task& Outline::taskAt(const Project& project, int row) const
{
    if (m_rows[row].isGroup())
        return project.groups[m_rows[row].group];
    return project.activities[m_rows[row].activity];
}

std::string Outline::numberOf(int row) const
{
    const Row& own = m_rows[row];
    return (own.parent == none ? "" : numberOf(own.parent) + ".") + std::to_string(own.number);
}

std::vector<std::string> Outline::pathOf(const Project& project, int row) const
{
    std::vector<std::string> names;
    for (int above = m_rows[row].parent; above != none; above = m_rows[above].parent)
        names.push_back(taskAt(project, above).name);
    std::ranges::reverse(names);
    return names;
}

std::string Outline::groupNameOf(const Project& project, Index activity) const
{
    const int parent = m_rows[rowOfActivity(activity)].parent;
    return parent == none ? "" : taskAt(project, parent).name;
}

void validateOutline(const Project& project)
{
    limits::checkGroups(std::ssize(project.groups));
    std::unordered_map<Uid, Uid> parentOf;
    for (const Group& group : project.groups)
        parentOf[group.uid] = group.parent;

    std::unordered_set<Uid> seen;
    std::unordered_set<Uid> parents;
    const auto check = [&](const Task& task) {
        const std::string name = inQuotes(task.name);
        if (!seen.insert(task.uid).second)
            throw Error(Text::tr("%1 has the uid %2, which another task has too.").arg(name, task.uid));
        parents.insert(task.parent);
        int level = 1;
        for (Uid above = task.parent; above != noUid; above = parentOf[above]) {
            if (!parentOf.contains(above))
                throw Error(Text::tr("%1 lies in the group %2, but there is no such group.").arg(name, above));
            if (above == task.uid)
                throw Error(Text::tr("The outline contradicts itself: %1 lies within itself.").arg(name));
            if (++level > limits::outlineLevels)
                throw Error(Text::plural("At %1 the outline is more than %n levels deep, which is the limit.",
                                         "At %1 the outline is more than %n level deep, which is the limit.",
                                         limits::outlineLevels)
                                .arg(name));
        }
    };
    std::ranges::for_each(project.groups, check);
    std::ranges::for_each(project.activities, check);
    for (const Group& group : project.groups) {
        if (!parents.contains(group.uid))
            throw Error(Text::tr("The group %1 holds nothing.").arg(inQuotes(group.name)));
    }
}

} // namespace daha
