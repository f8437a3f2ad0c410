#pragma once

#include "core/model/outline.h"
#include "core/model/workflow.h"

#include <functional>

namespace daha {

/// How a plan differs from its source, in those things that can be written back. Both plans must outlive it.
class PlanEdits
{
public:
    struct TaskEdit {
        int row;
        const Task* task;
        const Task* was = nullptr;      ///< Null for a new one.
        const Activity* work = nullptr; ///< Null for a group.
        const Activity* oldWork = nullptr;
        bool hasNewName = false;
        bool hasNewDuration = false;
        bool hasNewDates = false;
        bool hasNewParent = false;

        [[nodiscard]] bool hasNewKind() const { return was && (work == nullptr) != (oldWork == nullptr); }
    };
    /// All the links from one task to another are to be these.
    struct LinkEdit {
        Uid consumer;
        Uid supplier;
        std::vector<LinkTiming> timings;
        bool wasLinked;
    };
    /// A date of the plan as a whole.
    struct DateEdit {
        enum class Kind : bool { Start, Status };

        Kind kind;
        Moment moment;
    };
    using LabelOf = std::function<std::string(Index)>;

    PlanEdits(const Project& before, const Project& after);

    /// Its own and a line for each of its assumptions, if that is other than the source would give.
    [[nodiscard]] std::optional<std::string> newNotesOf(const TaskEdit& edit, const LabelOf& labelOf) const;
    /// A sentence for each edit to tasks and links, but for notes and the order of siblings.
    [[nodiscard]] std::vector<std::string> describe() const;
    /// Names whatever else differs; empty if nothing does.
    [[nodiscard]] std::vector<std::string> caveats() const;

    const Project& asRead;
    const Project& plan;
    Outline oldOutline;
    Outline outline;
    std::vector<TaskEdit> tasks;  ///< By row of the outline.
    std::vector<int> removedRows; ///< Of the old outline.
    std::vector<LinkEdit> links;
    std::vector<DateEdit> dates;
    bool isReordered = false; ///< Some of the tasks that both have are listed in another order.

private:
    void compareTasks();
    void compareLinks();
    [[nodiscard]] std::string nameOf(Uid task) const;

    Workflow m_oldWorkflow;
    Workflow m_workflow;
};

/// The likely duration, and what is left of it.
double likelyDays(const Activity& activity);
double daysLeft(const Activity& activity);

} // namespace daha
