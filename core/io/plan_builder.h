#pragma once

#include "core/io/read_context.h"
#include "core/model/project.h"

namespace daha {

/// Collects a plan as schedulers hold it, a tree of tasks with links between any of them, and makes it a project.
/// Tasks are known by the numbers that add() gives them.
class PlanBuilder
{
public:
    static constexpr int noParent = -1;

    explicit PlanBuilder(ReadContext& context) : m_context(context) {}

    /// A parent is added before its children. `place` is where the file has the task. Its uid is kept if it can be.
    int add(Activity activity, int parent, std::string place);
    /// Files cite tasks by keys of their own, which the tasks keep. Throws an Error if two tasks have one key.
    void setKey(int task, const std::string& key);
    [[nodiscard]] std::optional<int> find(const std::string& key) const;

    [[nodiscard]] ReadContext& context() const { return m_context; }
    [[nodiscard]] int size() const { return countOf(m_tasks); }
    [[nodiscard]] Activity& operator[](int task) { return m_tasks[task].activity; }
    [[nodiscard]] int parentOf(int task) const { return m_tasks[task].parent; }
    [[nodiscard]] bool isSummary(int task) const { return m_tasks[task].isSummary; }
    [[nodiscard]] double hoursPerDayOf(int task) const
    {
        return timing.calendar(m_tasks[task].activity.calendar).hoursPerDay;
    }

    void link(int consumer, int supplier, LinkTiming link, std::string place, std::string key = {});
    /// For a task at the top level, the name of a group to put it in.
    void setGroup(int task, std::string name) { m_tasks[task].groupName = std::move(name); }
    void setStoredDates(int task, std::optional<Moment> start, std::optional<Moment> finish);
    /// In the task's own days.
    void setStoredSlack(int task, double days) { m_tasks[task].stored.slack = days; }
    /// For a summary that is a project with a status date of its own.
    void setStatusDate(int task, std::optional<Moment> date) { m_tasks[task].statusDate = date; }
    /// The earliest of the stored starts.
    [[nodiscard]] std::optional<Moment> firstStart() const;

    /// Each returns the place that the plan gives it. The first calendar is the plan's own.
    int addCalendar(Calendar calendar, std::string_view place);
    int addResource(Resource resource, std::string_view place);
    /// The cost is kept, as a quote, only if the resource's rate does not explain it.
    void assign(int task, int resource, double units, std::optional<double> cost = {}, std::string key = {});
    void addCost(int task, double cost);
    /// No cost can be negative here, so a rebate lowers those of the task's resources in proportion.
    void takeOffAssignments(int task, double rebate);

    /// Leaves become activities and summaries groups. Links that lie on no loop are logic.
    [[nodiscard]] Project finish();

    std::string title;
    std::string currency;
    Timing timing;
    std::vector<Resource> resources;
    double overhead = 0;
    bool summariesHoldTotals = false; ///< A summary's cost includes that of its tasks.

private:
    struct Entry {
        Activity activity;
        int parent;
        std::string place;
        bool isSummary = false;
        std::string groupName{};
        StoredDates stored{};
        std::optional<Moment> statusDate{};
    };
    struct TaskLink {
        int consumer;
        int supplier;
        LinkTiming link;
        std::string place;
        std::string key;
    };

    [[nodiscard]] bool contains(int ancestor, int task) const;
    void giveIdentities();
    void settleCosts(const Project& project);
    void addLinks(Project& project);

    ReadContext& m_context;
    std::vector<Entry> m_tasks;
    std::vector<TaskLink> m_links;
    std::map<std::string, int> m_byKey;
};

} // namespace daha
