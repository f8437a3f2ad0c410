#include "core/update/update.h"

#include "core/model/limits.h"
#include "core/model/links.h"
#include "core/model/outline_edits.h"
#include "core/model/text.h"
#include "core/update/three_ways.h"

#include <algorithm>
#include <utility>

namespace daha {
namespace {

/// For a plan that has not kept its source: all of it but what only a user adds, and what the file says nothing of.
Project presumedAsRead(Project plan, const Project& newer)
{
    const auto fileHas = [&](auto isSet) { return std::ranges::any_of(newer.activities, isSet); };
    const bool hasDurations = fileHas([](const Activity& activity) { return activity.duration.has_value(); });
    const bool hasCosts = fileHas([](const Activity& activity) { return activity.cost.has_value(); });
    const bool hasNotes = fileHas([](const Activity& activity) { return !activity.notes.empty(); });
    const auto likelyOf = [](const std::optional<Estimate>& estimate, bool isInFile) {
        return estimate && isInFile ? std::optional(Estimate::exactly(estimate->likely)) : std::nullopt;
    };
    const auto hasKey = [](const Task& task) { return !task.key.empty(); };
    const bool cameWithKeys = std::ranges::any_of(plan.activities, hasKey);
    std::vector<Link> links = *plan.links.list();
    std::erase_if(links, [](const Link& link) { return !link.logic && link.details->key.empty(); });
    for (Link& link : links)
        link.takeTermsOf({.logic = link.logic});
    setLinks(plan, std::move(links));

    Order usersOwn;
    for (Index index = 0; index < plan.size(); ++index) {
        Activity& activity = plan.activities[index];
        activity.duration = likelyOf(activity.duration, hasDurations);
        activity.cost = likelyOf(activity.cost, hasCosts);
        activity.notes = hasNotes ? activity.notes : "";
        activity.learning.reset();
        activity.pin = Pin::None;
        activity.team.clear();
        if (newer.resources.empty())
            activity.assignments.clear();
        if (cameWithKeys && !hasKey(activity))
            usersOwn.push_back(index);
    }
    if (!newer.timing.start)
        plan.timing.start = plan.timing.statusDate = std::nullopt;
    if (!usersOwn.empty())
        removeActivities(plan, usersOwn);
    return plan;
}

/// No matrix says which way it reads, and the user may have turned theirs since.
bool runsOtherWay(const Project& plan, const Project& other)
{
    std::set<TaskPair> ends;
    for (const Link& link : plan.links)
        ends.emplace(link.consumer, link.supplier);
    int same = 0;
    int turned = 0;
    for (const Link& link : other.links) {
        const bool isSame = ends.contains({link.consumer, link.supplier});
        const bool isTurned = ends.contains({link.supplier, link.consumer});
        same += isSame && !isTurned ? 1 : 0;
        turned += isTurned && !isSame ? 1 : 0;
    }
    constexpr int fewestToTell = 3;
    return turned >= fewestToTell && turned > fewestToTell * same;
}

/// As the older file had them, and then the user's own, which an export may have taken to the scheduler.
std::vector<KnownTask> olderTasks(const Project& plan, const Project& base)
{
    std::vector<KnownTask> tasks = knownTasksOf(base);
    for (KnownTask& task : knownTasksOf(plan)) {
        if (!base.matrix().hasTask(task.uid)) {
            task.key.clear();
            tasks.push_back(std::move(task));
        }
    }
    return tasks;
}

std::vector<Update::Doubt> questionsOn(const Matching& matching, const std::vector<KnownTask>& older,
                                       const std::vector<KnownTask>& newer)
{
    const auto labelsOf = [](const std::vector<KnownTask>& tasks) {
        std::unordered_map<Uid, const KnownTask*> byUid;
        for (const KnownTask& task : tasks)
            byUid[task.uid] = &task;
        return [byUid = std::move(byUid)](Uid uid) {
            const KnownTask& task = *byUid.at(uid);
            const std::string label = inQuotes(task.id.empty() ? task.name : task.id + " " + task.name);
            return task.group.empty() ? label : Text::tr("%1 in %2").arg(label, inQuotes(task.group));
        };
    };
    const auto olderLabel = labelsOf(older);
    const auto newerLabel = labelsOf(newer);
    std::vector<Update::Doubt> doubts;
    doubts.reserve(matching.doubts.size());
    for (const TaskPair& pair : matching.doubts)
        doubts.push_back(
            {pair,
             Text::tr("Is the file's %1 the same task as %2?").arg(newerLabel(pair.second), olderLabel(pair.first))});
    return doubts;
}

/// Carries an order over to the merged plan. A new activity follows the one before it in the file, and stays behind
/// the `started` first, whose number is brought up to date.
Order carriedOver(const Order& order, const ThreeWays& plans, const Project& merged, int& started)
{
    std::unordered_map<Uid, Index> indices;
    for (const Activity& activity : merged.activities)
        indices.emplace(activity.uid, countOf(indices));
    Order kept;
    std::vector<int> places(merged.size(), -1);
    const int wereStarted = std::exchange(started, 0);
    for (int position = 0; position < countOf(order); ++position) {
        if (const auto index = indices.find(plans.ours.activities[order[position]].uid); index != indices.end()) {
            places[index->second] = countOf(kept);
            kept.push_back(index->second);
            started += position < wereStarted ? 1 : 0;
        }
    }
    std::vector<Order> newBefore(kept.size() + 1);
    int gap = 0;
    const auto place = [&](Index index) {
        if (places[index] >= 0)
            gap = places[index] + 1;
        else
            newBefore[std::max(gap, started)].push_back(index);
        places[index] = std::max(0, gap - 1);
    };
    for (const Index theirs : plans.theirs.order) {
        if (const auto index = indices.find(plans.theirs.activities[theirs].uid); index != indices.end())
            place(index->second);
    }
    for (Index index = 0; index < merged.size(); ++index) {
        if (places[index] < 0)
            newBefore.back().push_back(index);
    }
    Order result;
    for (std::size_t position = 0; position < newBefore.size(); ++position) {
        result.insert(result.end(), newBefore[position].begin(), newBefore[position].end());
        if (position < kept.size())
            result.push_back(kept[position]);
    }
    return result;
}

} // namespace

Update Update::of(const Project& plan, std::optional<Project> asRead, const Project& newer,
                  const std::set<TaskPair>& denied)
{
    Update update;
    ThreeWays plans{plan, asRead ? std::move(*asRead) : presumedAsRead(plan, newer), {}};
    const std::vector<KnownTask> older = olderTasks(plan, plans.base);
    const std::vector<KnownTask> inFile = knownTasksOf(newer);
    const Matching matching = matchTasks(older, inFile, denied);
    update.doubts = questionsOn(matching, older, inFile);
    if (matching.isAnotherPlan())
        update.warning =
            Text::plural("This seems to be another plan: only %1 of %n tasks are known again.",
                         "This seems to be another plan: only %1 of %n task is known again.", matching.fewerActivities)
                .arg(matching.matchedActivities);
    Uid next = std::max(plan.unusedUid(), plans.base.unusedUid());
    plans.theirs = withUids(newer, matching.olderOf, next);
    if (std::ranges::all_of(newer.activities, &std::string::empty, &Activity::key)) {
        if (runsOtherWay(plan, plans.base))
            transpose(plans.base);
        if (runsOtherWay(plan, plans.theirs)) {
            transpose(plans.theirs);
            update.changes.push_back({.kind = UpdateChange::Kind::Plan,
                                      .subject = Text::tr("The file"),
                                      .detail = Text::tr("read the other way round, as the plan is")});
        }
    }

    Project& merged = update.project = plan;
    merged.source = newer.source;
    if (merged.source->planAsRead
        || (merged.source->kept == Source::Kept::PlanAsRead && !merged.source->packed.empty())) {
        merged.source.edit().packed.clear(); // that of a project file has its own uids
        Project kept = plans.theirs;
        kept.source = {};
        merged.source.edit().planAsRead = std::make_shared<const Project>(std::move(kept));
    }
    merged.lastIds.task = next - 1;
    mergeSetting(plans, merged, update.changes);
    mergeTasks(plans, merged, update.changes);
    if (merged.size() == 0)
        throw Error(Text::tr("A plan needs at least one activity."));
    limits::checkActivities(merged.size());
    merged.order = carriedOver(plan.order, plans, merged, merged.started);
    for (Snapshot& snapshot : merged.snapshots) {
        int started = 0;
        snapshot.order = carriedOver(snapshot.order, plans, merged, started);
    }
    mergeLinks(plans, merged, update.changes);
    keepIds(merged);
    std::ranges::stable_sort(update.changes, {}, &UpdateChange::kind);
    return update;
}

int Update::count(UpdateChange::Kind kind) const
{
    std::set<TaskPair> subjects;
    for (const UpdateChange& change : changes) {
        if (change.kind == kind)
            subjects.emplace(change.task, change.supplier);
    }
    return countOf(subjects);
}

} // namespace daha
