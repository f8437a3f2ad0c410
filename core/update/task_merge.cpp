#include "core/model/assumption_notes.h"
#include "core/model/limits.h"
#include "core/model/text.h"
#include "core/update/three_ways.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace daha {
namespace {

using Kind = UpdateChange::Kind;

/// An activity or a group, since a task can turn from the one into the other.
struct AnyTask {
    Activity work;
    bool isGroup = false;
    std::optional<Uncertainty> uncertainty{};
    std::optional<Moment> statusDate{};
};
using Tasks = std::map<Uid, AnyTask>;

Tasks tasksOf(const Project& project)
{
    Tasks tasks;
    for (const Activity& activity : project.activities)
        tasks[activity.uid] = {activity};
    for (const Group& group : project.groups) {
        AnyTask& task = tasks[group.uid] = {{}, true, group.uncertainty, group.statusDate};
        static_cast<Task&>(task.work) = static_cast<const Task&>(group);
    }
    return tasks;
}

const AnyTask* taskIn(const Tasks& tasks, Uid uid)
{
    const auto found = tasks.find(uid);
    return found == tasks.end() ? nullptr : &found->second;
}

/// Files round to the second or the cent.
bool isSameAmount(const std::optional<Estimate>& one, const std::optional<Estimate>& other)
{
    constexpr double rounding = 1e-4;
    return one && other ? std::abs(one->likely - other->likely) < rounding : one == other;
}

/// The user's best and worst case stay round the file's new value. If it lies beyond them, they move with it.
Estimate withLikely(const Estimate& range, double likely)
{
    if (likely >= range.best && likely <= range.worst)
        return {range.best, likely, range.worst};
    const double scale = range.likely > 0 ? likely / range.likely : 1;
    return {std::min(likely, range.best * scale), likely, std::max(likely, range.worst * scale)};
}

void mergeEstimate(std::optional<Estimate>& ours, const std::optional<Estimate>* base,
                   const std::optional<Estimate>& theirs, const Text& name, FieldMerge& fields)
{
    const auto spelt = [](const std::optional<Estimate>& estimate) {
        const auto rounded = [](double value) { return std::round(100 * value) / 100; };
        return estimate ? formatEstimate({rounded(estimate->best), rounded(estimate->likely), rounded(estimate->worst)})
                        : std::string(Text::tr("none"));
    };
    const bool hasOwnRange =
        ours && !ours->isExact() && (!base || !*base || (*base)->isExact()) && theirs && theirs->isExact();
    if (!hasOwnRange) {
        if (!isSameAmount(ours, theirs) || (ours && !(ours->isExact() && theirs->isExact())))
            fields.take(ours, base, theirs, name.arg(spelt(ours), spelt(theirs)));
    } else if (!isSameAmount(ours, theirs) && !(base && isSameAmount(*base, theirs))) {
        const std::optional<Estimate> moved = withLikely(*ours, theirs->likely);
        const std::optional<Estimate> unedited = ours;
        fields.take(ours, base && isSameAmount(*base, ours) ? &unedited : nullptr, moved,
                    name.arg(spelt(ours), spelt(moved)));
    }
}

/// The file's, with those that the user has added and without those that they have removed.
std::vector<DateLimit> mergedLimits(const std::vector<DateLimit>& ours, const std::vector<DateLimit>& base,
                                    std::vector<DateLimit> theirs)
{
    const auto holds = [](const auto& limits, const DateLimit& limit) { return std::ranges::count(limits, limit) > 0; };
    std::erase_if(theirs, [&](const DateLimit& limit) { return holds(base, limit) && !holds(ours, limit); });
    for (const DateLimit& limit : ours) {
        if (!holds(base, limit) && !holds(theirs, limit))
            theirs.push_back(limit);
    }
    return theirs;
}

/// A scheduler may give its assignments new keys whenever it writes a file.
std::vector<Assignment> withoutKeys(std::vector<Assignment> assignments)
{
    for (Assignment& assignment : assignments)
        assignment.key.clear();
    return assignments;
}

void mergeAssignments(Activity& ours, const Activity* base, const Activity& theirs, FieldMerge& fields)
{
    const std::vector<Assignment> was = withoutKeys(base ? base->assignments : std::vector<Assignment>());
    std::vector<Assignment> shared;
    std::vector<Assignment> usersOwn;
    for (const Assignment& assignment : withoutKeys(ours.assignments)) {
        const auto cites = [&](const auto& all) {
            return std::ranges::count(all, assignment.resource, &Assignment::resource) > 0;
        };
        (cites(was) || cites(theirs.assignments) ? shared : usersOwn).push_back(assignment);
    }
    if (fields.take(shared, &was, withoutKeys(theirs.assignments), Text::tr("resources or their cost"))) {
        ours.assignments = theirs.assignments;
        ours.assignments.insert(ours.assignments.end(), usersOwn.begin(), usersOwn.end());
    }
}

FieldMerge mergeFields(AnyTask& task, const AnyTask* was, const AnyTask& newer)
{
    Activity& ours = task.work;
    const Activity& theirs = newer.work;
    // What both sides have added starts from nothing, so the user's details stay where the file has none.
    const Activity nothing;
    const Activity& base = was ? was->work : nothing;
    FieldMerge fields;
    const auto take = [&](auto member, const std::string& name) {
        fields.take(ours.*member, &(base.*member), theirs.*member, name);
    };
    ours.key = theirs.key;
    take(&Activity::id, isCode(ours.id) ? Text::tr("id from %1 to %2").arg(ours.id, theirs.id) : "");
    take(&Activity::unit, {});
    take(&Activity::name, Text::tr("renamed from %1").arg(inQuotes(ours.name)));
    take(&Activity::parent, Text::tr("group"));
    mergeEstimate(ours.duration, &base.duration, theirs.duration, Text::tr("duration from %1 to %2"), fields);
    mergeEstimate(ours.cost, &base.cost, theirs.cost, Text::tr("cost from %1 to %2"), fields);
    take(&Activity::actuals, Text::tr("progress"));
    take(&Activity::deadline, Text::tr("deadline"));
    take(&Activity::mode, Text::tr("way of scheduling"));
    take(&Activity::manual, Text::tr("own dates"));
    take(&Activity::calendar, Text::tr("calendar"));
    take(&Activity::isStartMilestone, Text::tr("kind of milestone"));
    take(&Activity::gaps, Text::tr("gaps"));
    take(&Activity::levellingDelay, Text::tr("levelling delay"));
    take(&Activity::learning, Text::tr("learning factor"));
    take(&Activity::team, Text::tr("team"));
    if (ours.mode != Mode::Manual)
        ours.manual.reset();
    if (withoutAssumptionNotes(theirs.notes) != withoutAssumptionNotes(ours.notes)) {
        const std::string baseNotes = withoutAssumptionNotes(base.notes);
        fields.take(ours.notes, &baseNotes, withoutAssumptionNotes(theirs.notes), Text::tr("notes"));
    }
    if (theirs.limits != base.limits) {
        const std::vector<DateLimit> before = ours.limits;
        fields.take(ours.limits, &before, mergedLimits(before, base.limits, theirs.limits), Text::tr("fixed dates"));
    }
    mergeAssignments(ours, &base, theirs, fields);
    task.statusDate = was && was->statusDate == newer.statusDate ? task.statusDate : newer.statusDate;
    return fields;
}

/// What the user has given a task that came from the file.
std::vector<std::string> additionsTo(const AnyTask& ours, const AnyTask& base)
{
    AnyTask scratch = base;
    std::vector<std::string> additions = mergeFields(scratch, &base, ours).changed;
    if (ours.work.pin != base.work.pin)
        additions.push_back(Text::tr("place in the order"));
    if (ours.uncertainty != base.uncertainty)
        additions.push_back(Text::tr("rule of uncertainty"));
    return additions;
}

/// Names repeat, so a task that comes or goes is told by its code too.
std::string whichTask(const AnyTask& task)
{
    return task.isGroup ? Text::tr("a group") : isCode(task.work.id) ? task.work.id : std::string();
}

class TaskMerger
{
public:
    TaskMerger(const ThreeWays& plans, std::vector<UpdateChange>& changes)
        : m_ours(tasksOf(plans.ours)), m_base(tasksOf(plans.base)), m_theirs(tasksOf(plans.theirs)), m_changes(changes)
    {
    }

    Tasks merge()
    {
        for (const auto& [uid, theirs] : m_theirs)
            takeFromFile(uid, theirs);
        for (const auto& [uid, ours] : m_ours) {
            if (!m_theirs.contains(uid) && !m_base.contains(uid))
                m_merged[uid] = ours;
        }
        mendOutline();
        settleKinds();
        report();
        return std::move(m_merged);
    }

private:
    void takeFromFile(Uid uid, const AnyTask& theirs)
    {
        const AnyTask* ours = taskIn(m_ours, uid);
        const AnyTask* base = taskIn(m_base, uid);
        if (ours) {
            m_fields[uid] = mergeFields(m_merged[uid] = *ours, base, theirs);
        } else if (!base || !additionsTo(theirs, *base).empty()) { // or else it stays as the user has left it: removed
            m_merged[uid] = theirs;
            if (base)
                m_changes.push_back(
                    {Kind::Conflict, uid, noUid, theirs.work.name, Text::tr("removed here, but changed in the file")});
        }
    }

    /// A group that the user has removed comes back for the file's tasks, and the user's move out of one that has gone.
    void mendOutline()
    {
        std::vector<Uid> open;
        for (const auto& [uid, task] : m_merged)
            open.push_back(uid);
        while (!open.empty()) {
            Uid& parent = m_merged[open.back()].work.parent;
            open.pop_back();
            while (parent != noUid && !m_merged.contains(parent) && !m_theirs.contains(parent))
                parent = m_ours.at(parent).work.parent;
            if (parent != noUid
                && m_merged.try_emplace(parent, m_theirs.contains(parent) ? m_theirs.at(parent) : AnyTask()).second)
                open.push_back(parent);
        }
        // The moves of the two sides can put a group within itself. The file's outline then holds.
        if (std::ranges::none_of(m_merged, [&](const auto& entry) { return liesTooDeep(entry.first); }))
            return;
        for (const auto& [uid, theirs] : m_theirs) {
            if (theirs.isGroup)
                m_merged.try_emplace(uid, theirs);
            if (m_merged.contains(uid))
                m_fields[uid].take(m_merged[uid].work.parent, nullptr, theirs.work.parent, Text::tr("group"));
        }
    }

    [[nodiscard]] bool liesTooDeep(Uid uid) const
    {
        int levels = 0;
        for (; uid != noUid && levels <= limits::outlineLevels; ++levels)
            uid = m_merged.at(uid).work.parent;
        return levels > limits::outlineLevels;
    }

    /// What holds a task is a group, and a group that holds none goes.
    void settleKinds()
    {
        std::map<Uid, int> children;
        for (const auto& [uid, task] : m_merged)
            ++children[task.work.parent];
        const auto canBeWork = [&](Uid uid) {
            const AnyTask* ours = taskIn(m_ours, uid);
            const AnyTask* theirs = taskIn(m_theirs, uid);
            const bool userMadeItWork = ours && !ours->isGroup && m_base.contains(uid) && m_base.at(uid).isGroup;
            return theirs ? !theirs->isGroup || userMadeItWork : !ours->isGroup;
        };
        std::vector<Uid> open;
        for (const auto& [uid, task] : m_merged)
            open.push_back(uid);
        while (!open.empty()) {
            const auto task = m_merged.find(open.back());
            open.pop_back();
            if (task == m_merged.end() || children[task->first] > 0 || canBeWork(task->first))
                continue;
            open.push_back(task->second.work.parent);
            --children[open.back()];
            m_merged.erase(task);
        }
        for (auto& [uid, task] : m_merged)
            task.isGroup = children[uid] > 0;
    }

    void report()
    {
        for (const auto& [uid, task] : m_merged) {
            if (m_ours.contains(uid))
                m_fields[uid].report({Kind::TaskChanged, uid, noUid, task.work.name}, m_changes);
            else
                m_changes.push_back({Kind::TaskAdded, uid, noUid, task.work.name, whichTask(task)});
        }
        for (const auto& [uid, ours] : m_ours) {
            const AnyTask* merged = taskIn(m_merged, uid);
            const AnyTask* base = taskIn(m_base, uid);
            if (merged && merged->isGroup == ours.isGroup)
                continue;
            const std::string kind = !merged        ? whichTask(ours)
                                     : ours.isGroup ? Text::tr("becomes a task")
                                                    : Text::tr("becomes a group");
            m_changes.push_back({merged ? Kind::TaskChanged : Kind::TaskRemoved, uid, noUid, ours.work.name, kind});
            const auto additions =
                base ? additionsTo(ours, *base) : std::vector<std::string>{Text::tr("all its details")};
            if (!additions.empty())
                m_changes.push_back({Kind::Lost, uid, noUid, ours.work.name, joined(additions, ", ")});
        }
    }

    const Tasks m_ours;
    const Tasks m_base;
    const Tasks m_theirs;
    std::vector<UpdateChange>& m_changes;
    Tasks m_merged;
    std::map<Uid, FieldMerge> m_fields;
};

} // namespace

void mergeTasks(const ThreeWays& plans, Project& merged, std::vector<UpdateChange>& changes)
{
    Tasks tasks = TaskMerger(plans, changes).merge();
    std::vector<Activity> activities;
    std::vector<Group> groups;
    // Those that stay keep their places in the lists, so that the step to undo stays small.
    const auto place = [&](const auto& list, bool isGroup) {
        for (const Task& listed : list) {
            const auto entry = tasks.find(listed.uid);
            if (entry == tasks.end() || entry->second.isGroup != isGroup)
                continue;
            AnyTask& task = entry->second;
            if (isGroup)
                groups.push_back({static_cast<const Task&>(task.work), task.uncertainty, task.statusDate});
            else
                activities.push_back(std::move(task.work));
            tasks.erase(entry);
        }
    };
    for (const bool isGroup : {false, true}) {
        for (const Project* plan : {&plans.ours, &plans.theirs}) {
            place(plan->activities, isGroup);
            place(plan->groups, isGroup);
        }
    }
    merged.activities = SharedList(std::move(activities));
    merged.groups = SharedList(std::move(groups));
}

} // namespace daha
