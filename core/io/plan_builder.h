#pragma once

#include "core/io/read_context.h"
#include "core/model/project.h"

namespace daha {

/// A plan as schedulers hold it: a tree of tasks, and links between any of them.
class PlanBuilder
{
public:
    static constexpr int noParent = -1;

    /// Returns the task's number. A parent is added before its children. `place` is where the file has it.
    int add(Activity activity, int parent, std::string_view place);

    /// As add(), under the latest task of a lower level that may have children.
    int addAtLevel(Activity activity, double level, std::string_view place, bool mayHaveChildren = true);
    void setNotes(int task, std::string_view notes) { m_tasks[task].activity.notes = notes; }
    void link(int consumer, int supplier, const Link& link, std::string place);
    [[nodiscard]] int size() const { return countOf(m_tasks); }

    /// Leaves become activities and summaries their groups. A link on a summary applies to each of its leaves.
    [[nodiscard]] Project flatten(ReadContext& context) const;

private:
    struct Task {
        Activity activity;
        int parent;
        bool isSummary = false;
    };
    struct TaskLink {
        int consumer;
        int supplier;
        Link link;
        std::string place;
    };

    [[nodiscard]] bool contains(int ancestor, int task) const;

    std::vector<Task> m_tasks;
    std::vector<TaskLink> m_links;
    std::vector<std::pair<double, int>> m_openLevels;
};

} // namespace daha
