#pragma once

#include "core/model/list_patch.h"
#include "core/model/project.h"

namespace daha {

/// Which parts of a project differ between two states.
struct Touched {
    bool plan = false; ///< Tasks, dependencies, constraints, dates or resources.
    bool work = false; ///< Any of those but labels, the words on dependencies, and which assumptions are agreed.
    bool order = false;
    bool snapshots = false;
    bool settings = false;

    [[nodiscard]] bool planOrOrder() const { return plan || order; }
    [[nodiscard]] bool anything() const { return plan || order || snapshots || settings; }
};

/// What turns one state of a project into another. It holds only what differs, so a long history stays small.
class Patch
{
public:
    Patch(const Project& from, const Project& to);

    /// `project` must be in the state that the patch starts from.
    [[nodiscard]] Project appliedTo(Project project) const;

    [[nodiscard]] const Touched& touched() const { return m_touched; }
    /// How many tasks, links and places in orders it holds.
    [[nodiscard]] std::size_t size() const;

private:
    /// For a part too small to be worth patching. Returns whether it differs.
    template <typename Part>
    bool replaceWhole(Part Project::* part, const Project& from, const Project& to);

    ListPatch<Activity> m_activities;
    ListPatch<Group> m_groups;
    ListPatch<Link> m_links;
    LastIds m_lastIds;
    // The rest applies once the activities have their new indices.
    ListPatch<Index> m_order;
    std::vector<ListPatch<Index>> m_keptSnapshots; ///< The orders of those at the head that keep their names.
    std::vector<Snapshot> m_newSnapshots;
    std::vector<std::function<void(Project&)>> m_replacements;
    Touched m_touched;
};

} // namespace daha
