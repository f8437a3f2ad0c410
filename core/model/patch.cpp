#include "core/model/patch.h"

#include "core/model/links.h"
#include "core/model/register.h"

#include <algorithm>

namespace daha {

template <typename Part>
bool Patch::replaceWhole(Part Project::* part, const Project& from, const Project& to)
{
    if (from.*part == to.*part)
        return false;
    m_replacements.emplace_back([part, value = to.*part](Project& project) { project.*part = value; });
    return true;
}

Patch::Patch(const Project& from, const Project& to)
    : m_activities(*from.activities, *to.activities, &Activity::uid), m_groups(*from.groups, *to.groups, &Group::uid),
      m_links(*from.links.list(), *to.links.list(), &Link::id), m_lastIds(to.lastIds)
{
    // This stops compiling when Project gains a field. Patch it below, then name it here.
    [[maybe_unused]] const auto& [title, currency, activities, groups, links, timing, resources, overhead, order,
                                  started, snapshots, searchSettings, simulationSettings, lastIds, source, baseline] =
        to;

    const std::vector<Index> newIndex = m_activities.newPlaces(from.size());
    const auto orderPatch = [&](const Order& old, const Order& now) {
        return ListPatch<Index>(renumbered(old, newIndex), now, std::identity());
    };
    m_order = orderPatch(from.order, to.order);

    const auto [oldTail, newTail] =
        std::ranges::mismatch(from.snapshots, to.snapshots, [](const Snapshot& old, const Snapshot& now) {
            return old.name == now.name && old.settings == now.settings;
        });
    for (auto old = from.snapshots.begin(), now = to.snapshots.begin(); old != oldTail; ++old, ++now)
        m_keptSnapshots.push_back(orderPatch(old->order, now->order));
    m_newSnapshots.assign(newTail, to.snapshots.end());

    const auto anyReplaced = [&](auto... parts) { return (int{replaceWhole(parts, from, to)} + ...) > 0; };
    const bool hasMoreThanLinks =
        anyReplaced(&Project::started, &Project::timing, &Project::resources, &Project::overhead)
        || m_activities.size() + m_groups.size() > 0;
    m_touched.plan = anyReplaced(&Project::title, &Project::currency, &Project::source, &Project::baseline)
                     || hasMoreThanLinks || m_links.size() > 0;
    m_touched.work = hasMoreThanLinks || (m_links.size() > 0 && !playOutAlike(from.links, to.links));
    m_touched.order = from.order != to.order;
    m_touched.snapshots = from.snapshots != to.snapshots;
    m_touched.settings = anyReplaced(&Project::searchSettings, &Project::simulationSettings);
}

Project Patch::appliedTo(Project project) const
{
    const std::vector<Index> newIndex = m_activities.newPlaces(project.size());
    const auto patchOrder = [&](Order& order, const ListPatch<Index>& patch) {
        order = renumbered(std::move(order), newIndex);
        patch.applyTo(order);
    };
    m_activities.applyTo(project.activities);
    m_groups.applyTo(project.groups);
    if (m_links.size() > 0) {
        SharedList<Link> links = project.links.list();
        m_links.applyTo(links);
        project.links = Links(project, std::move(links));
    } else if (m_activities.size() + m_groups.size() > 0) {
        deriveMatrix(project);
    }
    project.lastIds.raiseTo(m_lastIds);
    patchOrder(project.order, m_order);

    project.snapshots.resize(m_keptSnapshots.size());
    for (std::size_t i = 0; i < m_keptSnapshots.size(); ++i)
        patchOrder(project.snapshots[i].order, m_keptSnapshots[i]);
    project.snapshots.insert(project.snapshots.end(), m_newSnapshots.begin(), m_newSnapshots.end());

    for (const auto& replace : m_replacements)
        replace(project);
    return project;
}

std::size_t Patch::size() const
{
    std::size_t size = m_activities.size() + m_groups.size() + m_links.size() + m_order.size();
    for (const ListPatch<Index>& patch : m_keptSnapshots)
        size += patch.size();
    for (const Snapshot& snapshot : m_newSnapshots)
        size += snapshot.order.size();
    return size;
}

} // namespace daha
